"""The power of an RRS study of one brood year (Hinrichsen 2003)."""

from typing import Annotated

from ..core import citations
from ..core import domains as d
from ..core.arguments import Alpha, Alternative, AnyMethod, Seed, Simulations, TargetPower
from ..core.calculation import calculation
from ..core.described import described, figure
from ..core.power import Goal
from ..core.significance import Test
from .arguments import HATCHERY_PARENTS, PROGENY, WILD_PARENTS, PlannedFamilyCV, RrsToDetect
from .model import Year
from .plans import (
    RrsDesign,
    RrsPowerResult,
    few_when_needed,
    plan_figures,
    plan_seconds,
    progeny_needed,
)


@described
class RrsResult(RrsPowerResult):
    """The power of an RRS study of one brood year.

    At a `family_cv` of 0 the figures are the published model's. Above 0 they allow for real
    variation among families. Detectable ratios and `progeny_needed` are always by formula.
    """

    progeny_needed: int | None = figure(
        "The fewest progeny that reach `target_power`. None where no number is enough."
    )


@calculation(plan_seconds, sources=[citations.HINRICHSEN_2003])
def rrs(
    *,
    wild_parents: Annotated[d.PositiveCount, WILD_PARENTS],
    hatchery_parents: Annotated[d.PositiveCount, HATCHERY_PARENTS],
    progeny: Annotated[d.PositiveCount, PROGENY],
    rrs: RrsToDetect,
    family_cv: PlannedFamilyCV = 0.0,
    target_power: TargetPower = 0.8,
    alpha: Alpha = 0.05,
    alternative: Alternative = "two-sided",
    method: AnyMethod = "formula",
    simulations: Simulations = 10_000,
    seed: Seed = 1,
) -> RrsResult:
    """The power to detect a relative reproductive success (RRS) other than 1, from one brood year.

    Give `family_cv` to plan for real salmon, whose families are very unequal.

    See Also
    --------
    rrs2 : The same for several brood years.
    rrse : The estimate from such a study.

    Notes
    -----
    Each sampled offspring comes from a hatchery parent with the odds `rrs *
    hatchery_parents / wild_parents`, and the test is Wald's on log RRS [1]_. Family
    variation adds `family_cv**2 * (1 / wild_parents + 1 / hatchery_parents)` to the
    variance, which no number of progeny can take away.

    Examples
    --------
    >>> from fishtools.stats import rrs
    >>> plan = rrs(wild_parents=200, hatchery_parents=200, progeny=800, rrs=0.8)
    >>> round(plan.power, 2), plan.progeny_needed
    (0.88, 639)

    With typical families the same study is weak, and no number of progeny is enough:

    >>> real = rrs(wild_parents=200, hatchery_parents=200, progeny=800, rrs=0.8, family_cv=1.8)
    >>> round(real.power, 2), round(real.power_ceiling, 2), real.progeny_needed
    (0.21, 0.24, None)
    """
    goal = Goal(rrs, Test(alpha, alternative), target_power)
    design = RrsDesign([Year(wild_parents, hatchery_parents, progeny)], family_cv, goal.test)
    figures, warnings = plan_figures(
        design, goal=goal, method=method, simulations=simulations, seed=seed
    )
    figures["progeny_needed"] = progeny_needed(design, goal, "progeny")
    return RrsResult.of(
        figures, warnings or few_when_needed(design, rrs, figures["progeny_needed"])
    )
