from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from fishtools.stats.ricker_plan import RickerDesign
from fishtools.web import plots
from fishtools.web.charts import Chart, Line, spread
from fishtools.web.outcome import Outcome


def charts(outcome: Outcome) -> Iterator[Chart]:
    inputs, test = outcome.inputs, plots.test_of(outcome)
    design = RickerDesign(
        inputs["error_variance"],
        inputs["mean_spawners_after"] - inputs["mean_spawners_before"],
        inputs["spawner_variance_before"],
        inputs["spawner_variance_after"],
    )
    before, after, ratio = inputs["years_before"], inputs["years_after"], inputs["ratio"]
    own = before + after
    totals = spread(4, max(20, 2 * own), own, whole=True)
    befores = np.clip(totals * before / own, 1, totals - 1)

    lines = []
    level = replace(design, spawner_gap=0.0)
    for style, each in enumerate(plots.neighbours(ratio)):
        name = f"Ratio {each:,.6g}"
        lines.append(Line(name, design.power(test, each, befores, totals - befores), style))
        if design.spawner_gap:
            power = level.power(test, each, befores, totals - befores)
            lines.append(Line(f"{name}, no gap", power, style, faint=True))
    caption = "The years are split between before and after as in your design."
    if design.spawner_gap:
        caption += " Thin lines show the same study with no gap in mean spawners."
    axis = plots.count_axis("Total years")
    yield plots.power_chart(outcome, "Power against total years", caption, axis, totals, lines, own)
    yield plots.power_by_ratio(
        outcome,
        "True ratio, after over before",
        ratio,
        lambda x: design.power(test, x, before, after),
    )
