from collections.abc import Iterator

from calculators.common import transport
from fishtools.web.charts import Chart
from fishtools.web.outcome import Outcome


def charts(outcome: Outcome) -> Iterator[Chart]:
    fraction = outcome.inputs["tagged_transported"] / transport.total_tagged(outcome)
    yield transport.by_tagged(outcome, fraction)
