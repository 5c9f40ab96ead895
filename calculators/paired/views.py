from collections.abc import Iterator

from calculators.common.before_after import costs, drift_plans
from fishtools import stats
from fishtools.stats import PairedResult
from fishtools.stats.core.calculation import Inputs
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import Outcome
from fishtools.web.results.plans import Way
from fishtools.web.results.words import counted
from fishtools.web.schema import figures
from fishtools.web.schema.declarations import Example, Related
from fishtools.web.schema.models import PUBLISHED

from .charts import charts
from .forms import PairedForm

_PUBLISHED = {
    "year_variance": 0.47,
    "site_variance": 1.19,
    "sites": 8,
    "years_before": 2,
    "years_after": 10,
    "ratio": 4.4817,
}


class PairedView(CalculatorView[PairedResult]):
    function = staticmethod(stats.paired)
    form_class = PairedForm
    charts = staticmethod(charts)
    file_taker = "bacishift"
    explored = "sites"
    costing = costs.costing("pairs", "pair", lambda inputs: counted(inputs["sites"], "pair"))
    examples = (
        Example(
            "A 60% rise in smolts",
            {
                "year_variance": 0.3,
                "site_variance": 0.05,
                "sites": 10,
                "years_before": 4,
                "years_after": 5,
                "ratio": 1.6,
            },
            "a made-up design.",
        ),
        Example(
            "Published: eight pairs",
            _PUBLISHED,
            "the published design, after Liermann and Roni (2008).",
            model=PUBLISHED,
        ),
    )
    result_figures = drift_plans.with_twins(sites_needed=figures.needed("Pairs needed"))
    models = drift_plans.models("sites_needed")

    def effect(self, inputs: Inputs) -> str:
        return drift_plans.effect(inputs, inputs.get("counted") or "smolts")

    def guessed(self, inputs: Inputs) -> str:
        return "year_variance" if inputs["year_variance"] else "site_variance"

    def ways(self, outcome: Outcome[PairedResult]) -> Iterator[Way]:
        needed = outcome.own["sites_needed"]
        yield Way.of("sites", needed, lambda new: counted(new["sites"], "pair"), "pairs")
        yield drift_plans.more_years(outcome.own["years_after_needed"])
        yield drift_plans.larger_effect(outcome)

    def related(self, outcome: Outcome[PairedResult]) -> Iterator[Related]:
        study = outcome.pick(*drift_plans.STUDY)
        named = study | {"counted": outcome.inputs["counted"] or "smolts"}
        yield Related("baci", "Compare populations that vary together", blanks=named)
        yield Related("baricker", "Study one population, with no control", blanks=study)
