from calculators.common import citations, topics
from fishtools.web.schema.tool import CatalogueEntry

from .views import TmdesignView


class Tmdesign(CatalogueEntry):
    name = "calculators.tmdesign"
    view = TmdesignView
    title = "Transported against in-river smolts: best split"
    question = "How should I divide my tags between transport and the river?"
    topic = topics.SMOLTS
    when = "If you want the best split of one year’s tags."
    is_plan = True
    original_name = "T:M Design"
    references = (citations.original_tool("T:M Design"),)
