from collections.abc import Iterator

from calculators.common.rrs import estimates
from fishtools.stats import RrseResult
from fishtools.web.charts.specs import Chart
from fishtools.web.results.outcome import Outcome

from .forms import RrseForm


def charts(outcome: Outcome[RrseResult]) -> Iterator[Chart]:
    yield estimates.intervals(outcome, RrseForm)
    yield from estimates.shared_charts(outcome)
