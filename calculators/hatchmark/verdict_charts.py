"""The chance of a clear verdict, by the carcasses checked and by the true pHOS."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

from fishtools.stats import HatchmarkResult
from fishtools.stats.core.results import Null
from fishtools.stats.core.rounding import as_typed
from fishtools.web.charts import curves
from fishtools.web.charts.specs import Chart, Line, Marks, line_chart, rule, spread
from fishtools.web.results.outcome import Outcome

from . import terms

_CHANCE = "Chance of a clear verdict"


def _line(chances: Iterable[float | Null], sets: str) -> Line:
    return Line(_CHANCE, [math.nan if isinstance(c, Null) else c for c in chances], sets=sets)


def verdict_charts(outcome: Outcome[HatchmarkResult]) -> Iterator[Chart]:
    inputs, result = outcome.inputs, outcome.result
    plan, own, run = terms.verdict_plan(inputs), terms.carcasses(inputs), terms.run_size(inputs)
    target, limit = inputs["target_power"], as_typed(plan.limit)
    y_axis = replace(curves.power_axis(target), title=_CHANCE)
    marks = Marks((own, result.verdict_chance), target, f"Target {as_typed(target)}")
    if result.verdict_chance is not None:
        needed = math.ceil((result.verdict_sample_rate_needed or 1) * run)
        top = min(run, max(1.5 * own, 1.5 * needed, 10))
        counts = spread(1, top, math.ceil(own), needed, whole=True)
        side = "below" if plan.phos < plan.limit else "above"
        yield line_chart(
            f"Chance of showing that pHOS is {side} {limit}, by carcasses checked",
            f"The whole {as_typed(1 - plan.alpha)} interval must be {side} the limit.",
            curves.count_axis(terms.CARCASSES.label),
            y_axis,
            counts,
            [_line(map(plan.chance, counts), terms.CARCASSES.name)],
            marks,
        )
    shares = spread(0, min(1, 2 * max(plan.phos, plan.limit, 0.01)), plan.phos, plan.limit)
    chart = line_chart(
        f"Chance of a clear verdict against {limit}, by true pHOS",
        "The nearer pHOS is to the limit, the harder it is to tell which side it is on.",
        curves.share_axis("True pHOS"),
        y_axis,
        shares,
        [_line((replace(plan, phos=p).chance(own) for p in shares), terms.EXPECTED_PHOS.name)],
        replace(marks, design=(plan.phos, result.verdict_chance)),
    )
    chart.spec["layout"]["shapes"].append(rule(plan.limit, f"Limit {limit}", vertical=True))
    yield chart
