from calculators.common import references, topics
from fishtools.web.schema.tool import CatalogueEntry

from .views import BaciView


class Baci(CatalogueEntry):
    name = "calculators.baci"
    view = BaciView
    title = "Before-after control-impact: plan with known variances"
    question = "How many years and control populations will show a change in survival?"
    topic = topics.ACTIONS
    when = "For treated and control sites that share good and bad years."
    original_name = "BACI"
    sources = (references.original_tool("BACI"),)
