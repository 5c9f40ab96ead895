from collections.abc import Iterator
from typing import Any

from calculators.common.before_after import costs, drift_plans
from fishtools import stats
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import Outcome
from fishtools.web.results.plans import Need
from fishtools.web.results.words import counted
from fishtools.web.schema import figures
from fishtools.web.schema.tool import Example, Related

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


class PairedView(CalculatorView):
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
        ),
    )
    result_figures = drift_plans.with_twins(sites_needed=figures.needed("Pairs needed"))
    key_figures = ("drift_power", "drift_sites_needed", *drift_plans.KEY_FIGURES[2:])

    def context(self, outcome: Outcome) -> dict[str, Any]:
        def needs(prefix: str) -> list[Need]:
            sites = outcome.shown[f"{prefix}sites_needed"]
            return [
                Need(sites, outcome.inputs["sites"], "pair", "pairs"),
                drift_plans.years_after(outcome, outcome.shown[f"{prefix}years_after_needed"]),
            ]

        return drift_plans.cards(outcome, "Each year’s luck is independent of the last.", needs)

    def related(self, outcome: Outcome) -> Iterator[Related]:
        study = outcome.pick("ratio", "years_before", "years_after")
        yield Related("baci", "Compare survival in populations that vary together", blanks=study)
        yield Related("baricker", "Study one population, with no control", blanks=study)
