from calculators.common import citations, topics
from fishtools.web.schema.tool import CatalogueEntry

from .views import RrsView


class Rrs(CatalogueEntry):
    name = "calculators.rrs"
    view = RrsView
    title = "Relative reproductive success: plan one year"
    question = "How many progeny must I sample from one brood year?"
    topic = topics.REPRODUCTION
    when = "If you have one brood year only."
    is_plan = True
    original_name = "RRS"
    references = (citations.HINRICHSEN_2003, citations.original_tool("RRS", 2014))
