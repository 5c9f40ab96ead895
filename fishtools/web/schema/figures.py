"""How a result's figures are labelled and rounded, with those that many calculators share."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from fishtools.stats.core import rounding
from fishtools.stats.core.calculation import Inputs

# Not "none", which under "Progeny needed" would read as if no progeny were needed.
OUT_OF_REACH = "out of reach"

Format = Callable[[Any, Inputs], str]


@dataclass(frozen=True)
class Figure:
    """`is_share` plots it as a percentage; `target` names the input that it is meant to reach.

    `brief` is another way to show it, where the model is known and a reader wants plain words.
    """

    label: str
    format: Format
    hint: str = ""
    is_share: bool = False
    target: str = ""
    when_null: str = "no value"
    brief: "Figure | None" = None

    @property
    def best(self) -> Callable[[Iterable[float]], float] | None:
        """`max` or `min`, for a figure by which one design is better than another."""
        return {"target_power": max, "target_cv": min}.get(self.target)


def count(value: float, inputs: Inputs) -> str:
    return f"{value:,.0f}"


def word(value: str, inputs: Inputs) -> str:
    return value


def number(value: float, inputs: Inputs) -> str:
    return rounding.significant(value)


def ratio(value: float, inputs: Inputs) -> str:
    return rounding.significant(value, 2 if value < 1 else 3, beside=1)


def detectable_ratio(value: float, inputs: Inputs) -> str:
    digits = 4 if 1 < value < 2 else 3
    if abs(value - 1) < 0.01:
        digits += 3
    return rounding.significant(rounding.outward(value, value > 1, digits), digits, beside=1)


def detectable_change(value: float, inputs: Inputs) -> str:
    """Rounded up, so that the change shown is large enough."""
    if value >= 3:
        return f"{rounding.outward(value, True, 2):,g}-fold"
    size = rounding.outward(100 * abs(value - 1), True, 3 if value >= 2 else 2)
    return "over 99%" if size >= 100 and value < 1 else f"{size:g}%"


def share(value: float, inputs: Inputs) -> str:
    return rounding.percent(value)


def small_share(value: float, inputs: Inputs) -> str:
    return "under 0.01%" if 0 < abs(value) < 1e-4 else rounding.percent(value, digits=2)


def rate_needed(value: float, inputs: Inputs) -> str:
    return rounding.percent(rounding.outward(value, up=True))


def power(value: float, inputs: Inputs) -> str:
    return rounding.chance(value, inputs.get("target_power"))


def cv(value: float, inputs: Inputs) -> str:
    return rounding.percent(value, inputs.get("target_cv"))


def p_value(value: float, inputs: Inputs) -> str:
    return rounding.p_value(value, inputs["alpha"])


def needed(label: str, hint: str = "The fewest that reach your target.") -> Figure:
    return Figure(label, count, hint, when_null=OUT_OF_REACH)


def rate(label: str) -> Figure:
    hint = "The lowest that reaches your target."
    return Figure(label, rate_needed, hint, is_share=True, when_null=OUT_OF_REACH)


def interval(format: Format, is_share: bool = False) -> dict[str, Figure]:
    return {
        "ci_low": Figure("Interval, lower end", format, is_share=is_share),
        "ci_high": Figure("Interval, upper end", format, is_share=is_share),
    }


def _detectable(change: str) -> Figure:
    label, hint = f"Smallest detectable {change}", "At your target power."
    brief = Figure(label, detectable_change, hint, when_null="none")
    return replace(brief, label=f"{label}, as a ratio", format=detectable_ratio, brief=brief)


LOG_RATIO = {
    "log_ratio": Figure("Log ratio", number, "The natural logarithm of the ratio."),
    "se_log_ratio": Figure("Standard error of the log ratio", number),
    "cv_log_ratio": Figure(
        "CV of the log ratio", share, "Its standard error over its size.", is_share=True
    ),
}
POWER = {
    "power": Figure(
        "Power", power, "The chance of a significant result.", is_share=True, target="target_power"
    ),
    "detectable_ratio_below": _detectable("loss"),
    "detectable_ratio_above": _detectable("gain"),
    "power_mc_se": Figure(
        "Simulation error of the power",
        small_share,
        "One standard error. More simulations make it smaller.",
        is_share=True,
    ),
    **LOG_RATIO,
}
DETECTABLE = ("detectable_ratio_below", "detectable_ratio_above")
SAMPLED = {
    "relative_bias": Figure(
        "Relative bias", small_share, "The mean error as a share of the true value.", is_share=True
    ),
    "undefined_fraction": Figure("Samples with no finite estimate", small_share, is_share=True),
}


def set_apart(figures: Mapping[str, Figure], how: str = "as published") -> dict[str, Figure]:
    """The figures, labelled apart from their twins that hold on real data."""
    return {
        name: replace(figure, label=f"{figure.label}, {how}", brief=figure.brief or figure)
        for name, figure in figures.items()
    }


def finding(prefix: str, of: str, p_hint: str) -> dict[str, Figure]:
    """A ratio's interval and p-value, under names that start with the prefix."""
    return {
        f"{prefix}_ci_low": Figure(f"Interval{of}, lower end", ratio),
        f"{prefix}_ci_high": Figure(f"Interval{of}, upper end", ratio),
        f"{prefix}_p_value": Figure(f"p-value{of}", p_value, p_hint),
    }


LONG_RUN = {
    "long_run_ratio": Figure("Long-run ratio", ratio, "The typical year’s ratio."),
    **finding("long_run", " for the long run", "Allows for differences among years."),
}
PLAIN_FINDING = {
    **interval(ratio),
    "p_value": Figure("p-value", p_value, "Too sure of itself on real data."),
}
