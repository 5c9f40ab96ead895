from collections.abc import Iterator
from dataclasses import replace

from fishtools.stats.rounding import as_typed, percent
from fishtools.web.charts.specs import Axis, Chart, rule
from fishtools.web.charts.yearly import yearly_chart
from fishtools.web.results.outcome import Outcome


def charts(outcome: Outcome) -> Iterator[Chart]:
    result, limit = outcome.result, outcome.inputs["limit"]
    names = [year.year for year in result.years]
    rows = [(year.phos, year.ci_low, year.ci_high) for year in result.years]
    caption = f"Bars are {as_typed(1 - outcome.inputs['alpha'])} intervals."
    rules = []
    if limit is not None:
        rules.append(rule(limit, f"Limit {as_typed(limit)}"))
        caption += " A bar that crosses the limit leaves that year in doubt."
    top = 1.1 * max(limit or 0, *(high for _, _, high in rows), 1e-6)
    axis = replace(Axis("pHOS", percent, is_share=True), limits=(-0.02 * top, min(top, 1.02)))
    yield yearly_chart("pHOS by year", caption, axis, names, {"pHOS": rows}, rules)
