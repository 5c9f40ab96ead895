"""Ratios with their confidence intervals, one above another."""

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
    high = row.high or math.inf
    points = [
        (max(row.low, left), "triangle-left" if row.low < left else "line-ns-open", 9),
        (min(high, right), "triangle-right" if high > right else "line-ns-open", 9),
    ]
    if row.estimate:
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
    values = [
        v for row in rows for v in (row.estimate, row.low, row.high) if v and 1e-30 < v < 1e30
    ]
    left, right = min([*values, 1]) / 1.3, max([*values, 1]) * 1.3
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
        _trace(row, position, "{1} ({2} to {3})".format(*table[position]), left, right)
        for position, row in enumerate(rows)
    ]
    layout = {
        "xaxis": axis.spec([left, right])
        | {"range": [math.log10(left / 1.1), math.log10(right * 1.1)]},
        "yaxis": {
            "title": {"text": "Estimate from"},
            "tickvals": list(range(len(rows))),
            "ticktext": [plain(row.name, wrap=16) for row in rows],
            "range": [len(rows) - 0.4, -0.6],
            "showgrid": False,
        },
        "shapes": [rule(1, vertical=True)],
        "showlegend": False,
        "height": max(340, 90 + 22 * len(rows)),
    }
    headings = ["Estimate from", axis.title, "Lower end", "Upper end"]
    return Chart(title, caption, {"data": traces, "layout": layout}, headings, table)
