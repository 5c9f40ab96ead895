from calculators.common import citations, topics
from fishtools.web.schema.tool import CatalogueEntry

from .views import SarView


class Sar(CatalogueEntry):
    name = "calculators.sar"
    view = SarView
    title = "Smolt-to-adult return: estimate"
    question = "How precise is my SAR, and how many smolts should I tag next time?"
    topic = topics.SMOLTS
    when = "If you have one release only."
    is_plan = False
    original_name = "SAR"
    original_address = "pitsar"
    references = (citations.original_tool("SAR", 2011, coauthor="C. M. Paulsen"),)
