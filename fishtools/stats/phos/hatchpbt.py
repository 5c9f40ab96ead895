"""The precision that a survey with parentage-based tags will give for pHOS."""

import math
from collections.abc import Sequence
from typing import Annotated

from ..core import citations
from ..core import domains as d
from ..core.arguments import About, FormulaOrSimulation, Seed, Simulations, TargetCV
from ..core.calculation import Inputs, calculation
from ..core.described import described, figure
from ..core.results import Null, relative_to
from ..core.rounding import as_typed, percent, significant
from ..core.search import smallest_by_interpolation
from ..core.wording import counted
from . import pbt_model
from .arguments import MARK_RATE, Genotyped, GroupLabels, PbtRate, Sampled
from .marks_plans import NO_HATCHERY_FISH
from .pbt_model import Population


@described
class HatchpbtResult(pbt_model.PbtResult):
    """The precision of a survey with parentage. Every figure is the published model's."""

    genotyped_marked: float = figure(
        "The marked fish among those genotyped: as given, or else the best number."
    )
    genotyped_needed: int | None = figure(
        "The fewest to genotype that reach `target_cv`, by formula, with `genotyped_marked` "
        "held if it was given. None if the sample is too small, or with no hatchery fish."
    )
    expected_marked: float = figure("The marked carcasses expected in the sample.")
    se_phos_all_genotyped: float = figure(
        "The standard error of pHOS if every carcass were genotyped, by formula."
    )
    cv_phos_all_genotyped: float | None = figure(
        "That standard error over pHOS. None where pHOS is 0."
    )


def _expected(population: Population) -> tuple[float, float]:
    """Marked and unmarked carcasses, without the rounding error that turns 5 into 4.999..."""
    marked = float(f"{population.sampled * population.marked_share:.13g}")
    return marked, population.sampled - marked


def split_limits(population: Population, genotyped: int) -> tuple[float, float]:
    """The fewest and the most marked fish that can be among those genotyped."""
    marked, _ = _expected(population)
    return max(0, genotyped - population.sampled + marked), min(genotyped, marked)


def best_split(population: Population, genotyped: int) -> float:
    """The marked fish to genotype for the least variance, which is convex in that number."""
    fewest, most = split_limits(population, genotyped)
    low, high = math.ceil(fewest), math.floor(most)
    if low > high:
        return fewest
    if low < high and not population.is_estimable(low, genotyped - low):
        low += 1
    if low < high and not population.is_estimable(high, genotyped - high):
        high -= 1
    if low == high or not population.is_estimable(low, genotyped - low):
        return low

    def rise(marked: int) -> float:
        after = population.variance(marked + 1, genotyped - marked - 1)
        return after * (1 + 1e-14) - population.variance(marked, genotyped - marked)

    first_rising = smallest_by_interpolation(rise, low, high - 1)
    return high if first_rising is None else first_rising


def cv_at_best_split(population: Population, genotyped: int) -> float:
    marked = best_split(population, genotyped)
    return population.cv(marked, genotyped - marked)


def _genotyped_needed(population: Population, marked: int | None, target_cv: float) -> int | Null:
    if not population.phos:
        return NO_HATCHERY_FISH

    def cv_at(genotyped: int) -> float:
        if marked is None:
            return cv_at_best_split(population, genotyped)
        return population.cv(marked, genotyped - marked)

    most = population.sampled if marked is None else marked + int(_expected(population)[1])

    def surplus(genotyped: int) -> float:
        """In information, which grows nearly in step with the fish genotyped."""
        return (target_cv / max(cv_at(genotyped), 1e-3 * target_cv)) ** 2 - 1

    needed = smallest_by_interpolation(surplus, marked or 0, most)
    if needed is not None:
        return needed
    which = "every carcass" if marked is None else f"{marked:,} marked and all unmarked fish"
    return Null(
        f"A CV of {as_typed(target_cv)} is out of reach: even genotyping {which} gives "
        f"{percent(cv_at(most), target_cv)}. The number of carcasses sampled sets the limit."
    )


def _check_split(population: Population, genotyped: int, marked: int) -> None:
    fewest, most = split_limits(population, genotyped)
    if fewest <= marked <= most:
        return
    advice = "Leave it empty, since no whole number fits."
    if math.ceil(fewest) <= most:
        advice = f"Enter from {math.ceil(fewest):,} to {math.floor(most):,}, or leave it empty."
    raise d.InputError(
        "genotyped_marked",
        f"With {genotyped:,} genotyped, and {significant(_expected(population)[0])} of the "
        f"{counted(population.sampled, 'carcass', 'carcasses')} expected to be marked, this cannot "
        f"be {marked:,}. {advice}",
    )


def _seconds(inputs: Inputs) -> float:
    digits = math.log10(inputs["sampled"] + 10)
    searching = 1e-4 + digits**2 * 4e-5 * (len(inputs["pbt_rate"]) + 1)
    return searching + pbt_model.simulation_seconds(inputs)


@calculation(_seconds, sources=[citations.HINRICHSEN_2016])
def hatchpbt(
    *,
    hatchery_fraction: Annotated[
        Sequence[float],
        d.GROUP_SHARES,
        About(
            "The group’s share of all spawners, hatchery and wild.",
            "The shares add up to pHOS, so to 1 at most.",
            example=0.05,
        ),
    ],
    mark_rate: Annotated[Sequence[float], d.GROUP_SHARES, MARK_RATE],
    pbt_rate: PbtRate,
    sampled: Sampled,
    genotyped: Genotyped,
    genotyped_marked: Annotated[
        int | None,
        d.COUNT,
        About(
            "The marked fish among those genotyped. Without it, the split with the smallest "
            "SE is found.",
            hint="Optional. Leave it empty to find the best split.",
        ),
    ] = None,
    group: GroupLabels = None,
    target_cv: TargetCV = 0.15,
    method: FormulaOrSimulation = "formula",
    simulations: Simulations = 10_000,
    seed: Seed = 1,
) -> HatchpbtResult:
    """The precision that marks and parentage-based tags (PBT) will give for pHOS.

    pHOS is the proportion of hatchery-origin spawners. The table has a row for each release
    group.

    See Also
    --------
    hatchpbte : The estimate from such a survey.
    plan_budget : The cheapest mix of carcasses and genotypes.

    Notes
    -----
    Every carcass is checked for a mark, and some are genotyped. The formula's variance is
    the inverse of the Fisher information [1]_. No figure allows for doubt about the rates.

    Examples
    --------
    >>> from fishtools.stats import hatchpbt
    >>> plan = hatchpbt(hatchery_fraction=[0.05, 0.05], mark_rate=[0.5, 0.9],
    ...                 pbt_rate=[0.95, 0.95], sampled=100, genotyped=50)
    >>> plan.genotyped_marked, round(plan.cv_phos, 4)
    (3, 0.3338)
    """
    if (total := math.fsum(hatchery_fraction)) > 1 + 1e-12:
        raise d.InputError(
            "hatchery_fraction",
            f"These are shares of all spawners, and they sum to {percent(total)}. Lower them so "
            "that they sum to 100% or less.",
        )
    pbt_model.check_part("genotyped", genotyped, sampled, "carcasses sampled")
    population = Population(
        shares=hatchery_fraction, mark_rates=mark_rate, pbt_rates=pbt_rate, sampled=sampled
    )
    marked: float
    if genotyped_marked is None:
        marked = best_split(population, genotyped)
    else:
        _check_split(population, genotyped, marked := genotyped_marked)
    population.check_estimable(marked, genotyped - marked)

    warnings = []
    if method == "simulation":
        figures = population.simulate(round(marked), genotyped - round(marked), simulations, seed)
    else:
        figures = population.formula_figures(marked, genotyped - marked)
        warnings = population.few_fish_warning(marked, genotyped - marked)
        figures["better_method"] = "simulation" if warnings else None
    expected_marked, expected_unmarked = _expected(population)
    se_all = math.sqrt(population.variance(expected_marked, expected_unmarked))
    figures |= {
        "genotyped_marked": marked if marked % 1 else int(marked),
        "genotyped_needed": _genotyped_needed(population, genotyped_marked, target_cv),
        "expected_marked": expected_marked,
        "se_phos_all_genotyped": se_all,
        "cv_phos_all_genotyped": relative_to(se_all, population.phos, "pHOS"),
    }
    return HatchpbtResult.of(figures, warnings)
