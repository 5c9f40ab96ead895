from collections.abc import Iterator

from calculators.common import rrs_estimates
from fishtools.web.charts import Chart
from fishtools.web.outcome import Outcome


def charts(outcome: Outcome) -> Iterator[Chart]:
    yield rrs_estimates.intervals(outcome, "The estimate and its interval")
    yield from rrs_estimates.shared_charts(outcome)
