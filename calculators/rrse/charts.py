from collections.abc import Iterator

from calculators.common.rrs import estimates
from fishtools.web.charts.specs import Chart
from fishtools.web.results.outcome import Outcome


def charts(outcome: Outcome) -> Iterator[Chart]:
    yield estimates.intervals(outcome, "The estimate and its interval")
    yield from estimates.shared_charts(outcome)
