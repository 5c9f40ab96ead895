"""Contour maps of one figure over two inputs."""

import math
from collections.abc import Sequence

import numpy as np

from fishtools.stats.core.results import Numbers
from fishtools.stats.core.rounding import round_step
from fishtools.tables.wanted import mid_sentence

from .specs import INK, Axis, Chart, Marks, Spec, design_marker, listed, plain


def _levels(values: Sequence[float], target: float | None) -> Spec:
    """Round levels that leave out the steep corner where a CV runs away."""
    low, high = np.quantile(values, [0, 0.93])
    if target is not None and low < target <= max(values):
        high = max(high, target)
    rough = (high - low) / 10
    if not rough > 1e-9 * abs(high):
        return {}
    size = round_step(rough)
    return {"start": size * (low // size + 1), "end": size * (high // size), "size": size}


def _runs(levels: Spec, target: float | None) -> list[Spec]:
    """The levels on each side of the target, whose own line would strike through their labels."""
    if not levels:
        return []
    start, end, size = levels["start"], levels["end"], levels["size"]
    every = [start + step * size for step in range(round((end - start) / size) + 1)]
    mark = -math.inf if target is None else target
    sides = [[at for at in every if sign * (at - mark) > 0.6 * size] for sign in (-1, 1)]
    return [{"start": side[0], "end": side[-1] + size / 9, "size": size} for side in sides if side]


def contour_chart(
    title: str,
    caption: str,
    axes: tuple[Axis, Axis, Axis],
    x: Numbers,
    y: Numbers,
    z: Numbers,
    marks: Marks,
) -> Chart:
    """`z` has a row for each `y`. The table shows at most ten of its columns."""
    x_axis, y_axis, z_axis = axes
    xs, ys, zs = listed(x), listed(y), [listed(row) for row in z]
    x_texts, y_texts, z_texts = x_axis.texts(xs), y_axis.texts(ys), [z_axis.texts(r) for r in zs]
    known = [value for row in zs for value in row if value is not None]
    number_format = ".3~p" if z_axis.is_share else ",.4~r"
    grid = {"type": "contour", "x": xs, "y": ys, "z": zs, "connectgaps": False, "showscale": False}
    levels = _levels(known, marks.target) if known else {}
    traces: list[Spec] = [
        grid
        | {
            "text": z_texts,
            "colorscale": [[0, "var(--map-low)"], [1, "var(--map-high)"]],
            "contours": levels | {"showlines": False},
            "hoverongaps": False,
            "hovertemplate": f"{plain(x_axis.title)}: %{{x}}<br>{plain(y_axis.title)}: %{{y}}<br>"
            f"{plain(z_axis.title)}: <b>%{{text}}</b><extra></extra>",
        }
    ]

    def lines(levels: Spec, line: Spec, name: str = "") -> Spec:
        labels = {"showlabels": True, "labelformat": number_format, "labelfont": {"color": INK}}
        contours = levels | labels | {"coloring": "none"}
        legend = {"name": name, "showlegend": bool(name), "hoverinfo": "skip"}
        return grid | legend | {"contours": contours, "line": line}

    target = (
        marks.target if known and marks.target and min(known) < marks.target < max(known) else None
    )
    traces += [lines(run, {"color": "var(--muted)", "width": 0.6}) for run in _runs(levels, target)]
    if target:
        level = {"start": target, "end": target, "size": 1}
        traces.append(lines(level, {"color": "var(--series-2)", "width": 3.5}, marks.target_name))
    if marks.design and (at := marks.design[1]) is not None:
        text = f"{x_axis.format(marks.design[0])}, {y_axis.format(at)}"
        traces.append(design_marker(marks.design[0], at, text))
    layout = {"xaxis": x_axis.spec(xs), "yaxis": y_axis.spec(ys), "height": 380}
    every = -(-len(xs) // 10)
    columns = slice(every - 1, None, every)
    headings = [f"{y_axis.title} (rows) by {mid_sentence(x_axis.title)}", *x_texts[columns]]
    rows = [[name, *texts[columns]] for name, texts in zip(y_texts, z_texts, strict=True)]
    return Chart(title, caption, {"data": traces, "layout": layout}, headings, rows)
