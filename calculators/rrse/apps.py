from calculators.common import citations, topics
from fishtools.web.schema.tool import CatalogueEntry

from .views import RrseView


class Rrse(CatalogueEntry):
    name = "calculators.rrse"
    view = RrseView
    title = "Relative reproductive success: estimate one year"
    question = "What do my parentage results from one brood year show?"
    topic = topics.REPRODUCTION
    when = "If you have one brood year only."
    is_plan = False
    original_name = "RRSE"
    references = (citations.HINRICHSEN_2003, citations.KALINOWSKI_2005)
