"""pHOS estimated from the marks and parentage assignments that a survey found."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

import numpy as np
from scipy import optimize

from . import domains as d
from . import pbt_fit, pbt_model
from .calculation import calculation
from .pbt_model import Population, check_part
from .phos_estimates import CANNOT_SEPARATE, GroupShare, edge_warning, normal_interval
from .results import Floats, row_labels


@dataclass(frozen=True, kw_only=True)
class HatchpbteResult(pbt_model.PbtResult):
    ci_low: float
    ci_high: float
    groups: tuple[GroupShare, ...]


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
        raise d.InputError(
            name,
            f"These sum to {sum(counts):,}, but only {genotyped:,} {kind} fish were genotyped. "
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


def _most_missed(hits: Floats, counts: Floats, alpha: float) -> float:
    """The largest share of fish that would show in none of the counts, with chance alpha/2.

    `hits` is the chance that such a fish shows, for each of the counts.
    """

    def surplus(share: float) -> float:
        return float(counts @ np.log1p(-share * hits * (1 - 1e-15)) - np.log(alpha / 2))

    return 1.0 if surplus(1) >= 0 else float(optimize.brentq(surplus, 0, 1, xtol=1e-300))


@calculation(lambda inputs: 0.005 + pbt_model.simulation_seconds(inputs))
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
    group: Annotated[Sequence[str] | None, d.GROUP_LABELS] = None,
    alpha: d.Probability = 0.05,
    method: d.FormulaOrSimulation = "formula",
    simulations: d.Simulations = 10_000,
    seed: d.Seed = 1,
) -> HatchpbteResult:
    """pHOS from marks and parentage, by maximum likelihood (Hinrichsen's HATCHPBTE).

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
        raise d.InputError(
            "genotyped_marked",
            f"{unassigned[0]:,} of these fish are not assigned, but every marked group has a PBT "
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
    figures |= normal_interval(population.phos, figures["se_phos"], alpha)
    if not population.phos:
        shows = 1 - chances[[1, 3], :-1].T
        figures["ci_high"] = max(_most_missed(hits, pooled[[1, 3]], alpha) for hits in shows)
        warnings.append(edge_warning("hatchery"))
    elif not population.wild and figures["se_phos"] == 0:
        telling = sampled if min(mark_rate) == 1 else marked + checked[1]
        figures["ci_low"] = 1 - _most_missed(np.ones(1), np.array([telling * 1.0]), alpha)
        warnings.append(edge_warning("wild"))
    labels = row_labels(group, len(mark_rate), "Group")
    figures["groups"] = tuple(
        GroupShare(label, None, CANNOT_SEPARATE) if unsure else GroupShare(label, share, "")
        for label, share, unsure in zip(labels, shares[:-1].tolist(), unsure_groups, strict=True)
    )
    absent = [found.group for found in figures["groups"] if found.hatchery_fraction == 0]
    if absent and population.phos:
        warnings.append(
            f"Estimated at zero, and so left out of the standard error: {', '.join(absent)}. "
            "A few such fish may still be present."
        )
    return HatchpbteResult.of(figures, warnings)
