from calculators.common import citations, topics
from fishtools.web.schema.tool import CatalogueEntry

from .views import Hatchmark2View


class Hatchmark2(CatalogueEntry):
    name = "calculators.hatchmark2"
    view = Hatchmark2View
    title = "pHOS from marks and tags: plan for several hatcheries"
    question = "How many carcasses must I sample when hatcheries mark at different rates?"
    topic = topics.PHOS
    when = "If several hatcheries mark at different rates."
    is_plan = True
    original_name = "HatchMark2"
    original_address = "phostool2"
    references = (citations.HINRICHSEN_2012,)
