from calculators.common import citations, topics
from fishtools.web.schema.tool import CatalogueEntry

from .views import HatchpbtView


class Hatchpbt(CatalogueEntry):
    name = "calculators.hatchpbt"
    view = HatchpbtView
    title = "pHOS from parentage: plan"
    question = "How many carcasses must I genotype, and which ones?"
    topic = topics.PHOS
    when = "If you will use parentage-based tags."
    is_plan = True
    original_name = "HatchPBT"
    original_address = "pbthatch"
    references = (citations.HINRICHSEN_2016,)
