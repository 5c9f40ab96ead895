"""pHOS estimated from the marks and parentage assignments that a survey found."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Annotated

import numpy as np
from scipy import stats

from ..core import domains as d
from ..core.calculation import calculation
from ..core.results import NOT_A_FIGURE, Floats, row_labels
from ..core.wording import counted
from . import pbt_fit, pbt_model
from .estimates import (
    CANNOT_SEPARATE,
    GroupShare,
    Limit,
    ProfileResult,
    about_the_formula_only,
    absent_warning,
    edge_warning,
    normal_interval,
    profile_figures,
)
from .pbt_model import Population, check_part
from .profile import cutoff


@dataclass(frozen=True, kw_only=True)
class HatchpbteResult(ProfileResult, pbt_model.PbtResult):
    ci_low: float
    ci_high: float
    groups: tuple[GroupShare, ...]
    fits_the_rates: bool = field(default=True, metadata=NOT_A_FIGURE)


def _check_assignments(
    name: str, counts: Sequence[int], rates: Floats, pbt_rates: Sequence[float], genotyped: int
) -> None:
    """`rates` is each group's chance of being marked, or of being unmarked, as `name` says."""
    kind = name.removeprefix("pbt_")
    for row, (count, rate, pbt_rate) in enumerate(zip(counts, rates, pbt_rates, strict=True), 1):
        if count and not (rate and pbt_rate):
            cause = "its PBT rate is 0" if rate else f"its mark rate allows no {kind} fish"
            problem = f"Fish are assigned to this group, but {cause}. Change the count or the rate."
            raise d.InputError(name, problem, row)
    if sum(counts) > genotyped:
        fish = counted(genotyped, f"{kind} fish was", f"{kind} fish were")
        raise d.InputError(
            name,
            f"These sum to {sum(counts):,}, but only {fish} genotyped. "
            "Lower them, or correct the numbers genotyped.",
        )


def _check_sample(sampled: int, marked: int, genotyped: int, genotyped_marked: int) -> None:
    check_part("marked", marked, sampled, "carcasses sampled")
    check_part("genotyped", genotyped, sampled, "carcasses sampled")
    check_part("genotyped_marked", genotyped_marked, marked, "marked carcasses")
    check_part("genotyped_marked", genotyped_marked, genotyped, "carcasses genotyped")
    if genotyped - genotyped_marked > sampled - marked:
        raise d.InputError(
            "genotyped",
            f"This leaves {genotyped - genotyped_marked:,} unmarked fish genotyped, but the sample "
            f"has only {sampled - marked:,}. Lower it, or raise the marked fish genotyped.",
        )


def _misfit_warning(population: Population, marked: int) -> list[str]:
    """A warning if the fitted shares would hardly ever give so many marks, or so few."""
    sampled, share = population.sampled, population.marked_share
    if (
        min(stats.binom.cdf(marked, sampled, share), stats.binom.sf(marked - 1, sampled, share))
        > 1e-4
    ):
        return []
    carcasses = counted(marked, "carcass is", "carcasses are")
    return [
        f"The data do not fit the rates: {carcasses} marked, where the best fit "
        f"expects {sampled * share:,.0f}. Check the mark and PBT rates before you use this result."
    ]


@calculation(
    lambda inputs: 0.02 + 1e-4 * len(inputs["pbt_rate"]) ** 2 + pbt_model.simulation_seconds(inputs)
)
def hatchpbte(
    *,
    pbt_marked: Annotated[Sequence[int], d.GROUP_COUNTS],
    pbt_unmarked: Annotated[Sequence[int], d.GROUP_COUNTS],
    mark_rate: Annotated[Sequence[float], d.GROUP_SHARES],
    pbt_rate: Annotated[Sequence[float], d.GROUP_SHARES],
    sampled: d.PositiveCount,
    marked: d.Count,
    genotyped: d.Count,
    genotyped_marked: d.Count,
    limit: Limit = None,
    group: Annotated[Sequence[str] | None, d.GROUP_LABELS] = None,
    alpha: d.Probability = 0.05,
    method: d.FormulaOrSimulation = "formula",
    simulations: d.Simulations = 10_000,
    seed: d.Seed = 1,
) -> HatchpbteResult:
    """pHOS from marks and parentage, by maximum likelihood (Hinrichsen et al. 2016).

    The `profile_ci_*` interval is the one to report, and `verdict` holds it against `limit`.

    >>> found = hatchpbte(pbt_marked=[20], pbt_unmarked=[20], mark_rate=[0.5], pbt_rate=[1],
    ...                   sampled=200, marked=20, genotyped=200, genotyped_marked=20)
    >>> round(found.phos, 6)
    0.2
    """
    _check_sample(sampled, marked, genotyped, genotyped_marked)
    checked = genotyped_marked, genotyped - genotyped_marked
    chances = pbt_fit.pooled_chances(np.array(mark_rate), np.array(pbt_rate))
    _check_assignments("pbt_marked", pbt_marked, chances[0, :-1], pbt_rate, checked[0])
    _check_assignments("pbt_unmarked", pbt_unmarked, chances[1, :-1], pbt_rate, checked[1])
    unassigned = checked[0] - sum(pbt_marked), checked[1] - sum(pbt_unmarked)
    pooled = np.array(
        [marked - checked[0], sampled - marked - checked[1], *unassigned], dtype=float
    )
    if marked and not any(mark_rate):
        raise d.InputError("marked", "No group is marked. Make this 0, or correct the mark rates.")
    if unassigned[0] and not chances[2].any():
        fish = counted(unassigned[0], "of these fish is", "of these fish are")
        raise d.InputError(
            "genotyped_marked",
            f"{fish} not assigned, but every marked group has a PBT "
            "rate of 100%. Lower a PBT rate, or add the group that they came from.",
        )

    assigned = np.add(pbt_marked, pbt_unmarked).astype(float)
    shares = pbt_fit.fit(chances, pooled[:, None], assigned[:, None])[:, 0]
    population = Population(shares[:-1].tolist(), mark_rate, pbt_rate, sampled)
    population.check_estimable(*checked)
    *unsure_groups, unsure_total = pbt_fit.undetermined(chances, pooled, assigned, shares)
    if unsure_total:
        raise d.InputError(
            "pbt_marked",
            "Too few fish are assigned to tell which groups the marked fish came from, and their "
            "mark rates differ, so many values of pHOS fit equally well. Genotype more fish, or "
            "remove the groups that cannot be present.",
        )

    warnings = []
    if method == "simulation":
        figures = population.simulate(*checked, simulations, seed)
    else:
        figures = population.formula_figures(*checked)
        warnings = population.few_fish_warning(*checked) if population.phos else []
        figures["better_method"] = "simulation" if warnings else None
        warnings = about_the_formula_only(warnings)
    figures |= normal_interval(population.phos, figures["se_phos"], alpha)
    low, high = pbt_fit.profile_limits(chances, pooled, assigned, cutoff(1 - shares[-1], alpha))
    low, high = min(low, population.phos), max(high, population.phos)
    figures |= profile_figures(low, high, limit)
    if not shares.all():  # the SE leaves out shares of zero
        figures |= {"ci_low": min(figures["ci_low"], low), "ci_high": max(figures["ci_high"], high)}
    if not population.phos or (not population.wild and figures["se_phos"] == 0):
        warnings.append(edge_warning("wild" if population.phos else "hatchery"))
    warnings += (misfit := _misfit_warning(population, marked))
    figures["fits_the_rates"] = not misfit
    labels = row_labels(group, len(mark_rate), "Group")
    figures["groups"] = tuple(
        GroupShare(label, None, CANNOT_SEPARATE) if unsure else GroupShare(label, share, "")
        for label, share, unsure in zip(labels, shares[:-1].tolist(), unsure_groups, strict=True)
    )
    absent = [found.group for found in figures["groups"] if found.hatchery_fraction == 0]
    if absent and population.phos:
        warnings.append(absent_warning(absent))
    return HatchpbteResult.of(figures, warnings)
