"""The precision of pHOS when all hatchery fish share one mark rate."""

from typing import Annotated

from ..core import citations
from ..core import domains as d
from ..core.arguments import FormulaOrSimulation, Seed, Simulations, TargetCV
from ..core.calculation import calculation
from ..core.described import described, figure
from . import marks_model as model
from .arguments import HATCHERY_SPAWNERS, MARK_RATE, SampleRate, WildSpawners
from .hatchmark2 import Hatchmark2Result
from .marks_plans import NO_HATCHERY_FISH, plan_figures, rate_needed


@described
class HatchmarkResult(Hatchmark2Result):
    """The precision of a survey with one mark rate. Every figure is the published model's."""

    mark_rate_needed: float | None = figure(
        "The lowest mark rate that reaches `target_cv`, by formula. None if marking every fish "
        "would not, or with no hatchery fish."
    )


@calculation(model.seconds, sources=[citations.HATCHMARK_TOOL, citations.HINRICHSEN_2012])
def hatchmark(
    *,
    hatchery_spawners: Annotated[d.Count, HATCHERY_SPAWNERS],
    wild_spawners: WildSpawners,
    sample_rate: SampleRate,
    mark_rate: Annotated[d.Rate, MARK_RATE],
    target_cv: TargetCV = 0.15,
    method: FormulaOrSimulation = "formula",
    simulations: Simulations = 10_000,
    seed: Seed = 1,
) -> HatchmarkResult:
    """The precision that a survey will give for pHOS, when all hatchery fish share one mark rate.

    pHOS is the proportion of hatchery-origin spawners.

    See Also
    --------
    hatchmark2 : The same for groups with different mark rates.
    hatchmarke : The estimate from such a survey.

    Notes
    -----
    Each hatchery fish is marked, and each spawner sampled, independently at a known rate
    [1]_ [2]_. No figure allows for doubt about those rates.

    Examples
    --------
    >>> from fishtools.stats import hatchmark
    >>> plan = hatchmark(hatchery_spawners=100, wild_spawners=900, sample_rate=0.2, mark_rate=0.8)
    >>> round(plan.cv_phos, 2), round(plan.sample_rate_needed, 3)
    (0.22, 0.365)
    """
    spawners = model.Spawners([hatchery_spawners], wild_spawners)
    figures, warnings = plan_figures(
        spawners,
        sample_rate=sample_rate,
        mark_rates=[mark_rate],
        tag_rates=[0.0],
        target_cv=target_cv,
        method=method,
        simulations=simulations,
        seed=seed,
    )
    figures["mark_rate_needed"] = NO_HATCHERY_FISH
    if hatchery_spawners:
        best_cv = spawners.cv_phos(sample_rate, [1.0], [0.0])
        spare = max(0, target_cv**2 - best_cv**2) * hatchery_spawners * sample_rate
        figures["mark_rate_needed"] = rate_needed(
            rate=1 / (1 + spare),
            best_cv=best_cv,
            target_cv=target_cv,
            what="marking every hatchery fish",
            limit="The sample rate sets the limit.",
        )
    return HatchmarkResult.of(figures, warnings)
