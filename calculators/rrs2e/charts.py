from collections.abc import Iterator

from calculators.common import rrs_estimates
from fishtools.web.charts import Chart
from fishtools.web.intervals import Interval
from fishtools.web.outcome import Outcome


def charts(outcome: Outcome) -> Iterator[Chart]:
    years = [
        Interval(year.brood_year, year.rrs, year.ci_low, year.ci_high)
        for year in outcome.result.years
        if year.ci_low is not None
    ]
    yield rrs_estimates.intervals(outcome, "Each year, and all together", years)
    yield from rrs_estimates.shared_charts(outcome)
