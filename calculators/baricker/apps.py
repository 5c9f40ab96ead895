from calculators.common import citations, topics
from fishtools.web.schema.tool import CatalogueEntry

from .views import BarickerView


class Baricker(CatalogueEntry):
    name = "calculators.baricker"
    view = BarickerView
    title = "Shift in productivity: plan a before-after study"
    question = "How many years of spawner-recruit data will show a change in one population?"
    topic = topics.ACTIONS
    when = "If you have one stock and no control."
    is_plan = True
    original_name = "BA RICKER"
    references = (
        citations.HINRICHSEN_2001,
        citations.original_tool("BA RICKER", 2022),
        *citations.DRIFT_PLAN,
    )
