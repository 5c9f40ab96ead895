"""The power of an RRS study of several brood years (Hinrichsen 2003)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

from ..core import domains as d
from ..core.calculation import calculation
from ..core.power import Goal
from ..core.results import Null
from ..core.significance import Test
from .model import FamilyCV, Year, check_years
from .plans import (
    RrsDesign,
    RrsPowerResult,
    few_when_needed,
    plan_figures,
    plan_seconds,
    progeny_needed,
)


@dataclass(frozen=True, kw_only=True)
class Rrs2Result(RrsPowerResult):
    years_needed: int | None
    progeny_per_year_needed: int | None


def _years_needed(design: RrsDesign, goal: Goal) -> int | Null:
    if reason := goal.test.cannot_detect(goal.log_ratio):
        return Null(reason)
    # With family variation a year of few parents can lower the power, so look at every count.
    powers = design.power_by_years(goal.ratio, d.MAX_YEARS)
    if (best := float(powers.max())) >= goal.target_power:
        return int((powers >= goal.target_power).argmax()) + 1
    advice = "Each year needs more progeny or parents, or the RRS is too close to 1."
    return goal.out_of_reach(best, d.MAX_YEARS, "years", advice)


@calculation(plan_seconds)
def rrs2(
    *,
    wild_parents: Annotated[Sequence[int], d.YEAR_COUNTS],
    hatchery_parents: Annotated[Sequence[int], d.YEAR_COUNTS],
    progeny: Annotated[Sequence[int], d.YEAR_COUNTS],
    rrs: d.Ratio,
    brood_year: Annotated[Sequence[str | int] | None, d.YEAR_LABELS] = None,
    family_cv: FamilyCV = 0.0,
    target_power: d.Probability = 0.8,
    alpha: d.Probability = 0.05,
    alternative: d.Alternative = "two-sided",
    method: d.AnyMethod = "formula",
    simulations: d.Simulations = 10_000,
    seed: d.Seed = 1,
) -> Rrs2Result:
    """The power to detect an RRS other than 1 from several brood years (Hinrichsen 2003).

    >>> rrs2(wild_parents=[200], hatchery_parents=[200], progeny=[100], rrs=0.8).years_needed
    7
    """
    years = list(map(Year, wild_parents, hatchery_parents, progeny))
    left_out = check_years(years, brood_year, "progeny")
    goal = Goal(rrs, Test(alpha, alternative), target_power)
    design = RrsDesign(years, family_cv, goal.test)
    figures, warnings = plan_figures(design, goal, method, simulations, seed)
    figures["years_needed"] = _years_needed(design, goal)
    figures["progeny_per_year_needed"] = progeny_needed(design, goal, "progeny a year")
    warnings = warnings or few_when_needed(design, rrs, figures["progeny_per_year_needed"])
    return Rrs2Result.of(figures, left_out + warnings)
