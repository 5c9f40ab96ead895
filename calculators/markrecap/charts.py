from collections.abc import Iterator

from fishtools.stats import MarkrecapResult
from fishtools.stats.abundance.arguments import MAX_PERIODS
from fishtools.stats.abundance.designs import Design
from fishtools.stats.core.domains import MAX_COUNT
from fishtools.stats.core.results import Numbers
from fishtools.web.charts import curves
from fishtools.web.charts.specs import Chart, Line
from fishtools.web.results.outcome import Outcome

from .trials import SAME_SIZE


def charts(outcome: Outcome[MarkrecapResult]) -> Iterator[Chart]:
    design, variables = Design.of(outcome.inputs), outcome.tool.variables

    def counts(name: str, most: int) -> Numbers:
        needed = outcome.own[f"{name}_needed"].value
        x = curves.counts_shown(outcome.inputs[name], int(needed) if needed else None)
        return x[x <= most].astype(float)

    def chart(name: str, x: Numbers, changed: Design, caption: str) -> Chart:
        line = Line(outcome.model.label or "CV", changed.cv(outcome.is_published), sets=name)
        axis, own = curves.count_axis(variables[name].label), variables[name].value_in
        of = outcome.lead.name, "abundance"
        return curves.cv_chart(outcome, caption, axis, x, [line], own(outcome.inputs) or 0, of)

    x = counts("marked", design.abundance if design.is_closed else MAX_COUNT)
    fixed = "catch stays" if design.is_closed else "catch and the number of trials stay"
    yield chart("marked", x, design.marking(x), f"The {fixed} the same.")
    if not (design.is_closed or outcome.is_published):
        x = counts("trials", MAX_PERIODS)
        yield chart(SAME_SIZE.name, x, design.with_trials(x), "More trials take more marks.")
    x = counts("examined", design.abundance)
    yield chart("examined", x, design.catching(x), "The marks stay the same.")
