"""The marks, catch and trials that an estimate of abundance needs."""

import math
from collections.abc import Callable, Iterator
from typing import Annotated

from ..core import citations
from ..core import domains as d
from ..core.arguments import About, Alpha, FormulaOnly, TargetCV
from ..core.calculation import calculation
from ..core.described import described, figure
from ..core.results import FEW_FISH, Figures, Null, Result, few_fish_warning
from ..core.rounding import as_typed, percent
from ..core.search import smallest_whole
from .arguments import CLOSED, MAX_PERIODS, SOURCES, TRAP, USUAL_TRIAL_SD, Study
from .designs import Design

TRIALS = d.Range(1, MAX_PERIODS, whole=True)
_FEW_IN_A_TRIAL = 5


@described
class MarkrecapResult(Result):
    """The precision of a planned count.

    For a trap, the `pooled_*` figures are the published ones, and the others allow for real
    variation among trials. For a closed count the two are the same.
    """

    expected_recaptures: float = figure("The marked fish that should be caught again.")
    cv: float = figure("The estimate's standard error over the abundance.")
    marked_needed: int | None = figure(
        "The fewest marks that reach `target_cv`. None where marks alone cannot."
    )
    examined_needed: int | None = figure(
        "The smallest catch that reaches `target_cv`. None where no catch does."
    )
    pooled_cv: float = figure("The CV if every fish had the same chance of capture.")
    pooled_marked_needed: int | None = figure("As `marked_needed`, by `pooled_cv`.")
    pooled_examined_needed: int | None = figure("As `examined_needed`, by `pooled_cv`.")
    trials_needed: int | None = figure(
        "The fewest trials of the present size that reach `target_cv`, so the marks change with "
        "them. None if 200 are too few, or if closed.",
        default=None,
    )
    chance_within: float | None = figure(
        "The chance that the estimate is within `margin` of the truth. None for a trap.",
        default=None,
    )
    examined_needed_for_margin: int | None = figure(
        "The smallest second sample for which that chance is 1 - `alpha`. None for a trap.",
        default=None,
    )


def _least(cv_at: Callable[[int], float], target: float, most: int, lever: str) -> int | Null:
    return smallest_whole(lambda count: cv_at(count) <= target, 1, most) or Null(
        f"{lever} alone cannot reach a CV of {as_typed(target)}: even {most:,} would give "
        f"{percent(cv_at(most), target)}."
    )


def _precision(design: Design, target: float, pooled: bool) -> Figures:
    # A trap's trials may use fish from elsewhere, so the run does not bound them.
    most_marks = design.abundance if design.is_closed else d.MAX_COUNT
    return {
        "cv": float(design.cv(pooled)),
        "marked_needed": _least(
            lambda count: design.marking(count).cv(pooled), target, most_marks, "More marks"
        ),
        "examined_needed": _least(
            lambda count: design.catching(count).cv(pooled),
            target,
            design.abundance,
            "A larger catch",
        ),
    }


def _too_few(design: Design) -> list[str]:
    each = round(design.recaptures / design.trials, 6)
    if design.is_closed or each >= _FEW_IN_A_TRIAL or design.recaptures < FEW_FISH:
        return few_fish_warning(design.recaptures, "expected recaptures")
    return [
        f"A trial can expect only {math.floor(10 * each) / 10:g} recaptures, and the formula is "
        f"unreliable below about {_FEW_IN_A_TRIAL}. Treat the figures as a rough guide."
    ]


def too_few_if_trimmed(design: Design, marked_needed: int | None) -> Iterator[str]:
    """A warning, if the design has recaptures enough but would not with the fewest marks."""
    if marked_needed and not _too_few(design) and _too_few(design.marking(marked_needed)):
        yield (
            f"With only {marked_needed:,} marked, there would be too few recaptures for the "
            "formula to be trusted. Mark more than that."
        )


@calculation(lambda inputs: 0.001, sources=[*SOURCES, citations.ROBSON_1964])
def markrecap(
    *,
    abundance: Annotated[
        int,
        d.Range(2, d.MAX_COUNT, whole=True),
        About("Your guess at the run or the population."),
    ],
    marked: Annotated[d.PositiveCount, About("All that you will mark and release.")],
    examined: Annotated[
        d.PositiveCount, About("A trap's catch over the season, or a closed count's second sample.")
    ],
    study: Study = TRAP,
    trials: Annotated[int, TRIALS, About("Releases above the trap, which share the marks.")] = 15,
    trial_sd: Annotated[
        float,
        d.Range(0, 2),
        About("The SD of log efficiency. 0.45 is this project's own value, from California traps."),
    ] = USUAL_TRIAL_SD,
    margin: Annotated[
        float,
        d.Range(0.01, 0.9),
        About("How far from the truth a closed count may be.", example=0.25),
    ] = 0.25,
    target_cv: TargetCV = 0.15,
    alpha: Alpha = 0.05,
    method: FormulaOnly = "formula",
) -> MarkrecapResult:
    """Plan a trap season or a closed count: its precision, and the effort that a target needs.

    See Also
    --------
    markrecape : The estimate, once the fish are counted.

    Notes
    -----
    A closed count's recaptures are hypergeometric [1]_, and its margin is that of [3]_. The
    published plan for a trap [2]_ takes efficiency as constant. `cv` adds its variation among
    trials, and a factor of 2.5 for a peaked run. That factor and the usual `trial_sd` are this
    project's own, and were chosen on California trap seasons.

    Examples
    --------
    >>> from fishtools.stats import markrecap
    >>> plan = markrecap(abundance=6626, marked=304, examined=1213, study="closed")
    >>> round(plan.cv, 3), plan.marked_needed
    (0.118, 193)
    """
    design = Design(study == CLOSED, abundance, marked, examined, trials, trial_sd)
    for name, count in {"marked": design.is_closed * marked, "examined": examined}.items():
        if count > abundance:
            raise d.InputError(name, f"{count:,} is more than the {abundance:,} fish expected.")
    figures = _precision(design, target_cv, pooled=False)
    figures |= {f"pooled_{n}": each for n, each in _precision(design, target_cv, True).items()}
    figures["expected_recaptures"] = design.recaptures
    if design.is_closed:
        figures["chance_within"] = design.chance_within(margin)
        figures["examined_needed_for_margin"] = smallest_whole(
            lambda count: design.catching(count).chance_within(margin) >= 1 - alpha, 1, abundance
        )
    else:
        figures["trials_needed"] = _least(
            lambda count: design.with_trials(count).cv(), target_cv, MAX_PERIODS, "More trials"
        )
    return MarkrecapResult.of(figures, _too_few(design))
