from collections.abc import Iterator

from calculators.common.rrs import estimates
from fishtools.web.charts.forest import Interval
from fishtools.web.charts.specs import Chart
from fishtools.web.results.outcome import Outcome


def charts(outcome: Outcome) -> Iterator[Chart]:
    prefix = "" if outcome.result.score_p_value is None else "score_"
    years = [
        Interval(row["brood_year"], row["rrs"], row[f"{prefix}ci_low"], row[f"{prefix}ci_high"])
        for row in map(vars, outcome.result.years)
        if row["ci_low"] is not None
    ]
    yield estimates.intervals(outcome, "Each year, and all together", years)
    yield from estimates.shared_charts(outcome)
