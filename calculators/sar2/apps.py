from calculators.common import citations, topics
from fishtools.web.schema.tool import CatalogueEntry

from .views import Sar2View


class Sar2(CatalogueEntry):
    name = "calculators.sar2"
    view = Sar2View
    title = "Smolt-to-adult return: estimate several years"
    question = "What do my returns by year show, and does one group do better?"
    topic = topics.SMOLTS
    when = "From smolts and adults by year, for one group or two."
    is_plan = False
    references = (citations.original_tool("SAR", 2011, coauthor="C. M. Paulsen"),)
