from calculators.common import citations, topics
from fishtools.web.schema.tool import CatalogueEntry

from .views import Tmratio2View


class Tmratio2(CatalogueEntry):
    name = "calculators.tmratio2"
    view = Tmratio2View
    title = "Two tagged groups: plan several years"
    question = "How many years and tags will show which of two groups does better?"
    topic = topics.SMOLTS
    when = "For transported and in-river fish, or two hatchery treatments."
    is_plan = True
    references = (citations.original_tool("T:M"),)
