from calculators.common import citations, topics
from fishtools.web.schema.tool import CatalogueEntry

from .views import RickershiftView


class Rickershift(CatalogueEntry):
    name = "calculators.rickershift"
    view = RickershiftView
    title = "Shift in productivity: estimate from a series"
    question = "Does my spawner-recruit series show a change in productivity?"
    topic = topics.ACTIONS
    when = "If you have one stock’s spawners and recruits, and no control."
    is_plan = False
    references = (citations.HINRICHSEN_2001, *citations.DRIFT_TEST)
