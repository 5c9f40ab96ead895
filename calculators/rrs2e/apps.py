from calculators.common import citations, topics
from fishtools.web.schema.tool import CatalogueEntry

from .views import Rrs2eView


class Rrs2e(CatalogueEntry):
    name = "calculators.rrs2e"
    view = Rrs2eView
    title = "Relative reproductive success: estimate several years"
    question = "What do my parentage results from several brood years show?"
    topic = topics.REPRODUCTION
    when = "From a file of parents, a pedigree, or yearly totals."
    is_plan = False
    original_name = "RRS2E"
    references = (
        citations.HINRICHSEN_2003,
        citations.KALINOWSKI_2005,
        citations.original_tool("RRS2E", 2014),
    )
