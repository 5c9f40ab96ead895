from collections.abc import Iterator

from calculators.common import references, topics
from fishtools.web import figures
from fishtools.web.calculator import Calculator, Example, Related
from fishtools.web.outcome import Outcome

_PUBLISHED = {
    "year_variance": 0.47,
    "site_variance": 1.19,
    "sites": 8,
    "years_before": 2,
    "years_after": 10,
    "ratio": 4.4817,
}


class Paired(Calculator):
    name = "calculators.paired"
    title = "Paired watersheds: plan"
    question = "How many pairs of restored and control watersheds will show a change in smolts?"
    topic = topics.ACTIONS
    original_name = "PAIRED"
    sources = (references.LIERMANN_2008,)
    explored = "sites"
    examples = (
        Example("Eight pairs", _PUBLISHED, "the published design, after Liermann and Roni (2008)."),
        Example(
            "A doubling of smolts",
            {**_PUBLISHED, "ratio": 2},
            "the published variances, with a smaller effect.",
        ),
    )
    result_figures = {**figures.POWER, "sites_needed": figures.needed("Pairs needed")}
    key_figures = ("power", "sites_needed", *figures.DETECTABLE)

    def related(self, outcome: Outcome) -> Iterator[Related]:
        study = outcome.pick("ratio", "years_before", "years_after")
        yield Related("baci", "Compare survival in populations that vary together", blanks=study)
        yield Related("baricker", "Study one population, with no control", blanks=study)
