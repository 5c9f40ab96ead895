from calculators.common import citations, topics
from fishtools.web.schema.tool import CatalogueEntry

from .views import Baci2View


class Baci2(CatalogueEntry):
    name = "calculators.baci2"
    view = Baci2View
    title = "Before-after control-impact: plan with estimated variances"
    question = "How much power is left when the study must estimate its own variances?"
    topic = topics.ACTIONS
    when = "If you want the published method with its variances estimated."
    is_plan = True
    original_name = "BACI2"
    references = (citations.original_tool("BACI2"), *citations.DRIFT_PLAN)
