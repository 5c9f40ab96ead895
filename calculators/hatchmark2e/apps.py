from calculators.common import citations, topics
from fishtools.web.schema.tool import CatalogueEntry

from .views import Hatchmark2eView


class Hatchmark2e(CatalogueEntry):
    name = "calculators.hatchmark2e"
    view = Hatchmark2eView
    title = "pHOS from marks and tags: estimate"
    question = "What do the fin clips and coded-wire tags in my carcass survey show?"
    topic = topics.PHOS
    when = "If hatcheries mark at different rates, and you read coded-wire tags."
    is_plan = False
    original_name = "HatchMark2E"
    original_address = "phostool2E"
    references = (citations.HINRICHSEN_2012, citations.MURDOCH_2010)
