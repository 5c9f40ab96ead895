from calculators.common import citations, topics
from fishtools.web.schema.tool import CatalogueEntry

from .views import CjseView


class Cjse(CatalogueEntry):
    name = "calculators.cjse"
    view = CjseView
    title = "Survival by reach: estimate"
    question = "How many of my tagged fish survived each reach?"
    topic = topics.SURVIVAL
    when = "From capture histories or counts by site, for one group or two."
    is_plan = False
    references = (citations.BURNHAM_1987,)
