from collections.abc import Iterator
from dataclasses import replace

from fishtools.stats import HatchmarkeResult
from fishtools.stats.core.rounding import as_typed, percent
from fishtools.web.charts.forest import Interval, share_interval_chart
from fishtools.web.charts.specs import Axis, Chart, rule
from fishtools.web.results.outcome import Outcome


def charts(outcome: Outcome[HatchmarkeResult]) -> Iterator[Chart]:
    result, limit = outcome.result, outcome.inputs["limit"]
    caption = f"Bars are {as_typed(1 - outcome.inputs['alpha'])} intervals."
    axis = Axis("Hatchery share of spawners (pHOS)", percent, is_share=True)
    rules = [] if limit is None else [rule(limit, f"Limit {as_typed(limit)}", vertical=True)]
    rows = [Interval("This survey", result.phos, result.ci_low, result.ci_high)]
    if len(result.years) > 1:
        rows = [replace(rows[0], name="Average", style=1)]
        rows += [Interval(each.year, each.phos, each.ci_low, each.ci_high) for each in result.years]
    yield share_interval_chart("Hatchery share of the spawners", caption, axis, rows, rules)
