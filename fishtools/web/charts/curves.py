"""The charts that many calculators share: power curves, CV curves and sampling distributions."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from fishtools.stats.core import rounding
from fishtools.stats.core.domains import MAX_YEARS
from fishtools.stats.core.power import Goal
from fishtools.stats.core.results import Numbers
from fishtools.stats.core.significance import Test
from fishtools.tables.wanted import mid_sentence
from fishtools.web.results.outcome import Outcome
from fishtools.web.schema import figures

from .specs import THIS_DESIGN, Axis, Chart, Line, Marks, colour, line_chart, rule, spread

_PLAIN_RATIOS = (0.1, 0.25, 0.4, 0.5, 0.6, 0.7, 0.8, 0.85, 0.9, 1.1, 1.2, 1.3, 1.5, 2, 3, 5, 10)


def count_axis(title: str) -> Axis:
    return Axis(title, lambda value: f"{value:,.0f}")


def share_axis(title: str) -> Axis:
    return Axis(title, lambda value: f"{100 * value:.4g}%", is_share=True)


def ratio_axis(title: str) -> Axis:
    return Axis(title, lambda value: figures.ratio(value, {}), log=True)


def power_axis(target: float) -> Axis:
    return Axis(
        "Chance of detection (power)",
        lambda power: rounding.chance(power, target, 1),
        is_share=True,
        limits=(0, 1.02),
    )


def cv_axis(outcome: Outcome, of: str) -> Axis:
    target = outcome.inputs["target_cv"]
    return Axis(
        f"Uncertainty in {of} (CV)",
        lambda cv: rounding.percent(cv, target),
        is_share=True,
        from_zero=True,
    )


def test_of(outcome: Outcome) -> Test:
    return Test(outcome.inputs["alpha"], outcome.inputs["alternative"])


def goal_of(outcome: Outcome) -> Goal:
    return Goal(outcome.inputs["ratio"], test_of(outcome), outcome.inputs["target_power"])


def marks(outcome: Outcome, x: float, y: float | None, target: str) -> Marks:
    name = THIS_DESIGN if outcome.tool.is_plan else "These data"
    return Marks(
        (x, y),
        outcome.inputs[target],
        f"Target {rounding.as_typed(outcome.inputs[target])}",
        f"{name} ({outcome.inputs['method']})" if _has_two_methods(outcome) else name,
    )


def _has_two_methods(outcome: Outcome) -> bool:
    return outcome.tool.has_formula and outcome.inputs["method"] != "formula"


def by_formula(outcome: Outcome, caption: str) -> str:
    """Say so where the curves and the marked design come from different methods."""
    return f"{caption} Curves are by formula.".strip() if _has_two_methods(outcome) else caption


def own_line(outcome: Outcome, powers: Numbers, variable: str) -> Line:
    """The power by the model that answers, as one of the design's variables changes."""
    return Line(outcome.model.label or "Power", powers, sets=variable)


def power_chart(
    outcome: Outcome, caption: str, axis: Axis, x: Numbers, lines: Sequence[Line], at: float
) -> Chart:
    """An axis of ratios is one of effects, so the title then names none."""
    by = mid_sentence(axis.title.partition(",")[0])
    title = f"Power to detect {outcome.tool.effect(outcome.inputs)}, by {by}"
    if axis.log:
        title = "Power by the size of the true effect"
    own = marks(outcome, at, outcome.lead.value, "target_power")
    y_axis = power_axis(outcome.inputs["target_power"])
    return line_chart(title, by_formula(outcome, caption), axis, y_axis, x, lines, own)


def cv_chart(
    outcome: Outcome,
    caption: str,
    axis: Axis,
    x: Numbers,
    lines: Sequence[Line],
    at: float,
    of: tuple[str, str] = ("cv_phos", "pHOS"),
) -> Chart:
    own = getattr(outcome.result, of[0])
    y_axis = cv_axis(outcome, of[1])
    # A CV runs away as effort nears zero, which would flatten the part of the curve that matters.
    top = 3 * max(own or 0, outcome.inputs["target_cv"])
    values = np.concatenate([np.asarray(line.y, dtype=float) for line in lines])
    if (values[np.isfinite(values)] > top).any() and (values < top).any():
        y_axis = replace(y_axis, limits=(0, top))
    own_marks = marks(outcome, at, own, "target_cv")
    title = f"Precision of {of[1]}, by {mid_sentence(axis.title)}"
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


def ratios_around(outcome: Outcome, ratio: float) -> Numbers:
    """Round ratios on both sides of 1, past the user's own and the detectable ones."""
    known = list(filter(None, outcome.detectable))
    reach = max(1.3 * np.abs(np.log(known or [10])).max(), 1.2 * abs(np.log(ratio)), 1e-3)
    ratios = np.exp(np.arange(-20, 21) * reach / 20).tolist()
    return np.unique(
        [*(each if each == 1 else rounding.effect_outward(each) for each in ratios), ratio]
    )


def by_effect(
    outcome: Outcome, title: str, variable: str, power_at: Callable[[Numbers], Numbers]
) -> Chart:
    x = ratios_around(outcome, own := outcome.inputs[variable])
    line = own_line(outcome, power_at(x), variable)
    return power_chart(outcome, "1 is no difference.", ratio_axis(title), x, [line], own)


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
        "shapes": [rule(centre, "True value" if is_plan else "The estimate", vertical=True)],
    }
    yield Chart(
        "Distribution of the estimate" if is_plan else "Bootstrap distribution",
        "What repeats of this study would estimate."
        if is_plan
        else "What repeats of this study would estimate, if this estimate were the truth.",
        {"data": traces, "layout": layout},
        [axis.title, *series],
        list(zip(spans, *texts, strict=True)),
    )
