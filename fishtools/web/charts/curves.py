"""The charts that many calculators share: power curves, CV curves and sampling distributions."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from fishtools.stats import rounding
from fishtools.stats.domains import MAX_YEARS
from fishtools.stats.power import Goal
from fishtools.stats.results import Numbers
from fishtools.stats.significance import Test
from fishtools.tables.wanted import mid_sentence
from fishtools.web.results.outcome import Outcome
from fishtools.web.results.plans import PUBLISHED, REALISTIC
from fishtools.web.schema import figures

from .specs import Axis, Chart, Line, Marks, colour, line_chart, rule, spread

_PLAIN_RATIOS = (0.1, 0.25, 0.4, 0.5, 0.6, 0.7, 0.8, 0.85, 0.9, 1.1, 1.2, 1.3, 1.5, 2, 3, 5, 10)


def count_axis(title: str) -> Axis:
    return Axis(title, lambda value: f"{value:,.0f}")


def share_axis(title: str) -> Axis:
    return Axis(title, lambda value: f"{100 * value:.4g}%", is_share=True)


def ratio_axis(title: str) -> Axis:
    return Axis(title, lambda value: figures.ratio(value, {}), log=True)


def power_axis(outcome: Outcome) -> Axis:
    target = outcome.inputs["target_power"]
    return Axis(
        "Power", lambda power: rounding.chance(power, target, 1), is_share=True, limits=(0, 1.02)
    )


def cv_axis(outcome: Outcome, title: str) -> Axis:
    target = outcome.inputs["target_cv"]
    return Axis(title, lambda cv: rounding.percent(cv, target), is_share=True, from_zero=True)


def test_of(outcome: Outcome) -> Test:
    return Test(outcome.inputs["alpha"], outcome.inputs["alternative"])


def goal_of(outcome: Outcome) -> Goal:
    return Goal(outcome.inputs["ratio"], test_of(outcome), outcome.inputs["target_power"])


def marks(outcome: Outcome, x: float, y: float | None, target: str) -> Marks:
    method = outcome.inputs["method"]
    name = "Your design" if outcome.tool.is_plan else "Your data"
    return Marks(
        (x, y),
        outcome.inputs[target],
        f"Target {rounding.as_typed(outcome.inputs[target])}",
        name if method == "formula" else f"{name} ({method})",
    )


def by_formula(outcome: Outcome, caption: str) -> str:
    """Say so where the curves and the marked design come from different methods."""
    mixed = outcome.tool.has_formula and outcome.inputs["method"] != "formula"
    return f"{caption} The curves come from the formula." if mixed else caption


def power_chart(
    outcome: Outcome,
    title: str,
    caption: str,
    axis: Axis,
    x: Numbers,
    lines: Sequence[Line],
    at: float,
) -> Chart:
    own = marks(outcome, at, outcome.result.power, "target_power")
    caption = by_formula(outcome, caption)
    return line_chart(title, caption, axis, power_axis(outcome), x, lines, own)


def twin_chart(
    outcome: Outcome,
    caption: str,
    axis: Axis,
    x: Numbers,
    curves: tuple[Numbers, Numbers],
    design: tuple[float, float | None],
    *others: Line,
) -> Chart:
    """Power with real variation, on which the design is marked, and then as published."""
    lines = [Line(REALISTIC, curves[0]), Line(PUBLISHED, curves[1]), *others]
    own = replace(marks(outcome, *design, "target_power"), design_name="Your design")
    title = f"Power against {mid_sentence(axis.title.partition(',')[0])}"
    return line_chart(title, by_formula(outcome, caption), axis, power_axis(outcome), x, lines, own)


def cv_chart(
    outcome: Outcome,
    title: str,
    caption: str,
    axis: Axis,
    x: Numbers,
    lines: Sequence[Line],
    at: float,
    of: tuple[str, str] = ("cv_phos", "CV of pHOS"),
) -> Chart:
    own = getattr(outcome.result, of[0])
    y_axis = cv_axis(outcome, of[1])
    # A CV runs away as effort nears zero, which would flatten the part of the curve that matters.
    top = 3 * max(own or 0, outcome.inputs["target_cv"])
    values = np.concatenate([np.asarray(line.y, dtype=float) for line in lines])
    if (values[np.isfinite(values)] > top).any() and (values < top).any():
        y_axis = replace(y_axis, limits=(0, top))
    own_marks = marks(outcome, at, own, "target_cv")
    return line_chart(title, by_formula(outcome, caption), axis, y_axis, x, lines, own_marks)


def years_shown(own: int, needed: int | None, fewest: int = 1) -> Numbers:
    most = min(max(10, 2 * own, round(1.25 * (needed or 20))), MAX_YEARS)
    return spread(fewest, most, own, needed, whole=True).astype(int)


def counts_shown(own: int, needed: int | None, fewest: int = 1) -> Numbers:
    top = max(1.5 * own, 1.25 * min(needed or 3 * own, 50 * own), 10)
    return spread(fewest, top, own, needed, whole=True)


def rates_shown(own: float, needed: float | None = None, top: float = 1.0) -> Numbers:
    return spread(min(own, needed or 1, top / 50), top, own, needed, top)


def neighbours(ratio: float) -> list[float]:
    """The ratio, then a smaller and a larger effect in the same direction."""
    if ratio == 1:
        return [1.0, 0.8, 1.25]
    near = []
    for size in np.log(ratio) * np.array([0.6, 1.5]):
        plain = min(_PLAIN_RATIOS, key=lambda each: abs(np.log(each) - size))
        is_close = abs(np.log(plain) / size - 1) < 0.25
        near.append(plain if is_close else float(figures.ratio(np.exp(size), {}).replace(",", "")))
    return list(dict.fromkeys([ratio, *near]))


def ratio_lines(
    ratio: float, noun: str, power_at: Callable[[float], Numbers], below: float = np.inf
) -> list[Line]:
    shown = [each for each in neighbours(ratio) if each < below or each == ratio]
    return [Line(f"{noun} {each:,.5g}", power_at(each)) for each in shown]


def ratios_around(outcome: Outcome, ratio: float) -> Numbers:
    """Ratios on both sides of 1, past the user's own and the detectable ones."""
    result = outcome.result
    known = [r for name, r in vars(result).items() if "detectable_ratio" in name and r]
    reach = max(1.3 * np.abs(np.log(known or [10])).max(), 1.2 * abs(np.log(ratio)), 1e-3)
    return np.unique([*np.exp(np.arange(-20, 21) * reach / 20), ratio])


def twins_by_ratio(
    outcome: Outcome,
    title: str,
    design: tuple[float, float | None],
    realistic: Callable[[Numbers], Numbers],
    published: Callable[[Numbers], Numbers],
) -> Chart:
    x = ratios_around(outcome, design[0])
    caption = "The further the truth is from 1, the easier it is to detect."
    return twin_chart(outcome, caption, ratio_axis(title), x, (realistic(x), published(x)), design)


def distribution(outcome: Outcome, axis: Axis, centre: float | None) -> Iterator[Chart]:
    """The estimate's distribution, where the method gives one."""
    if (histogram := outcome.result.distribution) is None or centre is None:
        return
    edges = axis.texts(histogram.edges)
    spans = [f"{low} to {high}" for low, high in pairwise(edges)]
    series = {"All samples": histogram.shares}
    if any(histogram.significant_shares):
        series["Significant"] = histogram.significant_shares
    texts = [[f"{100 * share:.2f}%" for share in shares] for shares in series.values()]
    traces = [
        {
            "type": "scatter",
            "mode": "lines",
            "name": name,
            "x": [edge for edge in histogram.edges for _ in range(2)],
            "y": [0, *(share for share in shares for _ in range(2)), 0],
            "text": [
                "",
                *(f"{s}: {t}" for s, t in zip(spans, texts[index], strict=True) for _ in range(2)),
                "",
            ],
            "fill": "tozeroy",
            "fillcolor": f"var(--fill-{index + 1})",
            "line": {"color": colour(index), "width": 1.5, "dash": "dot" if index else "solid"},
            "hovertemplate": "%{text}<extra>%{fullData.name}</extra>",
        }
        for index, (name, shares) in enumerate(series.items())
    ]
    is_plan = outcome.tool.is_plan
    layout = {
        "xaxis": axis.spec(histogram.edges),
        "yaxis": Axis("Share of samples", is_share=True, from_zero=True).spec(),
        "shapes": [rule(centre, "True value" if is_plan else "Your estimate", vertical=True)],
    }
    yield Chart(
        "Distribution of the estimate" if is_plan else "Bootstrap distribution",
        "What repeats of this study would estimate."
        if is_plan
        else "What repeats of this study would estimate, if your estimate were the truth.",
        {"data": traces, "layout": layout},
        [axis.title, *series],
        list(zip(spans, *texts, strict=True)),
    )
