"""The precision that a survey of marks and tags will give for pHOS."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

from . import domains as d
from . import marks_model as model
from .calculation import calculation
from .results import Figures, Null, few_fish_warning, few_fish_when_needed
from .rounding import as_typed, percent
from .sampling import undefined_warning

NO_HATCHERY_FISH = Null("With no hatchery spawners pHOS is 0, and has no CV to aim for.")


@dataclass(frozen=True, kw_only=True)
class Hatchmark2Result(model.MarksResult):
    expected_marks: float
    sample_rate_needed: float | None


@dataclass(frozen=True, kw_only=True)
class HatchmarkResult(Hatchmark2Result):
    mark_rate_needed: float | None


def _rate_needed(
    rate: float, best_cv: float, target_cv: float, what: str, limit: str
) -> float | Null:
    if best_cv > target_cv:
        return Null(
            f"A CV of {as_typed(target_cv)} is out of reach: even {what} gives "
            f"{percent(best_cv, target_cv)}. {limit}"
        )
    # The nudge keeps rounding error from leaving the CV a hair over its target.
    return d.POSITIVE_SHARE.nearest(rate * (1 + 1e-12))


def _plan(
    spawners: model.Spawners,
    sample_rate: float,
    mark_rates: Sequence[float],
    tag_rates: Sequence[float],
    target_cv: float,
    method: str,
    simulations: int,
    seed: int,
) -> tuple[Figures, list[str]]:
    hatchery, wild = spawners.hatchery, spawners.wild
    if not hatchery + wild:
        raise d.InputError("wild_spawners", "There must be some spawners, hatchery or wild.")
    marking = model.marking_variance(spawners.groups, mark_rates, tag_rates)
    marks = [sample_rate * h * m for h, m in zip(spawners.groups, mark_rates, strict=True)]
    if method == "simulation":
        figures = model.simulate(spawners, sample_rate, mark_rates, tag_rates, simulations, seed)
        warnings = undefined_warning(figures, model.UNDEFINED_CAUSE)
    else:
        figures = spawners.formula_figures(marking, sample_rate)
        warnings = few_fish_warning(sum(marks), "expected marked fish", "simulation")
        if hatchery and not warnings and not model.one_mark_rate(mark_rates):
            tags = min(marked * f for marked, f in zip(marks, tag_rates, strict=True) if marked)
            warnings = few_fish_warning(tags, "expected tags from one group", "simulation")
        figures["better_method"] = "simulation" if warnings else None
    figures["expected_marks"] = sum(marks)
    figures["sample_rate_needed"] = NO_HATCHERY_FISH
    if hatchery:
        mixing = hatchery * wild / (hatchery + wild)
        fully_tagged = model.marking_variance(spawners.groups, mark_rates, [1] * len(tag_rates))
        lacking = "tagged" if fully_tagged**0.5 / hatchery <= target_cv else "marked"
        figures["sample_rate_needed"] = needed = _rate_needed(
            (marking + mixing) / ((target_cv * hatchery) ** 2 + mixing),
            marking**0.5 / hatchery,
            target_cv,
            "sampling every spawner",
            f"More of the hatchery fish need to be {lacking}.",
        )
        if isinstance(needed, float) and not warnings:
            warnings = few_fish_when_needed(sum(marks) * needed / sample_rate, "expected marks")
    return figures, warnings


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
    figures, warnings = _plan(
        spawners, sample_rate, [mark_rate], [0.0], target_cv, method, simulations, seed
    )
    figures["mark_rate_needed"] = NO_HATCHERY_FISH
    if hatchery_spawners:
        best_cv = spawners.cv_phos(sample_rate, [1.0], [0.0])
        spare = max(0, target_cv**2 - best_cv**2) * hatchery_spawners * sample_rate
        figures["mark_rate_needed"] = _rate_needed(
            1 / (1 + spare),
            best_cv,
            target_cv,
            "marking every hatchery fish",
            "The sample rate sets the limit.",
        )
    return HatchmarkResult.of(figures, warnings)


@calculation(model.seconds)
def hatchmark2(
    *,
    hatchery_spawners: Annotated[Sequence[int], d.GROUP_COUNTS],
    mark_rate: Annotated[Sequence[float], d.Column(d.POSITIVE_SHARE, d.MAX_GROUPS)],
    tag_rate: Annotated[Sequence[float], d.GROUP_SHARES],
    wild_spawners: d.Count,
    sample_rate: d.Rate,
    group: Annotated[Sequence[str] | None, d.GROUP_LABELS] = None,
    target_cv: d.TargetCV = 0.15,
    method: d.FormulaOrSimulation = "formula",
    simulations: d.Simulations = 10_000,
    seed: d.Seed = 1,
) -> Hatchmark2Result:
    """The precision of pHOS with several release groups (Hinrichsen, Sharma and Fisher 2012).

    >>> plan = hatchmark2(hatchery_spawners=[100, 100], mark_rate=[0.75, 0.25],
    ...                   tag_rate=[0.5, 0.9], wild_spawners=200, sample_rate=0.25)
    >>> round(plan.se_phos, 4)
    0.1034
    """
    model.check_tag_rates(mark_rate, tag_rate)
    spawners = model.Spawners(hatchery_spawners, wild_spawners)
    return Hatchmark2Result.of(
        *_plan(spawners, sample_rate, mark_rate, tag_rate, target_cv, method, simulations, seed)
    )
