import math
from collections.abc import Iterator, Sequence
from typing import Any

from calculators.common.phos import estimates, surveys
from fishtools import stats
from fishtools.stats import HatchpbteResult
from fishtools.stats.core.calculation import Inputs
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import Outcome
from fishtools.web.schema.declarations import Example, Related
from fishtools.web.schema.models import PUBLISHED

from .forms import HatchpbteForm

_HANFORD = {
    **estimates.HANFORD_GROUPS,
    "pbt_marked": estimates.HANFORD_TAGS,
    "pbt_unmarked": [0] * 7,
    "pbt_rate": estimates.HANFORD_TAG_RATES,
    "sampled": 9791,
    "marked": 331,
    "genotyped": 331,
    "genotyped_marked": 331,
}
_NOTE = f"{estimates.HANFORD_NOTE} Its coded-wire tags stand in for parentage."


class HatchpbteView(CalculatorView[HatchpbteResult]):
    function = staticmethod(stats.hatchpbte)
    form_class = HatchpbteForm
    charts = staticmethod(estimates.charts)
    examples = (
        Example(
            "Two hatcheries",
            {
                "group": ["Upriver", "Downriver"],
                "pbt_marked": [14, 26],
                "pbt_unmarked": [13, 2],
                "mark_rate": [0.3, 0.85],
                "pbt_rate": [0.9, 0.96],
                "sampled": 420,
                "marked": 55,
                "genotyped": 160,
                "genotyped_marked": 43,
            },
            "a made-up survey.",
        ),
        Example("Hanford Reach 2010", _HANFORD, _NOTE, estimates.HANFORD),
        Example(
            "Published: the same, with a bootstrap",
            {**_HANFORD, "method": "simulation"},
            _NOTE,
            estimates.HANFORD,
            PUBLISHED,
        ),
    )
    result_figures = {**surveys.FIGURES, **estimates.INTERVAL}
    models = estimates.models()

    def context(self, outcome: Outcome[HatchpbteResult]) -> dict[str, Any]:
        return estimates.context(outcome)

    def result_warnings(self, result: HatchpbteResult, inputs: Inputs) -> Sequence[str]:
        return estimates.warnings(result, inputs)

    def related(self, outcome: Outcome[HatchpbteResult]) -> Iterator[Related]:
        groups = outcome.result.groups
        shares = [each.hatchery_fraction for each in groups if each.hatchery_fraction is not None]
        plan = None
        if len(shares) == len(groups):
            plan = outcome.pick("group", "mark_rate", "pbt_rate", "sampled", "genotyped")
            # Rounding down keeps the shares from summing past 1.
            plan["hatchery_fraction"] = [math.floor(share * 1e6) / 1e6 for share in shares]
        yield Related("hatchpbt", estimates.next_survey(outcome.inputs), plan)
        yield Related(
            "hatchmark2e",
            "Estimate from coded-wire tags",
            blanks=outcome.pick("group", "mark_rate"),
        )
