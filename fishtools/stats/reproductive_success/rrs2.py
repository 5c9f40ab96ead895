"""The power of an RRS study of several brood years (Hinrichsen 2003)."""

from collections.abc import Sequence
from typing import Annotated

from ..core import citations
from ..core import domains as d
from ..core.arguments import (
    About,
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
from ..core.results import few_fish_warning
from ..core.significance import Test
from .arguments import HATCHERY_PARENTS, PROGENY, WILD_PARENTS, PlannedFamilyCV, RrsToDetect
from .designs import LongRunDesign, ScoreDesign, WaldDesign
from .model import Year, check_years, expected_progeny, informative
from .needs import power_figures, prefixed, yearly_needs
from .plans import RrsPowerResult, few_when_needed, plan_allowance, plan_figures, plan_seconds


@described
class Rrs2Result(RrsPowerResult):
    """The power of an RRS study of several brood years.

    For real salmon, give `family_cv`, and plan by `score_*` for the years studied or by
    `long_run_*` for years in general. The others are for the Wald test, and at a `family_cv` of 0
    they are the published model's. Those two sets, detectable ratios and `*_needed` are always by
    formula.
    """

    years_needed: int | None = figure(
        "The fewest years that reach `target_power`, with the rows repeated in order. None if "
        "200 are too few."
    )
    progeny_per_year_needed: int | None = figure(
        "The fewest progeny, the same in every year, that reach `target_power`. None where no "
        "number is enough."
    )
    score_years_needed: int | None = figure("As `years_needed`, for `score_power`.")
    score_progeny_per_year_needed: int | None = figure(
        "As `progeny_per_year_needed`, for `score_power`."
    )
    long_run_power: float | None = figure(
        "The power of the t test of the yearly log ratios, which speaks of years in general. None "
        "without `year_sd`, or with under two years that can be used.",
        default=None,
    )
    long_run_years_needed: int | None = figure(
        "As `years_needed`, for `long_run_power`. None without `year_sd`.", default=None
    )
    long_run_progeny_per_year_needed: int | None = figure(
        "As `progeny_per_year_needed`, for `long_run_power`. None without that.", default=None
    )
    long_run_detectable_ratio_below: float | None = figure(
        "As `detectable_ratio_below`, for `long_run_power`. None without that.", default=None
    )
    long_run_detectable_ratio_above: float | None = figure("The same above 1.", default=None)


YearSD = Annotated[
    float | None,
    d.Range(0, 10),
    About(
        "How much the true RRS varies among years, as the SD of its log. Chinook in two rivers "
        "gave about 0.35.",
        "It adds the `long_run_*` figures.",
    ),
]


def _thin_year_warning(years: Sequence[Year], rrs: float) -> list[str]:
    """The long run weighs every year alike, so each must be large enough for the formula."""
    used = informative(years)
    progeny = min(min(expected_progeny([year], rrs)) for year in used)
    parents = min(min(year.wild, year.hatchery) for year in used)
    few_progeny = few_fish_warning(progeny, "expected progeny of one origin in a year")
    return few_progeny or few_fish_warning(parents, "parents of one origin in a year")


@calculation(plan_seconds, plan_allowance, sources=[citations.HINRICHSEN_2003])
def rrs2(
    *,
    wild_parents: Annotated[Sequence[int], d.YEAR_COUNTS, WILD_PARENTS],
    hatchery_parents: Annotated[Sequence[int], d.YEAR_COUNTS, HATCHERY_PARENTS],
    progeny: Annotated[Sequence[int], d.YEAR_COUNTS, PROGENY],
    rrs: RrsToDetect,
    brood_year: YearLabels = None,
    family_cv: PlannedFamilyCV = 0.0,
    year_sd: YearSD = None,
    target_power: TargetPower = 0.8,
    alpha: Alpha = 0.05,
    alternative: Alternative = "two-sided",
    method: AnyMethod = "formula",
    simulations: Simulations = 10_000,
    seed: Seed = 1,
) -> Rrs2Result:
    """The power to detect a relative reproductive success (RRS) other than 1, over several years.

    The table has a row for each brood year. Give `family_cv` to plan for real salmon, whose
    families are very unequal, and `year_sd` too if the study should speak of the long run.

    See Also
    --------
    rrs : The same for one brood year.
    rrs2e : The estimate from such a study.
    plan_budget : The cheapest mix of years and progeny.

    Notes
    -----
    One RRS holds in every year, and the years' information adds up [1]_. A year with no
    parents of one origin, or no progeny, is left out with a warning. `score_power` and
    `long_run_power` are for the two tests that `rrs2e` leads with. The second lets RRS vary
    among years, and counts each year as one observation.

    Examples
    --------
    >>> from fishtools.stats import rrs2
    >>> rrs2(wild_parents=[200], hatchery_parents=[200], progeny=[100], rrs=0.8).years_needed
    7
    >>> real = rrs2(wild_parents=[200], hatchery_parents=[200], progeny=[400], rrs=0.7,
    ...             family_cv=1.8, year_sd=0.35)
    >>> real.score_years_needed, real.long_run_years_needed
    (3, 13)
    """
    years = tuple(map(Year, wild_parents, hatchery_parents, progeny))
    left_out = check_years(years, brood_year, "progeny")
    goal = Goal(rrs, Test(alpha, alternative), target_power)
    design = WaldDesign(years, family_cv, goal.test)
    figures, warnings = plan_figures(
        design, goal=goal, method=method, simulations=simulations, seed=seed
    )
    figures |= yearly_needs(design, goal)
    score = ScoreDesign(years, family_cv, goal.test)
    figures |= prefixed("score_", power_figures(score, goal) | yearly_needs(score, goal))
    warnings = warnings or few_when_needed(design, rrs, figures["progeny_per_year_needed"])
    if year_sd is not None:
        long_run = LongRunDesign(years, family_cv, goal.test, year_sd)
        found = power_figures(long_run, goal) | yearly_needs(long_run, goal)
        figures |= prefixed("long_run_", found)
        if method == "formula":  # advice on pooled years, or to simulate, would not help it
            figures["better_method"] = None
            warnings = goal.warnings() + _thin_year_warning(years, rrs)
    return Rrs2Result.of(figures, left_out + warnings)
