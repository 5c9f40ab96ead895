"""Estimates with their confidence intervals, one above another."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from .specs import Axis, Chart, Spec, colour, plain, rule

_SYMBOLS = ("circle", "diamond", "square")


@dataclass(frozen=True)
class Interval:
    """None stands for an infinite value."""

    name: str
    estimate: float | None
    low: float
    high: float | None
    style: int = 0


def _trace(row: Interval, position: int, text: str, left: float, right: float) -> Spec:
    """An end that the log axis cannot show is an arrow at its edge."""
    high = math.inf if row.high is None else row.high
    points = [
        (max(row.low, left), "triangle-left" if row.low < left else "line-ns-open", 9),
        (min(high, right), "triangle-right" if high > right else "line-ns-open", 9),
    ]
    if row.estimate is not None and row.estimate >= left:
        points.insert(1, (row.estimate, _SYMBOLS[row.style], 13 if row.style else 10))
    x, symbols, sizes = zip(*points, strict=True)
    return {
        "type": "scatter",
        "mode": "lines+markers",
        "x": x,
        "y": [position] * len(x),
        "marker": {"symbol": symbols, "size": sizes, "color": colour(row.style)},
        "line": {"color": colour(row.style), "width": 2},
        "hovertemplate": f"{plain(row.name)}: {text}<extra></extra>",
    }


def interval_chart(title: str, caption: str, axis: Axis, rows: Sequence[Interval]) -> Chart:
    """Ratios on a log axis, against a line at 1."""
    values = [
        v for row in rows for v in (row.estimate, row.low, row.high) if v and 1e-30 < v < 1e30
    ]
    left, right = min([*values, 1]) / 1.3, max([*values, 1]) * 1.3
    x_axis = axis.spec([left, right]) | {"range": [math.log10(left / 1.1), math.log10(right * 1.1)]}
    layout = {"xaxis": x_axis, "shapes": [rule(1, "No difference", vertical=True)]}
    return _chart(title, caption, axis, rows, (left, right), layout)


def share_interval_chart(
    title: str, caption: str, axis: Axis, rows: Sequence[Interval], rules: Sequence[Spec] = ()
) -> Chart:
    """On a plain axis from 0, which reaches past the intervals and the rules."""
    ends = (row.low if row.high is None else row.high for row in rows)
    right = 1.2 * max(*ends, *(each["x0"] for each in rules), 1e-6)
    top = min(right, 1.02) if axis.is_share else right
    x_axis = axis.spec([right]) | {"range": [-0.02 * right, top]}
    return _chart(title, caption, axis, rows, (0, right), {"xaxis": x_axis, "shapes": list(rules)})


def _chart(
    title: str,
    caption: str,
    axis: Axis,
    rows: Sequence[Interval],
    edges: tuple[float, float],
    layout: Spec,
) -> Chart:
    table = [
        [
            row.name,
            *(
                "no limit" if v is None else axis.format(v)
                for v in (row.estimate, row.low, row.high)
            ),
        ]
        for row in rows
    ]
    traces = [
        _trace(row, position, "{1} ({2} to {3})".format(*table[position]), *edges)
        for position, row in enumerate(rows)
    ]
    layout |= {
        "yaxis": {
            "title": {"text": "Data"},
            "tickvals": list(range(len(rows))),
            "ticktext": [plain(row.name, wrap=20) for row in rows],
            "range": [len(rows) - 0.4, -0.6],
            "showgrid": False,
            "ticklabeloverflow": "allow",  # or Plotly measures every label at each step of drawing
        },
        "height": max(240, 80 + 30 * len(rows)),
    }
    headings = ["Data", axis.title, "Lower end", "Upper end"]
    return Chart(title, caption, {"data": traces, "layout": layout}, headings, table)
