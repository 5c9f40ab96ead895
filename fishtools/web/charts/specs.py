"""The parts of a chart, and charts of lines and of bars.

Colours are CSS variables, which the page's script resolves for the light or the dark theme.
"""

import html
import math
import textwrap
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from fishtools.stats.core.results import Numbers
from fishtools.stats.core.rounding import round_step

Spec = dict[str, Any]

_DASHES = ("solid", "dash", "dot", "dashdot", "longdash", "longdashdot")
INK = "var(--ink)"
GAP = "–"
# A chart may go into a proposal, so none of its words speak to the user.
THIS_DESIGN = "This design"


def colour(index: int) -> str:
    return f"var(--series-{index % 6 + 1})"


def plain(text: str, wrap: int | None = None) -> str:
    """Plotly reads HTML in labels, and %{...} in hover text."""
    if wrap:
        return "<br>".join(map(plain, textwrap.wrap(text, wrap, max_lines=2, placeholder="…")))
    return html.escape(text, quote=False).replace("%{", "%\u200b{")


@dataclass(frozen=True)
class Axis:
    title: str
    format: Callable[[float], str] = lambda value: f"{float(f'{value:.4g}'):,.10g}"
    is_share: bool = False
    log: bool = False
    limits: tuple[float, float] | None = None
    from_zero: bool = False

    def texts(self, values: Iterable[float | None]) -> list[str]:
        return [GAP if value is None else self.format(value) for value in values]

    def spec(self, values: Iterable[float | None] = ()) -> Spec:
        spec: Spec = {"title": {"text": plain(self.title)}, "tickformat": ",~g"}
        if self.is_share:
            spec["tickformat"] = ",~p"
        if self.limits:
            spec["range"] = self.limits
        elif self.from_zero:
            spec["rangemode"] = "tozero"
        shown = [value for value in values if value]
        if self.log:
            spec |= {"type": "log", **_log_ticks(shown)}
        elif shown and max(shown) >= 1e6 and not self.is_share:
            spec["tickformat"] = ",.0f"
        return spec


def _log_ticks(values: Sequence[float]) -> Spec:
    """Round numbers, in place of Plotly's crowd of single digits."""
    if not values or not 3 < (span := max(values) / min(values)) < 1e5:
        return {}
    steps = (1, 1.5, 2, 3, 5, 7) if span < 12 else (1, 2, 5) if span < 300 else (1,)
    decades = range(math.floor(math.log10(min(values))), math.ceil(math.log10(max(values))) + 1)
    return {"tickvals": [step * 10.0**decade for decade in decades for step in steps]}


@dataclass(frozen=True)
class Chart:
    title: str
    caption: str
    spec: Spec
    headings: Sequence[str] = ()
    rows: Iterable[Sequence[str]] = ()
    # The first line and the design on it, for a comparison to draw beside others.
    curve: "Curve | None" = None
    # Headings, then rows of plain numbers, for a workbook.
    unrounded: Sequence[Sequence[Any]] = ()

    @property
    def hint(self) -> str:
        """What a click does. It is kept out of the caption, which goes into print and downloads."""
        if any(trace.get("meta") for trace in self.spec["data"]):
            return "Click the curve to use that design."
        opens = any("customdata" in trace for trace in self.spec["data"])
        return "Click a point to open that design." if opens else ""


def listed(values: Numbers) -> list[Any]:
    """Plain numbers for JSON, with None for a gap."""
    numbers = np.asarray(values, dtype=float).tolist()
    return [number if math.isfinite(number) else None for number in numbers]


def spread(
    low: float, high: float, *marked: float | None, whole: bool = False, most: int = 55
) -> Numbers:
    """Round values from `low` to `high` for a curve, with the marked ones among them."""
    step = round_step(max((high - low) / most, 1 if whole else 1e-300))
    steps = range(math.ceil(low / step), math.floor(high / step + 1e-9) + 1)
    values = {float(f"{index * step:.12g}") for index in steps} | {low}
    return np.array(sorted(values | {m for m in marked if m is not None and low <= m <= high}))


def rule(value: float, label: str = "", vertical: bool = False, dash: str = "4px,3px") -> Spec:
    """A line across the whole plot."""
    along, across = ("y", "x") if vertical else ("x", "y")
    return {
        "type": "line",
        f"{along}ref": "paper",
        f"{along}0": 0,
        f"{along}1": 1,
        f"{across}0": value,
        f"{across}1": value,
        "line": {"color": "var(--muted)", "width": 1.25, "dash": dash},
        "name": plain(label),
        "showlegend": bool(label),
    }


def design_marker(x: float, y: float, text: str, name: str = THIS_DESIGN) -> Spec:
    return {
        "type": "scatter",
        "mode": "markers",
        "name": name,
        "x": [x],
        "y": [y],
        "marker": {"size": 12, "color": INK, "line": {"width": 2, "color": "var(--surface)"}},
        "cliponaxis": False,
        "hovertemplate": f"{plain(text)}<extra>{name}</extra>",
    }


def star(x: float, y: float, text: str, name: str) -> Spec:
    """Marks the best of the designs on a curve."""
    marker = {"symbol": "star-open", "size": 24, "color": colour(1), "line": {"width": 2}}
    return design_marker(x, y, text, name) | {"marker": marker}


@dataclass(frozen=True)
class Line:
    """`style` picks the colour and the dash.

    `sets` is for a line whose points are designs: a click sets that variable to the point's x. It
    may start with other settings, as in "ratio=2&tagged".
    """

    name: str
    y: Numbers
    style: int | None = None
    sets: str = ""


@dataclass(frozen=True)
class Marks:
    """The user's own design and the target, on a chart."""

    design: tuple[float, float | None] | None = None
    target: float | None = None
    target_name: str = "Target"
    design_name: str = THIS_DESIGN


@dataclass(frozen=True)
class Curve:
    x_axis: Axis
    y_axis: Axis
    x: Numbers
    y: Numbers
    marks: Marks


def line_chart(
    title: str,
    caption: str,
    x_axis: Axis,
    y_axis: Axis,
    x: Numbers,
    lines: Sequence[Line],
    marks: Marks,
    with_points: bool = False,
) -> Chart:
    xs = listed(x)
    columns = [x_axis.texts(xs)]
    places = list(map(plain, columns[0]))
    traces: list[Spec] = []
    for index, line in enumerate(lines):
        ys = listed(line.y)
        columns.append(y_axis.texts(ys))
        style = index if line.style is None else line.style
        dash = _DASHES[(style + style // 6) % 6]
        traces.append(
            {
                "type": "scatter",
                "mode": "lines+markers" if with_points or len(xs) < 4 else "lines",
                "name": plain(line.name),
                "x": xs,
                "y": ys,
                "text": [f"{a}: <b>{b}</b>" for a, b in zip(places, columns[-1], strict=True)],
                "line": {"color": colour(style), "dash": dash, "width": 2.5},
                "meta": line.sets,
                "hovertemplate": "%{text}<extra>%{fullData.name}</extra>",
            }
        )
    if marks.design and (at := marks.design[1]) is not None:
        text = f"{x_axis.format(marks.design[0])}: {y_axis.format(at)}"
        traces.append(design_marker(marks.design[0], at, text, marks.design_name))
    layout = {
        "xaxis": x_axis.spec(xs),
        "yaxis": y_axis.spec(y for trace in traces for y in trace["y"]),
        "shapes": [] if marks.target is None else [rule(marks.target, marks.target_name)],
    }
    headings = [x_axis.title, *(line.name for line in lines)]
    rows = list(zip(*columns, strict=True))
    exact = [headings, *zip(xs, *(trace["y"] for trace in traces[: len(lines)]), strict=True)]
    curve = Curve(x_axis, y_axis, x, lines[0].y, marks) if lines and marks.design else None
    return Chart(title, caption, {"data": traces, "layout": layout}, headings, rows, curve, exact)


def bar_chart(
    title: str, caption: str, x_title: str, y_axis: Axis, names: Sequence[str], bars: Sequence[Line]
) -> Chart:
    """A group of bars for each name. Patterns tell the bars apart without colour."""
    texts = [y_axis.texts(listed(bar.y)) for bar in bars]
    traces = [
        {
            "type": "bar",
            "name": plain(bar.name),
            "x": [plain(name) for name in names],
            "y": listed(bar.y),
            "hovertext": texts[index],
            "marker": {"color": colour(index), "pattern": {"shape": ("", "/", ".")[index % 3]}},
            "hovertemplate": "%{x}: <b>%{hovertext}</b><extra>%{fullData.name}</extra>",
        }
        for index, bar in enumerate(bars)
    ]
    layout = {"xaxis": {"title": {"text": x_title}, "type": "category"}, "yaxis": y_axis.spec()}
    headings, rows = [x_title, *(bar.name for bar in bars)], list(zip(names, *texts, strict=True))
    return Chart(title, caption, {"data": traces, "layout": layout}, headings, rows)
