from calculators.common import citations, topics
from fishtools.web.schema.tool import CatalogueEntry

from .views import MarkrecapeView


class Markrecape(CatalogueEntry):
    name = "calculators.markrecape"
    view = MarkrecapeView
    title = "Abundance by mark and recapture: estimate"
    question = "How many fish passed my trap, or live in my stream?"
    topic = topics.ABUNDANCE
    when = "From a trap’s catch and efficiency trials, or a closed count."
    is_plan = False
    references = (citations.CHAPMAN_1951, citations.CARLSON_1998)
