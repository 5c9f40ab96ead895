from calculators.common import references, topics
from fishtools.web.schema.tool import CatalogueEntry

from .views import BarickerView


class Baricker(CatalogueEntry):
    name = "calculators.baricker"
    view = BarickerView
    title = "Shift in productivity: plan a before-after study"
    question = "How many years of spawner-recruit data will show a change in one population?"
    topic = topics.ACTIONS
    when = "If you have one stock and no control."
    original_name = "BA RICKER"
    sources = (references.HINRICHSEN_2001, references.original_tool("BA RICKER", 2022))
