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
from .designs import ScoreDesign, WaldDesign
from .model import Year
from .needs import power_figures, prefixed, progeny_needed
from .plans import RrsPowerResult, few_when_needed, plan_allowance, plan_figures, plan_seconds


@described
class RrsResult(RrsPowerResult):
    """The power of an RRS study of one brood year.

    For real salmon, give `family_cv` and plan by the `score_*` figures. The others are for the
    Wald test, and at a `family_cv` of 0 they are the published model's. Detectable ratios,
    `progeny_needed` and the `score_*` figures are always by formula.
    """

    progeny_needed: int | None = figure(
        "The fewest progeny that reach `target_power`. None where no number is enough."
    )
    score_progeny_needed: int | None = figure("The same for `score_power`.")


@calculation(plan_seconds, plan_allowance, sources=[citations.HINRICHSEN_2003])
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
    variance, which no number of progeny can take away. `score_power` is for the test that
    `rrse` leads with, which is weaker than Wald's when the rarer origin does worse.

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

    With few hatchery parents, the Wald test promises more than the score test gives:

    >>> few = rrs(wild_parents=300, hatchery_parents=30, progeny=1000, rrs=0.33, family_cv=1.8)
    >>> round(few.power, 2), round(few.score_power, 2)
    (0.81, 0.46)
    """
    goal = Goal(rrs, Test(alpha, alternative), target_power)
    design = WaldDesign((Year(wild_parents, hatchery_parents, progeny),), family_cv, goal.test)
    figures, warnings = plan_figures(
        design, goal=goal, method=method, simulations=simulations, seed=seed
    )
    figures["progeny_needed"] = progeny_needed(design, goal, "progeny")
    score = ScoreDesign(design.years, family_cv, goal.test)
    figures |= prefixed("score_", power_figures(score, goal))
    figures["score_progeny_needed"] = progeny_needed(score, goal, "progeny")
    return RrsResult.of(
        figures, warnings or few_when_needed(design, rrs, figures["progeny_needed"])
    )
