from collections.abc import Iterator

import numpy as np

from fishtools.stats import RickershiftResult
from fishtools.stats.rounding import significant
from fishtools.web.charts import Axis, Chart, Spec, colour, listed, rule
from fishtools.web.outcome import Outcome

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
                "name": f"{name}, fitted",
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
        "Each point is a brood year. A curve is the median recruitment that the fit expects.",
        {"data": traces, "layout": layout},
        ["Brood year", "Spawners", "Recruits", "Fitted recruits"],
        table,
    )


def _residuals(result: RickershiftResult) -> Chart:
    series = result.series
    table = [
        [str(y), significant(r, 2)] for y, r in zip(series.years, series.residuals, strict=True)
    ]
    texts = tuple(map(": ".join, table))
    layout = {
        "xaxis": Axis("Brood year").spec() | {"tickformat": "d"},
        "yaxis": Axis("Residual, log scale").spec(),
        "shapes": [rule(0)],
    }
    traces = [
        _points(*period, series.years, series.residuals, texts) for period in _periods(result)
    ]
    return Chart(
        "Residuals by year",
        "Points should scatter evenly around zero. Long runs on one side weaken the test.",
        {"data": traces, "layout": layout},
        ["Brood year", "Residual"],
        table,
    )


def charts(outcome: Outcome) -> Iterator[Chart]:
    yield _curves(outcome.result)
    yield _residuals(outcome.result)
