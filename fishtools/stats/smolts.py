"""Smolt-to-adult return (SAR), and the ratio of transported to in-river SAR."""

import math
from dataclasses import dataclass
from typing import Annotated

import numpy as np
from scipy import special

from . import domains as d
from .calculation import calculation
from .power import Goal, PowerResult
from .results import (
    Figures,
    Null,
    Numbers,
    Result,
    few_fish_warning,
    few_fish_when_needed,
    relative_to,
)
from .rounding import as_typed, percent
from .search import smallest_whole
from .significance import Test
from .wording import counted


@dataclass(frozen=True, kw_only=True)
class SarResult(Result):
    sar: float
    se_sar: float
    cv_sar: float | None
    ci_low: float
    ci_high: float
    released_needed: int | None


@dataclass(frozen=True, kw_only=True)
class TmratioResult(PowerResult):
    tagged_needed: int | None


@dataclass(frozen=True, kw_only=True)
class TmdesignResult(TmratioResult):
    tagged_transported: float
    tagged_inriver: float
    transported_fraction: float


def cv_of_sar(sar: Numbers, released: Numbers) -> Numbers:
    """Also the standard error of log SAR. A SAR past 1 counts as 1."""
    shortfall = 1 - sar
    return ((shortfall + abs(shortfall)) / (2 * sar * released)) ** 0.5


def exact_interval(released: int, adults: int, alpha: float) -> tuple[float, float]:
    """Clopper and Pearson's."""
    lost = released - adults
    return (
        float(special.betaincinv(adults, lost + 1, alpha / 2)) if adults else 0.0,
        float(special.betainccinv(adults + 1, lost, alpha / 2)) if lost else 1.0,
    )


def _released_needed(sar: float, target_cv: float) -> int | Null:
    if not sar:
        return Null("With no adults there is no SAR to plan from.")
    if sar == 1:
        return Null("With every smolt back, there is no variation to plan from.")
    needed = smallest_whole(lambda n: cv_of_sar(sar, n) <= target_cv, 1, d.MAX_COUNT)
    return needed or Null(
        f"A CV of {as_typed(target_cv)} is out of reach: at so low a SAR, even {d.MAX_COUNT:,} "
        f"smolts give {percent(cv_of_sar(sar, d.MAX_COUNT), target_cv)}."
    )


@calculation()
def sar(
    *,
    released: d.PositiveCount,
    adults: d.Count,
    target_cv: d.TargetCV = 0.15,
    alpha: d.Probability = 0.05,
    method: d.FormulaOnly = "formula",
) -> SarResult:
    """SAR with its exact Clopper-Pearson interval, and the release that would reach a target CV.

    >>> found = sar(released=24965, adults=225)
    >>> round(found.sar, 4), found.released_needed
    (0.009, 4887)
    """
    if adults > released:
        problem = f"Cannot be more than the {counted(released, 'smolt')} released."
        raise d.InputError("adults", f"{problem} Check both numbers.")
    rate, lost = adults / released, released - adults
    low, high = exact_interval(released, adults, alpha)
    se = math.sqrt(rate * (1 - rate) / released)
    figures = {
        "sar": rate,
        "se_sar": se,
        "cv_sar": relative_to(se, rate, "the SAR"),
        "ci_low": low,
        "ci_high": high,
        "released_needed": _released_needed(rate, target_cv),
    }
    few = few_fish_warning(*min((adults, "adults"), (lost, "smolts that did not return")))
    return SarResult.of(
        figures, [f"{warning} The interval is exact all the same." for warning in few]
    )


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


def _plan(design: Transport, goal: Goal, tagged: int, fraction: float) -> tuple[Figures, list[str]]:
    def se_at(ratio: Numbers) -> Numbers:
        return design.standard_error(ratio, tagged)

    figures = goal.figures(se_at(goal.ratio), se_at=se_at)
    figures = within_reach_of_survival(figures, design.sar_inriver, goal.target_power)
    size = goal.log_ratio / design.standard_error(goal.ratio, 1)
    figures["tagged_needed"] = goal.needed(
        lambda count: goal.test.power(size * math.sqrt(count)),
        2,
        d.MAX_COUNT,
        "tagged smolts",
        "The two SARs are too close together, or too low.",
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


@calculation()
def tmratio(
    *,
    sar_transported: d.Probability,
    sar_inriver: d.Probability,
    tagged_transported: d.PositiveCount,
    tagged_inriver: d.PositiveCount,
    target_power: d.Probability = 0.8,
    alpha: d.Probability = 0.05,
    alternative: d.Alternative = "two-sided",
    method: d.FormulaOnly = "formula",
) -> TmratioResult:
    """The power to detect a transport-to-migrant ratio other than 1 (Hinrichsen's T/M tools).

    >>> plan = tmratio(sar_transported=0.01, sar_inriver=0.02, tagged_transported=1000,
    ...                tagged_inriver=1000)
    >>> round(plan.power, 2)
    0.44
    """
    tagged = tagged_transported + tagged_inriver
    design = Transport(sar_inriver, tagged_transported / tagged, tagged_inriver / tagged)
    goal = Goal(sar_transported / sar_inriver, Test(alpha, alternative), target_power)
    return TmratioResult.of(*_plan(design, goal, tagged, design.fraction))


@calculation()
def tmdesign(
    *,
    tagged: Annotated[int, d.Range(2, d.MAX_COUNT, whole=True)],
    sar_transported: d.Probability,
    sar_inriver: d.Probability,
    target_power: d.Probability = 0.8,
    alpha: d.Probability = 0.05,
    alternative: d.Alternative = "two-sided",
    method: d.FormulaOnly = "formula",
) -> TmdesignResult:
    """The best split of tags between transport and the river (Hinrichsen's T/M tools).

    >>> round(tmdesign(tagged=1000, sar_transported=0.01, sar_inriver=0.02).tagged_transported)
    587
    """
    design = Transport(sar_inriver)
    goal = Goal(sar_transported / sar_inriver, Test(alpha, alternative), target_power)
    fraction = design.best_fraction(goal.ratio)
    figures, warnings = _plan(design, goal, tagged, fraction)
    figures |= {
        "tagged_transported": tagged * fraction,
        "tagged_inriver": tagged * (1 - fraction),
        "transported_fraction": fraction,
    }
    return TmdesignResult.of(figures, warnings)
