from calculators.common import references, topics
from fishtools.web.schema.tool import CatalogueEntry

from .views import PairedView


class Paired(CatalogueEntry):
    name = "calculators.paired"
    view = PairedView
    title = "Paired watersheds: plan"
    question = "How many pairs of restored and control watersheds will show a change in smolts?"
    topic = topics.ACTIONS
    when = "If each treated site has its own control, and sites may respond differently."
    original_name = "PAIRED"
    sources = (references.LIERMANN_2008,)
