"""What `hatchmark` and `hatchmark2` share: the precision that a survey of marks will give."""

from collections.abc import Sequence

from ..core import domains as d
from ..core.results import Figures, Null, few_fish_warning, few_fish_when_needed
from ..core.rounding import as_typed, percent
from ..core.sampling import undefined_warning
from . import marks_model as model

NO_HATCHERY_FISH = Null("With no hatchery spawners pHOS is 0, and has no CV to aim for.")


def rate_needed(
    rate: float, best_cv: float, target_cv: float, what: str, limit: str
) -> float | Null:
    if best_cv > target_cv:
        return Null(
            f"A CV of {as_typed(target_cv)} is out of reach: even {what} gives "
            f"{percent(best_cv, target_cv)}. {limit}"
        )
    # The nudge keeps rounding error from leaving the CV a hair over its target.
    return d.POSITIVE_SHARE.nearest(rate * (1 + 1e-12))


def plan_figures(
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
        figures = model.simulate(
            spawners,
            sample_rate=sample_rate,
            mark_rates=mark_rates,
            tag_rates=tag_rates,
            simulations=simulations,
            seed=seed,
        )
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
        figures["sample_rate_needed"] = needed = rate_needed(
            rate=(marking + mixing) / ((target_cv * hatchery) ** 2 + mixing),
            best_cv=marking**0.5 / hatchery,
            target_cv=target_cv,
            what="sampling every spawner",
            limit=f"More of the hatchery fish need to be {lacking}.",
        )
        if isinstance(needed, float) and not warnings:
            warnings = few_fish_when_needed(sum(marks) * needed / sample_rate, "expected marks")
    return figures, warnings
