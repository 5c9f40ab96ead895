from collections.abc import Iterator

from fishtools.stats import SarResult
from fishtools.stats.smolt_survival.binomial import cv_of_sar
from fishtools.web.charts import curves
from fishtools.web.charts.specs import Chart, Line
from fishtools.web.results.outcome import Outcome


def charts(outcome: Outcome[SarResult]) -> Iterator[Chart]:
    result, released = outcome.result, outcome.inputs["released"]
    x = curves.counts_shown(released, result.released_needed)[1:]
    rates = [result.sar, result.sar / 2, 2 * result.sar] if result.sar else [result.ci_high]
    lines = [Line(f"SAR {100 * rate:.3g}%", cv_of_sar(rate, x)) for rate in rates if rate <= 1]
    caption = "At this SAR, and at half and twice that. Poor years need more smolts."
    if not result.sar:
        caption = "With no adults, the curve is for the highest SAR in the interval."
    yield curves.cv_chart(
        outcome,
        caption,
        curves.count_axis("Smolts released"),
        x,
        lines,
        released,
        of=("cv_sar", "the SAR"),
    )
