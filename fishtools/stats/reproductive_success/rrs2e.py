"""RRS estimated from several brood years (Hinrichsen 2003)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import compress
from typing import Annotated

import numpy as np
from scipy import special

from ..core import domains as d
from ..core.calculation import calculation
from ..core.long_run import LongRunResult, log_rates, long_run_figures
from ..core.results import Figures, Null, row_labels
from ..core.rounding import p_value
from ..core.significance import Test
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
from .model import FAMILY_CV, Year, check_years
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


@dataclass(frozen=True, kw_only=True)
class Rrs2eResult(LongRunResult, RrseResult):
    heterogeneity_p_value: float | None
    years: tuple[YearEstimate | ScoredYearEstimate, ...]
    score_heterogeneity_p_value: float | None = None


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
        return YearEstimate(label, None, None, None, f"Left out: no {year.lacks}.")
    own = likelihood_interval(fit, z)
    if own["rrs"] is NO_WILD:
        return YearEstimate(label, None, own["ci_low"], None, NO_WILD.reason)
    return YearEstimate(label, own["rrs"], own["ci_low"], own["ci_high"], "")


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


@calculation(estimate_seconds)
def rrs2e(
    *,
    wild_parents: Annotated[Sequence[int], d.YEAR_COUNTS],
    hatchery_parents: Annotated[Sequence[int], d.YEAR_COUNTS],
    wild_progeny: Annotated[Sequence[int], d.YEAR_COUNTS],
    hatchery_progeny: Annotated[Sequence[int], d.YEAR_COUNTS],
    wild_offspring_sd: Annotated[Sequence[float | None] | None, OFFSPRING_SDS] = None,
    hatchery_offspring_sd: Annotated[Sequence[float | None] | None, OFFSPRING_SDS] = None,
    brood_year: Annotated[Sequence[str | int] | None, d.YEAR_LABELS] = None,
    family_cv: Annotated[float | None, FAMILY_CV] = None,
    alpha: d.Probability = 0.05,
    method: d.AnyMethod = "formula",
    simulations: d.Simulations = 10_000,
    seed: d.Seed = 1,
) -> Rrs2eResult:
    """One RRS for several brood years, and a test of whether the years agree (Hinrichsen 2003).

    The `score_*` figures, which need the SDs of offspring per parent, speak of these years. The
    `long_run_*` figures speak of years in general. They are the ones to report.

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
    figures, warnings = estimate_figures(pooled, family_cv, z, method, simulations, seed)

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
        figures |= _yearly_score_figures(test, pooled, fits, figures["years"], z)
        warnings += wild.warnings(names) + hatchery.warnings(names)
        warnings += _disagreement_warning(figures["score_heterogeneity_p_value"], alpha)
    return Rrs2eResult.of(figures, left_out + warnings)
