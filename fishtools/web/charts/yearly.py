"""Each year's estimate with its interval, for one or more groups."""

from collections.abc import Mapping, Sequence
from itertools import chain

from .specs import Axis, Chart, Spec, colour, plain

_SYMBOLS = ("circle", "diamond")
# An estimate, and the two ends of its interval.
Estimate = tuple[float, float, float]


def year_axis(years: Sequence[str], noun: str = "Year") -> Spec:
    """Labels, which need not be numbers, at 0, 1, 2 and so on."""
    every = -(-len(years) // 10)
    return {
        "title": {"text": noun},
        "tickvals": list(range(0, len(years), every)),
        "ticktext": [plain(year, wrap=12) for year in years[::every]],
        "range": [-0.7, len(years) - 0.3],
        "showgrid": False,
    }


def yearly_chart(
    title: str,
    caption: str,
    axis: Axis,
    years: Sequence[str],
    groups: Mapping[str, Sequence[Estimate]],
    rules: Sequence[Spec] = (),
    noun: str = "Year",
) -> Chart:
    traces, columns = [], []
    for index, (name, rows) in enumerate(groups.items()):
        texts = ["{} ({} to {})".format(*axis.texts(row)) for row in rows]
        columns.append(texts)
        aside = 0.25 * (index - (len(groups) - 1) / 2)
        traces.append(
            {
                "type": "scatter",
                "mode": "markers",
                "name": plain(name),
                "showlegend": len(groups) > 1,
                "x": [row + aside for row in range(len(rows))],
                "y": [own for own, _, _ in rows],
                "error_y": {
                    "array": [high - own for own, _, high in rows],
                    "arrayminus": [own - low for own, low, _ in rows],
                    "color": colour(index),
                    "width": 3,
                },
                "marker": {"color": colour(index), "symbol": _SYMBOLS[index % 2], "size": 9},
                "text": [plain(f"{year}: {text}") for year, text in zip(years, texts, strict=True)],
                "hovertemplate": "%{text}<extra></extra>",
            }
        )
    layout = {"xaxis": year_axis(years, noun), "yaxis": axis.spec(), "shapes": list(rules)}
    table = list(zip(years, *columns, strict=True))
    ends = [f"{name}{end}" for name in groups for end in ("", ", lower end", ", upper end")]
    exact = [
        [noun, *ends],
        *([year, *chain(*row)] for year, *row in zip(years, *groups.values(), strict=True)),
    ]
    spec = {"data": traces, "layout": layout}
    return Chart(title, caption, spec, [noun, *groups], table, unrounded=exact)
