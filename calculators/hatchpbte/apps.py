from calculators.common import citations, topics
from fishtools.web.schema.tool import CatalogueEntry

from .views import HatchpbteView


class Hatchpbte(CatalogueEntry):
    name = "calculators.hatchpbte"
    view = HatchpbteView
    title = "pHOS from parentage: estimate"
    question = "What do the marks and parentage assignments in my carcass survey show?"
    topic = topics.PHOS
    when = "If you genotyped carcasses for parentage."
    is_plan = False
    original_name = "HatchPBTE"
    original_address = "hatchPBTE"
    references = (citations.HINRICHSEN_2016, citations.HINRICHSEN_2012, citations.MURDOCH_2010)
