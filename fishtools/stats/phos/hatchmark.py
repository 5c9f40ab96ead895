"""The precision of pHOS when all hatchery fish share one mark rate."""

from typing import Annotated

from ..core import citations
from ..core import domains as d
from ..core.arguments import About, Alpha, FormulaOrSimulation, Seed, Simulations, TargetCV
from ..core.calculation import calculation
from ..core.described import described, figure
from ..core.results import Null
from . import marks_model as model
from .arguments import HATCHERY_SPAWNERS, MARK_RATE, SampleRate, WildSpawners
from .hatchmark2 import Hatchmark2Result
from .marks_plans import NO_HATCHERY_FISH, plan_figures, rate_needed
from .verdict_plans import VerdictPlan


@described
class HatchmarkResult(Hatchmark2Result):
    """The precision of a survey with one mark rate, and its chance of a clear verdict.

    The `verdict_*` figures are this project's own. The rest are the published model's.
    """

    mark_rate_needed: float | None = figure(
        "The lowest mark rate that reaches `target_cv`, by formula. None if marking every fish "
        "would not, or with no hatchery fish."
    )
    verdict_chance: float | None = figure(
        "The chance that one year's interval lies wholly on the true side of `limit`, by formula. "
        "None without a limit, or if pHOS equals it.",
        default=None,
    )
    verdict_sample_rate_needed: float | None = figure(
        "The lowest sample rate at which that chance reaches `target_power`. None where the "
        "chance is, or if sampling every spawner would not be enough.",
        default=None,
    )


@calculation(
    model.seconds,
    allowance=lambda inputs: 0.0 if inputs["limit"] is None else 1e-4,
    sources=[citations.HATCHMARK_TOOL, citations.HINRICHSEN_2012],
)
def hatchmark(
    *,
    hatchery_spawners: Annotated[d.Count, HATCHERY_SPAWNERS],
    wild_spawners: WildSpawners,
    sample_rate: SampleRate,
    mark_rate: Annotated[d.Rate, MARK_RATE],
    limit: Annotated[
        float | None,
        d.SHARE,
        About(
            "Optional. To plan for showing that pHOS is under a limit, or over it.",
            "It adds the `verdict_*` figures.",
            example=0.1,
        ),
    ] = None,
    target_cv: TargetCV = 0.15,
    target_power: Annotated[
        d.Probability, About("With a limit, the chance of a clear verdict that you want.")
    ] = 0.8,
    alpha: Annotated[
        Alpha, About("With a limit, 0.05 judges it by a 95% interval, and 0.1 by a 90% one.")
    ] = 0.05,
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

    The chance of a verdict is a normal approximation to the interval of `hatchmarke`, given the
    run size. It is 0 where no sample of that size could clear the limit.

    Examples
    --------
    >>> from fishtools.stats import hatchmark
    >>> plan = hatchmark(hatchery_spawners=100, wild_spawners=900, sample_rate=0.2, mark_rate=0.8)
    >>> round(plan.cv_phos, 2), round(plan.sample_rate_needed, 3)
    (0.22, 0.365)
    >>> plan = hatchmark(hatchery_spawners=5_000, wild_spawners=95_000, sample_rate=0.001,
    ...                  mark_rate=1, limit=0.1)
    >>> round(plan.verdict_chance, 2), round(100_000 * plan.verdict_sample_rate_needed)
    (0.44, 206)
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
    if limit is not None:
        run = hatchery_spawners + wild_spawners
        plan = VerdictPlan(spawners.phos, limit, mark_rate, run, alpha)
        needed = plan.carcasses_needed(target_power)
        figures["verdict_chance"] = plan.chance(sample_rate * run)
        figures["verdict_sample_rate_needed"] = (
            needed if isinstance(needed, Null) else d.POSITIVE_SHARE.nearest(needed / run)
        )
        if method == "formula":  # its advice is about the CV, and would not mend the chance
            warnings, figures["better_method"] = [], None
        warnings += plan.warnings(sample_rate * run, needed)
    return HatchmarkResult.of(figures, warnings)
