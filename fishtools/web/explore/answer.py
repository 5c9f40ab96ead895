"""What an exploration comes to, for its sentence."""

from itertools import pairwise
from typing import Any

from fishtools.stats.core import rounding
from fishtools.tables.wanted import mid_sentence

from .display import axis_of, value_of
from .grid import Grid


def _where_met(xs: list[str], met: list[bool]) -> dict[str, Any]:
    """The stretch of a line that meets the target, if it is all in one piece."""
    if sum(a != b for a, b in pairwise([False, *met, False])) != 2:
        return {}
    inside = [x for x, is_met in zip(xs, met, strict=True) if is_met]
    return {"met_from": not met[0] and inside[0], "met_to": not met[-1] and inside[-1]}


def context(grid: Grid) -> dict[str, Any]:
    sweep, inputs = grid.sweep, grid.form.inputs
    figure, axis = grid.tool.result_figures[sweep.figure], axis_of(sweep.vary)
    model = grid.tool.answering(inputs)
    is_lead = sweep.figure == model.key_figures[0]
    # The leading figure needs no setting apart, unless its label says which model it is from.
    is_plain = is_lead and not (grid.tool.models and grid.tool.models.reporting(sweep.figure))
    label = (figure.brief or figure).label if is_plain else figure.label
    about = {"figure": label, "scope": model.scope if is_lead else ""}
    points = sorted(
        (point for point in grid.points if value_of(grid, point) is not None),
        key=lambda point: point.at[sweep.vary.name],
    )
    if not points:
        return {**about, "count": 0}
    values = [value_of(grid, point) for point in points]
    xs = axis.texts(point.at[sweep.vary.name] for point in points)
    is_steady = not sweep.by and values in (sorted(values), sorted(values, reverse=True))
    ends = (values[0], values[-1]) if is_steady else (min(values), max(values))
    own_x, own_value = sweep.vary.value_in(inputs), value_of(grid, grid.design)
    words = {
        **about,
        "count": len(points),
        "varied": mid_sentence(sweep.vary.label.partition(",")[0]),
        "second": sweep.by and mid_sentence(sweep.by.label.partition(",")[0]),
        "first_x": xs[0],
        "last_x": xs[-1],
        "is_steady": is_steady,
        "ends": [figure.format(value, inputs) for value in ends],
        "own_x": None
        if own_x is None
        else axis.format(float(f"{own_x:.4g}") if own_x % 1 else own_x),
        "own_value": None if own_value is None else figure.format(own_value, inputs),
        **dict.fromkeys(("target", "met", "met_from", "met_to")),
    }
    if figure.target and figure.target not in points[0].at:
        target = inputs[figure.target]
        met = [value >= target if figure.best is max else value <= target for value in values]
        words |= {"target": rounding.as_typed(target), "met": sum(met)}
        words |= {} if sweep.by else _where_met(xs, met)
    return words
