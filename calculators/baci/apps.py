from calculators.common import citations, topics
from fishtools.web.schema.tool import CatalogueEntry

from .views import BaciView


class Baci(CatalogueEntry):
    name = "calculators.baci"
    view = BaciView
    title = "Before-after control-impact: plan with known variances"
    question = "How many years and control populations will show a change in survival?"
    topic = topics.ACTIONS
    when = "For treated and control sites that share good and bad years."
    is_plan = True
    original_name = "BACI"
    references = (citations.original_tool("BACI"), *citations.DRIFT_PLAN)
