from calculators.common import citations, topics
from fishtools.web.schema.tool import CatalogueEntry

from .views import MarkrecapView


class Markrecap(CatalogueEntry):
    name = "calculators.markrecap"
    view = MarkrecapView
    title = "Abundance by mark and recapture: plan"
    question = "How many fish must I mark and catch for a good estimate?"
    topic = topics.ABUNDANCE
    when = "For a trap’s efficiency trials, or a closed count."
    is_plan = True
    references = (citations.CARLSON_1998, citations.ROBSON_1964, citations.CHAPMAN_1951)
