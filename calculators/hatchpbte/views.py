import math
from collections.abc import Iterator
from typing import Any

from calculators.common.phos import estimates, surveys
from fishtools import stats
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import Outcome
from fishtools.web.schema.models import PUBLISHED
from fishtools.web.schema.tool import Example, Related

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


class HatchpbteView(CalculatorView):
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

    def context(self, outcome: Outcome) -> dict[str, Any]:
        return estimates.context(outcome)

    def related(self, outcome: Outcome) -> Iterator[Related]:
        shares = [group.hatchery_fraction for group in outcome.result.groups]
        plan = None
        if None not in shares:
            plan = outcome.pick("group", "mark_rate", "pbt_rate", "sampled", "genotyped")
            # Rounding down keeps the shares from summing past 1.
            plan["hatchery_fraction"] = [math.floor(share * 1e6) / 1e6 for share in shares]
        yield Related("hatchpbt", "Plan the next survey", plan)
        yield Related(
            "hatchmark2e",
            "Estimate from coded-wire tags",
            blanks=outcome.pick("group", "mark_rate"),
        )
