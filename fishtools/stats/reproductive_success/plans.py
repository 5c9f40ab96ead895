"""What `rrs` and `rrs2` share: the power of an RRS study (Hinrichsen 2003)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..core import domains as d
from ..core.calculation import Inputs
from ..core.described import described, figure
from ..core.power import Goal, PowerResult
from ..core.results import Figures, Null, Numbers, few_fish_warning, few_fish_when_needed
from ..core.sampling import SampledResult, undefined_warning
from ..core.significance import Test
from ..core.wording import counted
from . import distribution
from .model import Likelihood, Year, expected_progeny, informative, se_from_sums, standard_error


@described
class RrsPowerResult(SampledResult, PowerResult):
    """The figures that `rrs` and `rrs2` share."""

    power_ceiling: float | None = figure(
        "The power that unlimited progeny would approach. None without family variation, or if "
        "the test does not look on this side of 1."
    )
    power_mc_se: float | None = figure(
        "The simulation's standard error of `power`. None by other methods.", default=None
    )
    power_lr: float | None = figure(
        "The power of the likelihood-ratio test. None unless the method is exact.", default=None
    )
    actual_alpha: float | None = figure(
        "The Wald test's true chance of a false alarm. None unless the method is exact.",
        default=None,
    )


def planned_years(inputs: Inputs) -> list[Year]:
    """The years of `rrs` or `rrs2`, from their arguments."""
    columns = [inputs[name] for name in ("wild_parents", "hatchery_parents", "progeny")]
    return [Year(*columns)] if isinstance(columns[0], int) else list(map(Year, *columns))


@dataclass(frozen=True)
class RrsDesign:
    """Power by formula, as one part of the design changes."""

    years: Sequence[Year]
    family_cv: float
    test: Test

    def _power(self, years: Sequence[Year], rrs: Numbers) -> Numbers:
        return self.test.power(np.log(rrs) / standard_error(years, rrs, self.family_cv))

    def power(self, rrs: Numbers) -> Numbers:
        return self._power(informative(self.years), rrs)

    def power_by_progeny(self, rrs: float, progeny: Numbers) -> Numbers:
        """The power with the same number of progeny in every year."""
        years = [Year(y.wild, y.hatchery, progeny) for y in self.years if y.wild and y.hatchery]
        return self._power(years, rrs)

    def power_by_parents(self, rrs: float, factor: Numbers) -> Numbers:
        """The power with every count of parents multiplied by a factor."""
        years = informative(self.years)
        return self._power(
            [Year(y.wild * factor, y.hatchery * factor, y.progeny) for y in years], rrs
        )

    def power_by_years(self, rrs: float, years: int) -> Numbers:
        """The power after each year of a study that repeats the entered years in order."""
        sums = [
            (0, 0)
            if year.lacks
            else (found := year.information(rrs), found**2 * year.family_factor)
            for year in self.years
        ]
        total, families = np.cumsum(np.array(sums)[np.arange(years) % len(sums)], axis=0).T
        power, informed = np.zeros(years), total > 0
        se = se_from_sums(total[informed], families[informed], self.family_cv)
        power[informed] = self.test.power(math.log(rrs) / se)
        return power

    def ceiling(self, rrs: float, parent_factor: Numbers = 1.0) -> Numbers:
        """The power that unlimited progeny approach, however they are shared among the years."""
        parents = sum(1 / y.family_factor for y in self.years if y.wild and y.hatchery)
        return self.test.power(math.log(rrs) * (parents * parent_factor) ** 0.5 / self.family_cv)


def plan_seconds(inputs: Inputs) -> float:
    years = informative(planned_years(inputs))
    sampled = [inputs[name] for name in ("rrs", "family_cv", "method", "simulations")]
    return 2.5e-4 + 3e-5 * len(years) + distribution.seconds(years, *sampled)


def plan_figures(
    design: RrsDesign, goal: Goal, method: str, simulations: int, seed: int
) -> tuple[Figures, list[str]]:
    years, family_cv = informative(design.years), design.family_cv
    if method == "exact" and family_cv:
        raise d.InputError(
            "method",
            "The exact method needs a family variation of 0. Choose the simulation, which "
            "allows for it.",
        )

    def se_at(rrs: Numbers) -> Numbers:
        return standard_error(years, rrs, family_cv)

    figures = goal.figures(se_at(goal.ratio), se_at=se_at)
    figures["power_ceiling"] = _ceiling(design, goal)
    warnings = goal.warnings() + _harmful_year_warning(years, goal.ratio, family_cv)
    if method == "formula":
        better = "simulation" if family_cv else "exact"
        wild, hatchery = expected_progeny(years, goal.ratio)
        what = f"expected progeny of {'wild' if wild < hatchery else 'hatchery'} parents"
        few = few_fish_warning(min(wild, hatchery), what, better)
        if family_cv and not few:
            parents = min(sum(y.wild for y in years), sum(y.hatchery for y in years))
            few = few_fish_warning(parents, "parents of one origin", better)
        if few:
            figures["better_method"] = better
        return figures, warnings + few
    figures |= distribution.describe(
        Likelihood(years),
        goal.log_ratio,
        method=method,
        simulations=simulations,
        seed=seed,
        test=goal.test,
        family_cv=family_cv,
    )
    return figures, warnings + undefined_warning(figures, distribution.UNDEFINED_CAUSE)


def _harmful_year_warning(years: Sequence[Year], rrs: float, family_cv: float) -> list[str]:
    """A warning, if leaving out a year of few families would raise the power.

    That can happen because the estimate weighs years by their progeny.
    """
    if not family_cv or len(years) < 2:
        return []
    *others, worst = sorted(years, key=lambda year: year.information(rrs) * year.family_factor)
    if standard_error(others, rrs, family_cv) > 0.95 * standard_error(years, rrs, family_cv):
        return []
    return [
        f"The year with {worst.wild:,} wild and {counted(worst.hatchery, 'hatchery parent')} "
        "lowers the power: its many progeny come from too few families. Sample fewer progeny in "
        "that year, or leave it out."
    ]


def few_when_needed(design: RrsDesign, rrs: float, progeny: int | Null) -> list[str]:
    if isinstance(progeny, Null):
        return []
    years = informative([Year(year.wild, year.hatchery, progeny) for year in design.years])
    return few_fish_when_needed(min(expected_progeny(years, rrs)), "expected progeny of one origin")


def _ceiling(design: RrsDesign, goal: Goal) -> float | Null:
    if not design.family_cv:
        return Null("Without family variation there is no ceiling.")
    if goal.ratio != 1 and (reason := goal.test.cannot_detect(goal.log_ratio)):
        return Null(reason)
    return float(design.ceiling(goal.ratio))


def _advice(design: RrsDesign) -> str:
    if design.family_cv:
        return "Variation among families sets the limit, so the study needs more parents or years."
    return "The RRS is too close to 1, or one origin has too few of the parents."


def progeny_needed(design: RrsDesign, goal: Goal, unit: str) -> int | Null:
    # With n progeny in every year, the two sums are n and n² times those for one.
    years = [Year(y.wild, y.hatchery, 1) for y in design.years if y.wild and y.hatchery]
    total = sum(year.information(goal.ratio) for year in years)
    families = sum(year.information(goal.ratio) ** 2 * year.family_factor for year in years)
    log_ratio = goal.log_ratio

    def power_at(progeny: int) -> float:
        se = se_from_sums(progeny * total, progeny**2 * families, design.family_cv)
        return float(goal.test.power(log_ratio / se))

    return goal.needed(power_at, low=1, high=d.MAX_COUNT, unit=unit, advice=_advice(design))
