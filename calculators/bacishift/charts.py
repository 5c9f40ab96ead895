from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from fishtools.web.charts import curves
from fishtools.web.charts.specs import Axis, Chart, Line, Marks, line_chart, rule
from fishtools.web.results.outcome import Outcome

_YEARS = Axis("Year", lambda year: f"{year:.0f}")
_MOST_IN_A_LEGEND = 10


def _with_the_change(chart: Chart, first_year_after: int | None) -> Chart:
    layout = chart.spec["layout"]
    layout["xaxis"]["tickformat"] = "d"
    if first_year_after is not None:
        layout["shapes"].append(rule(first_year_after - 0.5, "The change", vertical=True))
    return chart


def _sites(outcome: Outcome) -> Chart:
    inputs = outcome.inputs
    order = np.argsort(inputs["year"])
    values = np.reshape([each or np.nan for each in inputs["value"]], (len(inputs["site"]), -1))
    lines = [
        Line(f"{site} (treated)" if site in (inputs["treated"] or ()) else site, row[order])
        for site, row in zip(inputs["site"], values, strict=True)
    ]
    caption = "Lines that rise and fall together make good controls for one another."
    axis, years = replace(Axis("Value"), log=True), np.take(inputs["year"], order)
    chart = line_chart("Each site over time", caption, _YEARS, axis, years, lines, Marks(), True)
    chart.spec["layout"]["showlegend"] = len(lines) <= _MOST_IN_A_LEGEND
    return chart


def charts(outcome: Outcome) -> Iterator[Chart]:
    first_year_after = outcome.inputs["first_year_after"]
    if contrast := outcome.result.contrast:
        after = np.array(contrast.years) >= first_year_after
        lines = [
            Line("That year", contrast.ratios),
            Line("Before, average", np.where(after, np.nan, contrast.levels)),
            Line("After, average", np.where(after, contrast.levels, np.nan)),
        ]
        chart = line_chart(
            "Treated against control",
            "Scaled so that the years before average 1. Look for a step at the change.",
            _YEARS,
            curves.ratio_axis("Treated over control"),
            contrast.years,
            lines,
            Marks(),
        )
        chart.spec["data"][0] |= {"mode": "markers", "marker": {"size": 9}}
        yield _with_the_change(chart, first_year_after)
    yield _with_the_change(_sites(outcome), first_year_after)
