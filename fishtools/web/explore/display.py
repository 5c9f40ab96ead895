"""An exploration's chart and table, in which every point leads to its own design."""

import re
from dataclasses import replace
from html import escape
from typing import Any

import numpy as np
from markupsafe import Markup

from fishtools.stats.core import rounding
from fishtools.tables.wanted import mid_sentence
from fishtools.web import links
from fishtools.web.charts.contours import contour_chart
from fishtools.web.charts.specs import Axis, Chart, Line, Marks, line_chart
from fishtools.web.schema.variables import Variable

from .grid import Grid, Point


def axis_of(variable: Variable) -> Axis:
    if variable.is_share:
        return Axis(variable.label, lambda value: f"{100 * value:.6g}%", is_share=True)
    return Axis(
        variable.label, lambda value: f"{value:,.10g}" if value % 1 == 0 else f"{value:,.6g}"
    )


def value_of(grid: Grid, point: Point | None) -> Any:
    return (point.results or {}).get(grid.sweep.figure) if point else None


def _chart(grid: Grid) -> Chart:
    inputs, vary, by, xs = grid.form.inputs, grid.sweep.vary, grid.sweep.by, grid.sweep.xs
    figure = grid.tool.result_figures[grid.sweep.figure]
    result_axis = Axis(figure.label, lambda value: figure.format(value, inputs), figure.is_share)
    if figure.target == "target_power":
        result_axis = replace(result_axis, limits=(0, 1.02))
    own_x = vary.value_in(inputs)
    marks = Marks()
    if figure.target and figure.target not in grid.points[0].at:
        target = inputs[figure.target]
        marks = Marks(None, target, f"Target {rounding.as_typed(target)}")
    numbers = np.arange(len(grid.points)).reshape(-1, len(xs))
    values = np.array([value_of(grid, point) for point in grid.points], dtype=float)[numbers]
    title = f"{figure.label}, by {mid_sentence(vary.label)}"
    caption = ""
    uneven = [v for v in (vary, by) if v and len(set(np.atleast_1d(inputs.get(v.name, 0)))) > 1]
    if uneven:
        caption = "The design’s rows differ, so it is marked at their mean."

    if grid.sweep.view == "contour" and by:
        rows, columns = np.argsort(grid.sweep.values), np.argsort(xs)
        if own_x is not None:
            marks = replace(marks, design=(own_x, by.value_in(inputs)))
        axes = axis_of(vary), axis_of(by), result_axis
        ordered = np.ix_(rows, columns)
        chart = contour_chart(
            title, caption, axes, sorted(xs), sorted(grid.sweep.values), values[ordered], marks
        )
        chart.spec["data"][0]["customdata"] = numbers[ordered].tolist()
    else:
        if own_x is not None:
            marks = replace(marks, design=(own_x, value_of(grid, grid.design)))
        lines = [Line(name, row) for name, row in zip(_line_names(grid), values, strict=True)]
        chart = line_chart(
            title, caption, axis_of(vary), result_axis, xs, lines, marks, with_points=True
        )
        for trace, row in zip(chart.spec["data"], numbers.tolist(), strict=False):
            trace["customdata"] = row
    return replace(chart, headings=())


def _line_names(grid: Grid) -> list[str]:
    if (by := grid.sweep.by) is None:
        return [grid.tool.result_figures[grid.sweep.figure].label]
    label = by.label.removesuffix(", in every row")
    return [f"{label}: {text}" for text in axis_of(by).texts(grid.sweep.values)]


def _table_body(grid: Grid) -> Markup:
    tool, design = grid.tool, grid.form.inputs
    figure = tool.result_figures[grid.sweep.figure]
    labels = {n: v for n, v in design.items() if tool.fields[n].kind != "notes"}
    cells = []
    for number, point in enumerate(grid.points):
        link = escape(links.result_link(tool, labels | point.inputs))
        value, reason = value_of(grid, point), escape(grid.why_missing(point))
        text = escape(figure.format(value, point.inputs)) if value is not None else figure.when_null
        why = f' title="{reason}"' if reason else ""
        cells.append(f'<td><a id="point-{number}" href="{link}"{why}>{text}</a></td>')
    xs = axis_of(grid.sweep.vary).texts(grid.sweep.xs)
    rows = (
        f'<tr><th scope="row">{x}</th>{"".join(cells[at :: len(xs)])}</tr>'
        for at, x in enumerate(xs)
    )
    return Markup("".join(rows))


def _gaps(grid: Grid) -> list[str]:
    """The first gap of each kind. Reasons that differ only in their numbers are of one kind."""
    kinds: dict[str, list[Point]] = {}
    for point in grid.points:
        if reason := grid.why_missing(point):
            kinds.setdefault(re.sub(r"[-\d.,]+", "", reason), []).append(point)
    variables = list(filter(None, (grid.sweep.vary, grid.sweep.by)))
    gaps = []
    for first, *others in kinds.values():
        where = " and ".join(axis_of(each).format(first.at[each.name]) for each in variables)
        more = f" The table has {len(others):,} more like this." if others else ""
        gaps.append(f"At {where}: {grid.why_missing(first)}{more}")
    return gaps


def context(grid: Grid) -> dict[str, Any]:
    warned = [point.warnings[0] for point in grid.points if point.warnings]
    return {
        "charts": [_chart(grid)],
        "headings": [grid.sweep.vary.label, *_line_names(grid)],
        "table_body": _table_body(grid),
        "gaps": _gaps(grid),
        "warned": warned,
    }
