from collections.abc import Iterator

from calculators.common.smolts import transport
from fishtools.stats import TmdesignResult
from fishtools.stats.smolt_survival.transport import Transport
from fishtools.web.charts import curves
from fishtools.web.charts.specs import Chart, Line, spread
from fishtools.web.results.outcome import Outcome


def charts(outcome: Outcome[TmdesignResult]) -> Iterator[Chart]:
    yield transport.by_tagged(outcome, None)
    best = outcome.result.transported_fraction
    x = spread(0.02, 0.98, best)
    design = Transport(outcome.inputs["sar_inriver"], x)
    power = design.power(
        curves.test_of(outcome), transport.ratio_of(outcome.inputs), outcome.inputs["tagged"]
    )
    caption = "The peak is broad: a split near the best one loses little."
    axis = curves.share_axis("Share of smolts transported")
    yield curves.power_chart(outcome, caption, axis, x, [Line("Power", power)], best)
