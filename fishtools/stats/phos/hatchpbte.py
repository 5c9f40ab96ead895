"""pHOS estimated from the marks and parentage assignments that a survey found."""

from collections.abc import Sequence
from typing import Annotated

import numpy as np
from scipy import stats

from ..core import citations
from ..core import domains as d
from ..core.arguments import About, Alpha, FormulaOrSimulation, Seed, Simulations
from ..core.calculation import calculation
from ..core.described import described, detail, figure
from ..core.results import Floats, row_labels
from ..core.wording import counted
from . import pbt_fit, pbt_model
from .arguments import MARK_RATE, Genotyped, GroupLabels, Limit, PbtRate, Sampled
from .estimates import (
    CANNOT_SEPARATE,
    GroupShare,
    ProfileResult,
    about_the_formula_only,
    absent_warning,
    edge_warning,
    normal_interval,
    profile_figures,
)
from .pbt_model import Population, check_part
from .profile import cutoff
from .recovery import recovery_warning


@described
class HatchpbteResult(ProfileResult, pbt_model.PbtResult):
    """pHOS estimated from marks and parentage.

    `ci_*` is the published model's interval, which needs a large sample. `profile_ci_*` holds
    with the few fish of a real survey, and is the one to report.
    """

    ci_low: float = figure(
        "The lower end of the normal interval, widened where a share is estimated at zero."
    )
    ci_high: float = figure("The upper end of that interval.")
    groups: tuple[GroupShare, ...] = figure(
        "Each `group` with its `hatchery_fraction` of all spawners. That is None, with a "
        "`note`, where the data cannot tell groups apart."
    )
    fits_the_rates: bool = detail(
        "False if the rates given would hardly ever lead to this number of marks.", default=True
    )


def _check_assignments(
    name: str, counts: Sequence[int], rates: Floats, pbt_rates: Sequence[float], genotyped: int
) -> None:
    """Refuse assignments that the rates or the number genotyped rule out.

    `rates` is each group's chance of being marked, or of being unmarked, as `name` says.
    """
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
    lambda inputs: (
        0.02 + 1e-4 * len(inputs["pbt_rate"]) ** 2 + pbt_model.simulation_seconds(inputs)
    ),
    sources=[citations.HINRICHSEN_2016, citations.HINRICHSEN_2012],
)
def hatchpbte(
    *,
    pbt_marked: Annotated[
        Sequence[int], d.GROUP_COUNTS, About("Marked fish that parentage assigned to the group.")
    ],
    pbt_unmarked: Annotated[
        Sequence[int], d.GROUP_COUNTS, About("Unmarked fish that parentage assigned to the group.")
    ],
    mark_rate: Annotated[Sequence[float], d.GROUP_SHARES, MARK_RATE],
    pbt_rate: PbtRate,
    sampled: Sampled,
    marked: Annotated[d.Count, About("Those sampled that have a mark.")],
    genotyped: Genotyped,
    genotyped_marked: Annotated[
        d.Count,
        About(
            "The marked fish among those genotyped, whether or not they were assigned.",
            hint="Whether or not they were assigned.",
        ),
    ],
    limit: Limit = None,
    group: GroupLabels = None,
    alpha: Alpha = 0.05,
    method: FormulaOrSimulation = "formula",
    simulations: Simulations = 10_000,
    seed: Seed = 1,
) -> HatchpbteResult:
    """Estimate pHOS from the marks and parentage assignments that a survey found.

    pHOS is the proportion of hatchery-origin spawners. The table has a row for each release
    group.

    See Also
    --------
    hatchpbt : The precision of such a survey.

    Notes
    -----
    The groups' shares are fitted by maximum likelihood [1]_, which extends the method for
    marks and tags [2]_. Data that several values of pHOS fit equally well are refused. No
    figure allows for doubt about the rates.

    Examples
    --------
    >>> from fishtools.stats import hatchpbte
    >>> found = hatchpbte(pbt_marked=[20], pbt_unmarked=[20], mark_rate=[0.5], pbt_rate=[1],
    ...                   sampled=200, marked=20, genotyped=200, genotyped_marked=20)
    >>> round(found.phos, 6)
    0.2
    """
    _check_sample(sampled, marked, genotyped, genotyped_marked)
    checked = genotyped_marked, genotyped - genotyped_marked
    chances = pbt_fit.pooled_chances(np.array(mark_rate), np.array(pbt_rate))
    _check_assignments(
        name="pbt_marked",
        counts=pbt_marked,
        rates=chances[0, :-1],
        pbt_rates=pbt_rate,
        genotyped=checked[0],
    )
    _check_assignments(
        name="pbt_unmarked",
        counts=pbt_unmarked,
        rates=chances[1, :-1],
        pbt_rates=pbt_rate,
        genotyped=checked[1],
    )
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
    population = Population(
        shares=shares[:-1].tolist(), mark_rates=mark_rate, pbt_rates=pbt_rate, sampled=sampled
    )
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
    return HatchpbteResult.of(figures, recovery_warning(low, high, limit) + warnings)
