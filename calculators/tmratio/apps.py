from calculators.common import citations, topics
from fishtools.web.schema.tool import CatalogueEntry

from .views import TmratioView


class Tmratio(CatalogueEntry):
    name = "calculators.tmratio"
    view = TmratioView
    title = "Transported against in-river smolts: plan"
    question = "Will my two tagged groups show whether transport helps?"
    topic = topics.SMOLTS
    when = "If the claim is about one year’s release only."
    is_plan = True
    original_name = "T:M"
    original_address = "tmpower"
    references = (citations.original_tool("T:M"),)
