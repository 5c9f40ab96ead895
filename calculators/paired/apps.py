from calculators.common import citations, topics
from fishtools.web.schema.tool import CatalogueEntry

from .views import PairedView


class Paired(CatalogueEntry):
    name = "calculators.paired"
    view = PairedView
    title = "Paired watersheds: plan"
    question = "How many pairs of restored and control watersheds will show a change in smolts?"
    topic = topics.ACTIONS
    when = "If each treated site has its own control, and sites may respond differently."
    is_plan = True
    original_name = "PAIRED"
    references = (citations.LIERMANN_2008, citations.PETERMAN_2000)
