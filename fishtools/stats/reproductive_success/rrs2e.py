"""RRS estimated from several brood years (Hinrichsen 2003)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import compress
from typing import Annotated

import numpy as np
from scipy import special

from ..core import citations
from ..core import domains as d
from ..core.arguments import Alpha, AnyMethod, Seed, Simulations, YearLabels
from ..core.calculation import calculation
from ..core.described import described, figure
from ..core.long_run import LongRunResult, log_rates, long_run_figures
from ..core.results import Figures, Null, row_labels
from ..core.rounding import p_value
from ..core.significance import Test
from .arguments import (
    HATCHERY_OFFSPRING_SD,
    HATCHERY_PARENTS,
    HATCHERY_PROGENY,
    WILD_OFFSPRING_SD,
    WILD_PARENTS,
    WILD_PROGENY,
    ObservedFamilyCV,
)
from .estimates import (
    NO_HATCHERY,
    NO_WILD,
    estimate_figures,
    estimate_seconds,
    has_sds,
    likelihood_interval,
    observed_years,
    pooled_fit,
    score_figures,
)
from .fit import Fit
from .model import Year, check_years
from .rrse import RrseResult
from .score import OFFSPRING_SDS, Origin, ScoreTest


@dataclass(frozen=True)
class YearEstimate:
    """One year's own RRS. `note` says why a figure is None."""

    brood_year: str
    rrs: float | None
    ci_low: float | None
    ci_high: float | None
    note: str


@dataclass(frozen=True)
class ScoredYearEstimate(YearEstimate):
    """With SDs, also the year's own score interval."""

    score_ci_low: float | None
    score_ci_high: float | None


@described
class Rrs2eResult(LongRunResult, RrseResult):
    """One RRS estimated from several brood years.

    `ci_*`, `p_value`, `se_log_ratio` and `heterogeneity_p_value` are the published model's,
    which takes all parents as equally fertile and is too sure of itself on real data. The
    others allow for real variation: report `score_*` for the years studied, and `long_run_*`
    for years in general. The `family_*` figures stand in roughly for `score_*`.
    """

    heterogeneity_p_value: float | None = figure(
        "The p-value of the likelihood-ratio test that all years have one RRS. None with one "
        "usable year."
    )
    years: tuple[YearEstimate | ScoredYearEstimate, ...] = figure(
        "Each row's own `brood_year`, `rrs`, `ci_low` and `ci_high`, with a `note` on why any "
        "is None. The SDs add `score_ci_low` and `score_ci_high`."
    )
    score_heterogeneity_p_value: float | None = figure(
        "The same test, allowing for unequal families. None without the SDs, with one usable "
        "year, or if one origin has all the progeny.",
        default=None,
    )


def _check_parentage(origin: str, parents: Sequence[int], progeny: Sequence[int]) -> None:
    for row, (parent_count, assigned) in enumerate(zip(parents, progeny, strict=True), 1):
        if assigned and not parent_count:
            raise d.InputError(
                f"{origin}_progeny",
                f"Progeny are assigned to {origin} parents, but this year has no such parents.",
                row,
            )


def _year_estimate(label: str, year: Year, fit: Fit | None, z: float) -> YearEstimate:
    if fit is None:
        return YearEstimate(
            brood_year=label,
            rrs=None,
            ci_low=None,
            ci_high=None,
            note=f"Left out: no {year.lacks}.",
        )
    own = likelihood_interval(fit, z)
    if own["rrs"] is NO_WILD:
        return YearEstimate(
            brood_year=label, rrs=None, ci_low=own["ci_low"], ci_high=None, note=NO_WILD.reason
        )
    return YearEstimate(
        brood_year=label, rrs=own["rrs"], ci_low=own["ci_low"], ci_high=own["ci_high"], note=""
    )


def _scored(year: YearEstimate, interval: tuple[float, float | Null] | None) -> YearEstimate:
    low, high = interval or (None, None)
    if isinstance(high, Null):
        year, high = replace(year, note=year.note or high.reason), None
    return ScoredYearEstimate(**vars(year), score_ci_low=low, score_ci_high=high)


_ONE_YEAR = Null("Comparing years needs at least two that can be used.")


def _yearly_score_figures(
    test: ScoreTest,
    pooled: Fit,
    fits: Sequence[Fit | None],
    years: Sequence[YearEstimate],
    z: float,
) -> Figures:
    intervals = iter(test.yearly_intervals([fit.log_rrs for fit in fits if fit], z))
    agreement: float | Null = _ONE_YEAR
    if len(pooled.model.years) > 1:
        agreement = NO_WILD if pooled.total else NO_HATCHERY
        if pooled.finite:
            agreement = test.heterogeneity_p_value(pooled.log_rrs)
    return {
        "score_heterogeneity_p_value": agreement,
        "years": tuple(
            _scored(year, next(intervals) if fit else None)
            for year, fit in zip(years, fits, strict=True)
        ),
    }


def _disagreement_warning(agreement: float | Null, alpha: float) -> list[str]:
    if isinstance(agreement, Null) or agreement >= alpha:
        return []
    return [
        "RRS differs among the years by more than chance and unequal families explain (p-value "
        f"{p_value(agreement, alpha)}). The pooled figure is only an average of these years: look "
        "at each year's own ratio, and at the long run."
    ]


def _long_run(observed: Sequence[tuple[Year, int]], alpha: float) -> Figures:
    used = [(*year, hatchery) for year, hatchery in observed if not year.lacks]
    wild, hatchery, progeny, of_hatchery = np.array(used, dtype=float).T
    yearly = log_rates(of_hatchery, hatchery) - log_rates(progeny - of_hatchery, wild)
    return long_run_figures(yearly, alpha)


def _heterogeneity(pooled: Fit, yearly: Sequence[Fit]) -> float | Null:
    if len(yearly) < 2:
        return _ONE_YEAR
    deviance = 2 * (sum(fit.gain for fit in yearly) - pooled.gain)
    return float(special.chdtrc(len(yearly) - 1, max(deviance, 0.0)))


@calculation(estimate_seconds, sources=[citations.HINRICHSEN_2003, citations.KALINOWSKI_2005])
def rrs2e(
    *,
    wild_parents: Annotated[Sequence[int], d.YEAR_COUNTS, WILD_PARENTS],
    hatchery_parents: Annotated[Sequence[int], d.YEAR_COUNTS, HATCHERY_PARENTS],
    wild_progeny: Annotated[Sequence[int], d.YEAR_COUNTS, WILD_PROGENY],
    hatchery_progeny: Annotated[Sequence[int], d.YEAR_COUNTS, HATCHERY_PROGENY],
    wild_offspring_sd: Annotated[
        Sequence[float | None] | None, OFFSPRING_SDS, WILD_OFFSPRING_SD
    ] = None,
    hatchery_offspring_sd: Annotated[
        Sequence[float | None] | None, OFFSPRING_SDS, HATCHERY_OFFSPRING_SD
    ] = None,
    brood_year: YearLabels = None,
    family_cv: ObservedFamilyCV = None,
    alpha: Alpha = 0.05,
    method: AnyMethod = "formula",
    simulations: Simulations = 10_000,
    seed: Seed = 1,
) -> Rrs2eResult:
    """Estimate one relative reproductive success (RRS) from several years, and test if they agree.

    The table has a row for each brood year. Give the SDs of offspring per parent if you have
    them.

    See Also
    --------
    rrse : The same for one brood year.
    rrs2 : The power of such a study.

    Notes
    -----
    RRS is offspring per hatchery parent over offspring per wild parent, fitted to all years
    by maximum likelihood [1]_ with a profile interval [2]_. A year with no parents of one
    origin, or no progeny, is left out with a warning. `method` changes only the SE, the CV
    and the bias.

    Examples
    --------
    >>> from fishtools.stats import rrs2e
    >>> found = rrs2e(wild_parents=[200, 200], hatchery_parents=[200, 200],
    ...               wild_progeny=[444, 111], hatchery_progeny=[356, 89])
    >>> round(found.rrs, 3)
    0.802
    """
    _check_parentage("wild", wild_parents, wild_progeny)
    _check_parentage("hatchery", hatchery_parents, hatchery_progeny)
    observed = observed_years(wild_parents, hatchery_parents, wild_progeny, hatchery_progeny)
    years = [year for year, _ in observed]
    left_out = check_years(years, brood_year, "wild_progeny")
    pooled, z = pooled_fit(observed), Test(alpha).z
    figures, warnings = estimate_figures(
        fit=pooled, family_cv=family_cv, z=z, method=method, simulations=simulations, seed=seed
    )

    fits = [None if year.lacks else Fit([year], hatchery) for year, hatchery in observed]
    labels = row_labels(brood_year, len(years), "Year")
    figures["years"] = tuple(
        _year_estimate(*row, z) for row in zip(labels, years, fits, strict=True)
    )
    figures["heterogeneity_p_value"] = _heterogeneity(pooled, [fit for fit in fits if fit])
    figures |= _long_run(observed, alpha)
    if has_sds(wild_offspring_sd, hatchery_offspring_sd):
        used = [not year.lacks for year in years]
        wild = Origin.of("wild", wild_parents, wild_progeny, wild_offspring_sd or ()).only(used)
        hatchery = Origin.of(
            "hatchery", hatchery_parents, hatchery_progeny, hatchery_offspring_sd or ()
        ).only(used)
        test, names = ScoreTest(wild, hatchery), list(compress(labels, used))
        figures |= score_figures(test, pooled, z)
        figures |= _yearly_score_figures(
            test, pooled=pooled, fits=fits, years=figures["years"], z=z
        )
        warnings += wild.warnings(names) + hatchery.warnings(names)
        warnings += _disagreement_warning(figures["score_heterogeneity_p_value"], alpha)
    return Rrs2eResult.of(figures, left_out + warnings)
