from calculators.common import citations, topics
from fishtools.web.schema.tool import CatalogueEntry

from .views import CjsView


class Cjs(CatalogueEntry):
    name = "calculators.cjs"
    view = CjsView
    title = "Survival by reach: plan"
    question = "How many tags will measure survival, or show a difference?"
    topic = topics.SURVIVAL
    when = "For one release past dams or receivers, or two to compare."
    is_plan = True
    references = (citations.BURNHAM_1987,)
