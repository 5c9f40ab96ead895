from calculators.common import citations, topics
from fishtools.web.schema.tool import CatalogueEntry

from .views import Rrs2View


class Rrs2(CatalogueEntry):
    name = "calculators.rrs2"
    view = Rrs2View
    title = "Relative reproductive success: plan several years"
    question = "How many brood years, and how many progeny a year, do I need?"
    topic = topics.REPRODUCTION
    when = "Most studies need several brood years."
    is_plan = True
    original_name = "RRS2"
    references = (citations.HINRICHSEN_2003, citations.original_tool("RRS2", 2014))
