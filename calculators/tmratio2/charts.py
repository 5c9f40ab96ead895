from collections.abc import Iterator
from functools import partial
from typing import Any

from calculators.common.smolts import transport
from fishtools.stats import Tmratio2Result
from fishtools.stats.smolt_survival.tmratio2 import TaggingYears
from fishtools.web.charts import curves
from fishtools.web.charts.specs import Chart
from fishtools.web.results.outcome import Outcome


def charts(outcome: Outcome[Tmratio2Result]) -> Iterator[Chart]:
    inputs, design = outcome.inputs, TaggingYears.of(outcome.inputs)
    formula = design.pooled_power if outcome.is_published else design.power
    power = partial(formula, curves.test_of(outcome), transport.ratio_of(inputs))
    tagged, years = transport.total_tagged(inputs), inputs["years"]
    needed: Any = outcome.own["years_needed"].value
    x = curves.years_shown(years, needed, fewest=2)
    line = curves.own_line(outcome, power(tagged, x), "years")
    yield curves.power_chart(outcome, "", curves.count_axis("Years"), x, [line], years)
    x = curves.counts_shown(
        tagged, None if outcome.is_published else outcome.result.tagged_needed, fewest=2
    )
    line = curves.own_line(outcome, power(x, years), transport.TAGGED.name)
    caption = "Both groups together, in the proportions entered."
    yield curves.power_chart(
        outcome, caption, curves.count_axis("Smolts tagged a year"), x, [line], tagged
    )
