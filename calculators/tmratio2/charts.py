from collections.abc import Iterator

from calculators.common.smolts import transport
from fishtools.stats.smolt_years import TaggingYears
from fishtools.web.charts import curves
from fishtools.web.charts.specs import Chart
from fishtools.web.results.outcome import Outcome


def charts(outcome: Outcome) -> Iterator[Chart]:
    design, result, years = TaggingYears.of(outcome.inputs), outcome.result, outcome.inputs["years"]
    effect = curves.test_of(outcome), transport.ratio_of(outcome)
    tagged = transport.total_tagged(outcome)
    x = curves.years_shown(years, result.years_needed, fewest=2)
    yield curves.twin_chart(
        outcome,
        "Each year gives one reading of the difference, however many fish are tagged.",
        curves.count_axis("Years"),
        x,
        (design.power(*effect, tagged, x), design.pooled_power(*effect, tagged, x)),
        (years, result.power),
    )
    x = curves.counts_shown(tagged, result.tagged_needed, fewest=2)
    yield curves.twin_chart(
        outcome,
        "Both groups together, split as in your design. Beyond a point, only more years help.",
        curves.count_axis("Smolts tagged a year"),
        x,
        (design.power(*effect, x, years), design.pooled_power(*effect, x, years)),
        (tagged, result.power),
    )
