"""The one chart of a comparison: each design's curve, or each set of data's interval."""

from dataclasses import replace

from fishtools.tables.wanted import mid_sentence
from fishtools.web.charts import curves
from fishtools.web.charts.forest import Interval, interval_chart, share_interval_chart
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
from fishtools.web.schema import figures

from .designs import Comparison


def _curves(comparison: Comparison) -> Chart | None:
    found: list[tuple[str, Curve]] = []
    titles = set()
    for design, outcome in comparison.outcomes:
        chart = next((each for each in comparison.tool.charts(outcome) if each.curve), None)
        if chart and chart.curve:
            found.append((design.name, chart.curve))
            titles.add(chart.title)
    if not found:
        return None
    first = found[0][1]
    found = [(name, curve) for name, curve in found if curve.x_axis.title == first.x_axis.title]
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
        titles.pop() if len(titles) == 1 else f"Each design, by {mid_sentence(first.x_axis.title)}",
        "One curve for each design, with a dot where the design stands.",
        {"data": traces, "layout": layout},
        ["Design", first.x_axis.title, y_axis.title],
        rows,
    )


def _intervals(comparison: Comparison) -> Chart | None:
    found = [(d.name, each) for d, outcome in comparison.outcomes if (each := outcome.estimate)]
    if not found:
        return None
    figure = found[0][1].point.figure
    names = [f"{name} ({each.how})" if each.how else name for name, each in found]
    title, caption = "Each estimate with its interval", "Overlap alone is no test of a difference."
    intervals = [
        Interval(name, each.point.value, each.low.value or 0, each.high.value)
        for name, (_, each) in zip(names, found, strict=True)
    ]
    if figure.is_share:
        inside = [
            replace(each, estimate=min(each.estimate or 0, each.high or 0)) for each in intervals
        ]
        return share_interval_chart(title, caption, curves.share_axis(figure.label), inside)
    if figure.format is figures.count:
        return share_interval_chart(title, caption, curves.count_axis(figure.label), intervals)
    return interval_chart(title, caption, curves.ratio_axis(figure.label), intervals)


def _bars(comparison: Comparison) -> Chart | None:
    """For results that have neither, such as pilot data."""
    firsts = [(d.name, o.lead) for d, o in comparison.outcomes]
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
