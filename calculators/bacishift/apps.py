from calculators.common import citations, topics
from fishtools.web.schema.tool import CatalogueEntry

from .views import BacishiftView


class Bacishift(CatalogueEntry):
    name = "calculators.bacishift"
    view = BacishiftView
    title = "Treated and control sites: estimate from counts"
    question = "What do my counts from several sites show, or how long must I monitor?"
    topic = topics.ACTIONS
    when = "From a table of sites by years, with or without a treatment yet."
    is_plan = False
    references = (citations.LIERMANN_2008, *citations.DRIFT_TEST)
