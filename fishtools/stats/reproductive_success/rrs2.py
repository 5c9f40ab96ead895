"""The power of an RRS study of several brood years (Hinrichsen 2003)."""

from collections.abc import Sequence
from typing import Annotated

from ..core import citations
from ..core import domains as d
from ..core.arguments import (
    Alpha,
    Alternative,
    AnyMethod,
    Seed,
    Simulations,
    TargetPower,
    YearLabels,
)
from ..core.calculation import calculation
from ..core.described import described, figure
from ..core.power import Goal
from ..core.results import Null
from ..core.significance import Test
from .arguments import HATCHERY_PARENTS, PROGENY, WILD_PARENTS, PlannedFamilyCV, RrsToDetect
from .model import Year, check_years
from .plans import (
    RrsDesign,
    RrsPowerResult,
    few_when_needed,
    plan_figures,
    plan_seconds,
    progeny_needed,
)


@described
class Rrs2Result(RrsPowerResult):
    """The power of an RRS study of several brood years.

    At a `family_cv` of 0 the figures are the published model's. Above 0 they allow for real
    variation among families. Detectable ratios and `*_needed` are always by formula.
    """

    years_needed: int | None = figure(
        "The fewest years that reach `target_power`, with the rows repeated in order. None if "
        "200 are too few."
    )
    progeny_per_year_needed: int | None = figure(
        "The fewest progeny, the same in every year, that reach `target_power`. None where no "
        "number is enough."
    )


def _years_needed(design: RrsDesign, goal: Goal) -> int | Null:
    if reason := goal.test.cannot_detect(goal.log_ratio):
        return Null(reason)
    # With family variation a year of few parents can lower the power, so look at every count.
    powers = design.power_by_years(goal.ratio, d.MAX_YEARS)
    if (best := float(powers.max())) >= goal.target_power:
        return int((powers >= goal.target_power).argmax()) + 1
    advice = "Each year needs more progeny or parents, or the RRS is too close to 1."
    return goal.out_of_reach(best, d.MAX_YEARS, "years", advice)


@calculation(plan_seconds, sources=[citations.HINRICHSEN_2003])
def rrs2(
    *,
    wild_parents: Annotated[Sequence[int], d.YEAR_COUNTS, WILD_PARENTS],
    hatchery_parents: Annotated[Sequence[int], d.YEAR_COUNTS, HATCHERY_PARENTS],
    progeny: Annotated[Sequence[int], d.YEAR_COUNTS, PROGENY],
    rrs: RrsToDetect,
    brood_year: YearLabels = None,
    family_cv: PlannedFamilyCV = 0.0,
    target_power: TargetPower = 0.8,
    alpha: Alpha = 0.05,
    alternative: Alternative = "two-sided",
    method: AnyMethod = "formula",
    simulations: Simulations = 10_000,
    seed: Seed = 1,
) -> Rrs2Result:
    """The power to detect a relative reproductive success (RRS) other than 1, over several years.

    The table has a row for each brood year. Give `family_cv` to plan for real salmon, whose
    families are very unequal.

    See Also
    --------
    rrs : The same for one brood year.
    rrs2e : The estimate from such a study.
    plan_budget : The cheapest mix of years and progeny.

    Notes
    -----
    One RRS holds in every year, and the years' information adds up [1]_. A year with no
    parents of one origin, or no progeny, is left out with a warning.

    Examples
    --------
    >>> from fishtools.stats import rrs2
    >>> rrs2(wild_parents=[200], hatchery_parents=[200], progeny=[100], rrs=0.8).years_needed
    7
    """
    years = list(map(Year, wild_parents, hatchery_parents, progeny))
    left_out = check_years(years, brood_year, "progeny")
    goal = Goal(rrs, Test(alpha, alternative), target_power)
    design = RrsDesign(years, family_cv, goal.test)
    figures, warnings = plan_figures(
        design, goal=goal, method=method, simulations=simulations, seed=seed
    )
    figures["years_needed"] = _years_needed(design, goal)
    figures["progeny_per_year_needed"] = progeny_needed(design, goal, "progeny a year")
    warnings = warnings or few_when_needed(design, rrs, figures["progeny_per_year_needed"])
    return Rrs2Result.of(figures, left_out + warnings)
