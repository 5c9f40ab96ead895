"""The power of an RRS study of one brood year (Hinrichsen 2003)."""

from dataclasses import dataclass

from ..core import domains as d
from ..core.calculation import calculation
from ..core.power import Goal
from ..core.significance import Test
from .model import FamilyCV, Year
from .plans import (
    RrsDesign,
    RrsPowerResult,
    few_when_needed,
    plan_figures,
    plan_seconds,
    progeny_needed,
)


@dataclass(frozen=True, kw_only=True)
class RrsResult(RrsPowerResult):
    progeny_needed: int | None


@calculation(plan_seconds)
def rrs(
    *,
    wild_parents: d.PositiveCount,
    hatchery_parents: d.PositiveCount,
    progeny: d.PositiveCount,
    rrs: d.Ratio,
    family_cv: FamilyCV = 0.0,
    target_power: d.Probability = 0.8,
    alpha: d.Probability = 0.05,
    alternative: d.Alternative = "two-sided",
    method: d.AnyMethod = "formula",
    simulations: d.Simulations = 10_000,
    seed: d.Seed = 1,
) -> RrsResult:
    """The power to detect an RRS other than 1 from one brood year (Hinrichsen 2003).

    >>> plan = rrs(wild_parents=200, hatchery_parents=200, progeny=800, rrs=0.8)
    >>> round(plan.power, 2), plan.progeny_needed
    (0.88, 639)
    """
    goal = Goal(rrs, Test(alpha, alternative), target_power)
    design = RrsDesign([Year(wild_parents, hatchery_parents, progeny)], family_cv, goal.test)
    figures, warnings = plan_figures(design, goal, method, simulations, seed)
    figures["progeny_needed"] = progeny_needed(design, goal, "progeny")
    return RrsResult.of(
        figures, warnings or few_when_needed(design, rrs, figures["progeny_needed"])
    )
