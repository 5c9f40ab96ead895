from collections.abc import Iterator

from calculators.common.rrs import estimates
from fishtools.stats import Rrs2eResult
from fishtools.web.charts.forest import Interval
from fishtools.web.charts.specs import Chart
from fishtools.web.results.outcome import Outcome

from .forms import Rrs2eForm


def charts(outcome: Outcome[Rrs2eResult]) -> Iterator[Chart]:
    prefix = outcome.model.prefix if outcome.finding("score_") else ""
    years = [
        Interval(row["brood_year"], row["rrs"], row[f"{prefix}ci_low"], row[f"{prefix}ci_high"])
        for row in map(vars, outcome.result.years)
        if row["ci_low"] is not None
    ]
    yield estimates.intervals(outcome, Rrs2eForm, years)
    yield from estimates.shared_charts(outcome)
