from collections.abc import Iterator

from calculators.common.smolts import transport
from fishtools.stats import TmratioResult
from fishtools.web.charts.specs import Chart
from fishtools.web.results.outcome import Outcome


def charts(outcome: Outcome[TmratioResult]) -> Iterator[Chart]:
    fraction = outcome.inputs["tagged_transported"] / transport.total_tagged(outcome.inputs)
    yield transport.by_tagged(outcome, fraction)
