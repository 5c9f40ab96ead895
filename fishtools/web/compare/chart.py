"""The one chart of a comparison: each design's curve, or each set of data's interval."""

from dataclasses import replace

from fishtools.web.charts import curves
from fishtools.web.charts.forest import Interval, interval_chart
from fishtools.web.charts.specs import (
    Axis,
    Chart,
    Curve,
    Line,
    Marks,
    bar_chart,
    colour,
    line_chart,
    listed,
)
from fishtools.web.charts.yearly import yearly_chart

from .designs import Comparison
from .table import estimated


def _curves(comparison: Comparison) -> Chart | None:
    found: list[tuple[str, Curve]] = []
    title = ""
    for design, outcome in comparison.outcomes:
        chart = next((each for each in comparison.tool.charts(outcome) if each.curve), None)
        if chart and chart.curve and chart.title == (title := title or chart.title):
            found.append((design.name, chart.curve))
    if not found:
        return None
    first = found[0][1]
    tops = [curve.y_axis.limits for _, curve in found]
    y_axis = replace(first.y_axis, limits=max(filter(None, tops), default=None))
    targets = {curve.marks.target for _, curve in found}
    target = replace(first.marks, design=None) if len(targets) == 1 else Marks()
    traces, rows = [], []
    for style, (name, curve) in enumerate(found):
        marks = Marks(curve.marks.design)
        own = line_chart("", "", curve.x_axis, y_axis, curve.x, [Line(name, curve.y, style)], marks)
        for point in own.spec["data"][1:]:
            point |= {"showlegend": False, "marker": point["marker"] | {"color": colour(style)}}
        traces += own.spec["data"]
        rows += [(name, *row) for row in own.rows]
    xs = sorted({x for _, curve in found for x in listed(curve.x)})
    layout = line_chart("", "", first.x_axis, y_axis, xs, [], target).spec["layout"]
    return Chart(
        title,
        "One curve for each design, with a dot where the design stands.",
        {"data": traces, "layout": layout},
        ["Design", first.x_axis.title, y_axis.title],
        rows,
    )


def _intervals(comparison: Comparison) -> Chart | None:
    found = [(d.name, each) for d, outcome in comparison.outcomes if (each := estimated(outcome))]
    if not found:
        return None
    figure = found[0][1].point.figure
    names = [f"{name} ({each.how})" if each.how else name for name, each in found]
    title, caption = "Each estimate with its interval", "Overlap alone is no test of a difference."
    if figure.is_share:
        ends = [(e.point.value or 0, e.low.value or 0, e.high.value or 0) for _, e in found]
        rows = [(min(point, high), low, high) for point, low, high in ends]
        axis = replace(curves.share_axis(figure.label), from_zero=True)
        return yearly_chart(title, caption, axis, names, {figure.label: rows}, noun="Data")
    intervals = [
        Interval(name, each.point.value, each.low.value or 0, each.high.value)
        for name, (_, each) in zip(names, found, strict=True)
    ]
    return interval_chart(title, caption, curves.ratio_axis(figure.label), intervals)


def _bars(comparison: Comparison) -> Chart | None:
    """For results that have neither, such as pilot data."""
    firsts = [(d.name, comparison.tool.compared_figures(o)[0]) for d, o in comparison.outcomes]
    found = [(name, each) for name, each in firsts if each.name == firsts[0][1].name]
    if len(found) < 2:
        return None
    figure = found[0][1].figure
    axis = Axis(figure.label, lambda value: figure.format(value, {}), figure.is_share)
    names = [f"{number}. {name}" for number, (name, _) in enumerate(found, 1)]
    bars = [Line(figure.label, [each.value for _, each in found])]
    return bar_chart(figure.label, "These results have no interval.", "Data", axis, names, bars)


def chart(comparison: Comparison) -> Chart | None:
    if comparison.tool.is_plan:
        return _curves(comparison)
    return _intervals(comparison) or _bars(comparison)
