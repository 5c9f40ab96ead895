"""The precision of pHOS when all hatchery fish share one mark rate."""

from dataclasses import dataclass

from ..core import domains as d
from ..core.calculation import calculation
from . import marks_model as model
from .hatchmark2 import Hatchmark2Result
from .marks_plans import NO_HATCHERY_FISH, plan_figures, rate_needed


@dataclass(frozen=True, kw_only=True)
class HatchmarkResult(Hatchmark2Result):
    mark_rate_needed: float | None


@calculation(model.seconds)
def hatchmark(
    *,
    hatchery_spawners: d.Count,
    wild_spawners: d.Count,
    sample_rate: d.Rate,
    mark_rate: d.Rate,
    target_cv: d.TargetCV = 0.15,
    method: d.FormulaOrSimulation = "formula",
    simulations: d.Simulations = 10_000,
    seed: d.Seed = 1,
) -> HatchmarkResult:
    """The precision of pHOS when all hatchery fish share one mark rate (Hinrichsen and Sharma).

    >>> plan = hatchmark(hatchery_spawners=100, wild_spawners=900, sample_rate=0.2, mark_rate=0.8)
    >>> round(plan.cv_phos, 2), round(plan.sample_rate_needed, 3)
    (0.22, 0.365)
    """
    spawners = model.Spawners([hatchery_spawners], wild_spawners)
    figures, warnings = plan_figures(
        spawners, sample_rate, [mark_rate], [0.0], target_cv, method, simulations, seed
    )
    figures["mark_rate_needed"] = NO_HATCHERY_FISH
    if hatchery_spawners:
        best_cv = spawners.cv_phos(sample_rate, [1.0], [0.0])
        spare = max(0, target_cv**2 - best_cv**2) * hatchery_spawners * sample_rate
        figures["mark_rate_needed"] = rate_needed(
            1 / (1 + spare),
            best_cv,
            target_cv,
            "marking every hatchery fish",
            "The sample rate sets the limit.",
        )
    return HatchmarkResult.of(figures, warnings)
