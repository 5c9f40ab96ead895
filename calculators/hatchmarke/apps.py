from calculators.common import citations, topics
from fishtools.web.schema.tool import CatalogueEntry

from .views import HatchmarkeView


class Hatchmarke(CatalogueEntry):
    name = "calculators.hatchmarke"
    view = HatchmarkeView
    title = "pHOS from a carcass survey"
    question = "What does my carcass survey show, and is pHOS under the limit?"
    topic = topics.PHOS
    when = "From the carcasses checked, those clipped, and one mark rate."
    is_plan = False
    references = (
        citations.HINRICHSEN_2012,
        citations.MURDOCH_2010,
    )
