from calculators.common import citations, topics
from fishtools.web.schema.tool import CatalogueEntry

from .views import HatchmarkView


class Hatchmark(CatalogueEntry):
    name = "calculators.hatchmark"
    view = HatchmarkView
    title = "pHOS from marks: plan for one hatchery"
    question = "How many carcasses will measure pHOS, or show that it is under a limit?"
    topic = topics.PHOS
    when = "For fin clips, with one mark rate."
    is_plan = True
    original_name = "HatchMark"
    original_address = "phostool"
    references = (
        citations.original_tool("HatchMark", 2022, coauthor="R. Sharma"),
        citations.HINRICHSEN_2012,
        citations.MURDOCH_2010,
    )
