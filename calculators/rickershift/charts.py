from collections.abc import Iterator

import numpy as np

from calculators.common.before_after.steps import mark_full_effect
from fishtools.stats import RickershiftResult
from fishtools.stats.core.rounding import significant
from fishtools.web.charts.specs import Axis, Chart, Spec, colour, listed
from fishtools.web.results.outcome import Outcome

_SYMBOLS = ("circle", "diamond")


def _periods(result: RickershiftResult) -> Iterator[tuple[int, str, list[int]]]:
    """Each period's style, name and rows."""
    after = result.series.after
    for style, name in enumerate(["Before", "After"] if any(after) else ["All years"]):
        yield style, name, [row for row, is_after in enumerate(after) if is_after == style]


def _points(style: int, name: str, rows: list[int], *columns: tuple[object, ...]) -> Spec:
    x, y, text = ([column[row] for row in rows] for column in columns)
    return {
        "type": "scatter",
        "mode": "markers",
        "name": name,
        "showlegend": False,
        "x": x,
        "y": y,
        "text": text,
        "marker": {"color": colour(style), "symbol": _SYMBOLS[style], "size": 8},
        "hovertemplate": "%{text}<extra></extra>",
    }


def _curves(result: RickershiftResult) -> Chart:
    series, spawner_axis, recruit_axis = (
        result.series,
        Axis("Spawners", from_zero=True),
        Axis("Recruits", from_zero=True),
    )
    columns = [
        map(str, series.years),
        *(spawner_axis.texts(c) for c in (series.spawners, series.recruits)),
    ]
    table = [[*row, ""] for row in zip(*columns, strict=True)]
    texts = tuple("{}: {} spawners, {} recruits".format(*row) for row in table)
    grid, traces = np.linspace(0, 1.05 * max(series.spawners), 60), []
    for style, name, rows in _periods(result):
        fitted = result.fitted_recruits(np.take(series.spawners, rows), bool(style))
        for row, text in zip(rows, recruit_axis.texts(fitted), strict=True):
            table[row][-1] = text
        traces.append(_points(style, name, rows, series.spawners, series.recruits, texts))
        traces.append(
            {
                "type": "scatter",
                "mode": "lines",
                "name": name,
                "x": listed(grid),
                "y": listed(result.fitted_recruits(grid, bool(style))),
                "line": {"color": colour(style), "dash": "dash" if style else "solid"},
                "hovertemplate": "%{x:,.3r} spawners: %{y:,.3r} recruits<extra></extra>",
            }
        )
    layout = {
        "xaxis": spawner_axis.spec(series.spawners),
        "yaxis": recruit_axis.spec(series.recruits),
    }
    return Chart(
        "Recruits against spawners",
        "Points are brood years, and curves are the fitted medians.",
        {"data": traces, "layout": layout},
        ["Brood year", "Spawners", "Recruits", "Fitted recruits"],
        table,
    )


def _productivity(result: RickershiftResult) -> Chart:
    years, axis = result.series.years, Axis("Recruits per spawner", significant, log=True)
    own, levels = (tuple(listed(values)) for values in result.productivities())
    table = list(zip(map(str, years), axis.texts(own), axis.texts(levels), strict=True))
    texts, traces = tuple(f"{year}: {text}" for year, text, _ in table), []
    for style, name, rows in _periods(result):
        level = {
            "type": "scatter",
            "mode": "lines",
            "name": f"{name}: average {table[rows[0]][2]}",
            "x": [years[rows[0]] - 0.5, years[rows[-1]] + 0.5],
            "y": [levels[rows[0]]] * 2,
            "line": {"color": colour(style), "dash": "dash" if style else "solid"},
            "hovertemplate": f"{name}: {table[rows[0]][2]}<extra></extra>",
        }
        traces += [_points(style, name, rows, years, own, texts), level]
    layout = {"xaxis": Axis("Brood year").spec() | {"tickformat": "d"}, "yaxis": axis.spec(own)}
    return Chart(
        "Recruits per spawner, by brood year",
        "The effect of crowding is taken out.",
        {"data": traces, "layout": layout},
        ["Brood year", "Recruits per spawner", "Average of its period"],
        table,
    )


def charts(outcome: Outcome[RickershiftResult]) -> Iterator[Chart]:
    yield mark_full_effect(outcome, _productivity(outcome.result))
    yield _curves(outcome.result)
