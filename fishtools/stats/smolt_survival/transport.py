"""The ratio of transported to in-river SAR, which `tmratio`, `tmdesign` and `tmratio2` share."""

import math
from dataclasses import dataclass

import numpy as np

from ..core import domains as d
from ..core.power import Goal
from ..core.results import Figures, Null, Numbers, few_fish_warning, few_fish_when_needed
from ..core.rounding import as_typed
from ..core.significance import Test
from .binomial import cv_of_sar


@dataclass(frozen=True)
class Transport:
    """Tagged smolts, of which a fraction is transported. None stands for the best fraction."""

    sar_inriver: float
    fraction: Numbers = None
    # The rest, for a fraction so near 1 that subtracting it would lose digits.
    rest: float | None = None

    def best_fraction(self, ratio: float) -> float:
        transported = cv_of_sar(ratio * self.sar_inriver, 1)
        return float(transported / (transported + cv_of_sar(self.sar_inriver, 1)))

    def standard_error(self, ratio: Numbers, tagged: Numbers) -> Numbers:
        """The SE of the log ratio of the two SARs, as in Hinrichsen's T:M tools."""
        transported, inriver = (
            cv_of_sar(ratio * self.sar_inriver, tagged),
            cv_of_sar(self.sar_inriver, tagged),
        )
        if self.fraction is None:
            return transported + inriver
        return (
            transported**2 / self.fraction + inriver**2 / (self.rest or 1 - self.fraction)
        ) ** 0.5

    def power(self, test: Test, ratio: Numbers, tagged: Numbers) -> Numbers:
        return test.power(np.log(ratio) / self.standard_error(ratio, tagged))


def within_reach_of_survival(figures: Figures, sar_inriver: float, target_power: float) -> Figures:
    """The figures, without a detectable ratio that would need a SAR above 1."""
    above = figures["detectable_ratio_above"]
    if not isinstance(above, float) or above * sar_inriver < 1:
        return figures
    impossible = Null(
        f"Even if every smolt of the first group returned, power would be under "
        f"{as_typed(target_power)}: the study is too small."
    )
    return figures | {"detectable_ratio_above": impossible}


def plan_figures(
    design: Transport, goal: Goal, tagged: int, fraction: float
) -> tuple[Figures, list[str]]:
    def se_at(ratio: Numbers) -> Numbers:
        return design.standard_error(ratio, tagged)

    figures = goal.figures(se_at(goal.ratio), se_at=se_at)
    figures = within_reach_of_survival(figures, design.sar_inriver, goal.target_power)
    size = goal.log_ratio / design.standard_error(goal.ratio, 1)
    figures["tagged_needed"] = goal.needed(
        lambda count: goal.test.power(size * math.sqrt(count)),
        low=2,
        high=d.MAX_COUNT,
        unit="tagged smolts",
        advice="The two SARs are too close together, or too low.",
    )
    sars = (goal.ratio * design.sar_inriver, fraction), (design.sar_inriver, 1 - fraction)
    rarest, what = min(
        (share * chance, what)
        for sar, share in sars
        for chance, what in (
            (sar, "expected adults in one group"),
            (1 - sar, "expected losses in one group"),
        )
    )
    few = few_fish_warning(round(tagged * rarest, 9), what)
    if not few and isinstance(figures["tagged_needed"], int):
        few = few_fish_when_needed(figures["tagged_needed"] * rarest, what)
    return figures, goal.warnings() + few
