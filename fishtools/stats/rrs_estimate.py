"""Relative reproductive success estimated from assigned progeny (Kalinowski and Taper 2005)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import compress
from typing import Annotated

import numpy as np
from scipy import special

from . import domains as d
from . import rrs_sampling
from .calculation import Inputs, calculation
from .long_run import LongRunResult, log_rates, long_run_figures
from .power import precision_figures
from .results import (
    NOT_A_FIGURE,
    Figures,
    Null,
    few_fish_warning,
    ratio_from_log,
    row_labels,
)
from .rounding import p_value
from .rrs_fit import Fit
from .rrs_model import FAMILY_CV, Year, check_years, informative, standard_error
from .rrs_score import OFFSPRING_SD, OFFSPRING_SDS, Origin, ScoreTest
from .sampling import SampledResult, undefined_warning
from .significance import Test, normal_p_value

_FAMILY_FIGURES = ("family_se_log_ratio", "family_ci_low", "family_ci_high", "family_p_value")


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
class RrseResult(SampledResult):
    rrs: float | None
    ci_low: float
    ci_high: float | None
    p_value: float
    log_ratio: float | None
    se_log_ratio: float | None
    cv_log_ratio: float | None
    family_se_log_ratio: float | None = None
    family_ci_low: float | None = None
    family_ci_high: float | None = None
    family_p_value: float | None = None
    score_ci_low: float | None = None
    score_ci_high: float | None = None
    score_p_value: float | None = None
    fit: Fit = field(metadata=NOT_A_FIGURE, repr=False, compare=False)


@dataclass(frozen=True, kw_only=True)
class Rrs2eResult(LongRunResult, RrseResult):
    heterogeneity_p_value: float | None
    years: tuple[YearEstimate | ScoredYearEstimate, ...]
    score_heterogeneity_p_value: float | None = None


_NO_WILD = Null("No progeny came from wild parents, so the data put no upper limit on RRS.")
_NO_HATCHERY = Null("No progeny came from hatchery parents, so RRS is 0 and has no logarithm.")


def _interval(fit: Fit, z: float) -> Figures:
    unbounded = fit.log_rrs == math.inf
    return {
        "rrs": _NO_WILD if unbounded else math.exp(fit.log_rrs),
        "ci_low": math.exp(fit.limit(-1, z)),
        "ci_high": _NO_WILD if unbounded else math.exp(fit.limit(1, z)),
    }


def _family_figures(fit: Fit, family_cv: float, z: float) -> Figures:
    se = standard_error(fit.model.years, math.exp(fit.log_rrs), family_cv)
    return {
        "family_se_log_ratio": se,
        "family_ci_low": math.exp(fit.log_rrs - z * se),
        "family_ci_high": ratio_from_log(fit.log_rrs + z * se),
        "family_p_value": normal_p_value(fit.log_rrs / se),
    }


def _estimate(
    fit: Fit, family_cv: float | None, z: float, method: str, simulations: int, seed: int
) -> tuple[Figures, list[str]]:
    figures = {**_interval(fit, z), "p_value": normal_p_value(math.sqrt(2 * fit.gain)), "fit": fit}
    if not fit.finite:
        null = _NO_WILD if fit.total else _NO_HATCHERY
        missing = ["log_ratio", "se_log_ratio", "cv_log_ratio"]
        missing += _FAMILY_FIGURES if family_cv is not None else []
        if method != "formula":
            missing.append("relative_bias")
            figures["undefined_fraction"] = 1.0
        return figures | dict.fromkeys(missing, null), [
            f"{null.reason} One end of the interval can still be found."
        ]
    if family_cv is not None:
        figures |= _family_figures(fit, family_cv, z)
    if method != "formula":
        figures |= rrs_sampling.describe(
            fit.model, fit.log_rrs, method=method, simulations=simulations, seed=seed
        )
        return figures, undefined_warning(figures, rrs_sampling.UNDEFINED_CAUSE)
    figures |= precision_figures(
        fit.log_rrs, standard_error(fit.model.years, math.exp(fit.log_rrs))
    )
    fewest, origin = min((fit.total, "hatchery"), (fit.model.size - fit.total, "wild"))
    if warnings := few_fish_warning(fewest, f"progeny of {origin} parents", "exact"):
        figures["better_method"] = "exact"
    return figures, warnings


def _has_sds(wild: object, hatchery: object) -> bool:
    if (wild is None) != (hatchery is None):
        missing = "wild_offspring_sd" if wild is None else "hatchery_offspring_sd"
        raise d.InputError(missing, "Enter the SD for both origins, or for neither.")
    return wild is not None


def _score_figures(test: ScoreTest, fit: Fit, z: float) -> Figures:
    low, high = test.interval(fit.log_rrs, z)
    return {"score_ci_low": low, "score_ci_high": high, "score_p_value": test.p_value}


def _observed(*columns: Sequence[int]) -> list[tuple[Year, int]]:
    """Each year with its hatchery progeny, from parents and progeny of each origin."""
    return [(Year(w, h, nw + nh), nh) for w, h, nw, nh in zip(*columns, strict=True)]


def _pooled(observed: Sequence[tuple[Year, int]]) -> Fit:
    used = [(year, hatchery) for year, hatchery in observed if not year.lacks]
    return Fit([year for year, _ in used], sum(hatchery for _, hatchery in used))


def _seconds(inputs: Inputs) -> float:
    names = ("wild_parents", "hatchery_parents", "wild_progeny", "hatchery_progeny")
    observed = _observed(*(np.atleast_1d(inputs[name]).tolist() for name in names))
    formula = 4e-4 * (len(observed) + 1)
    years = informative([year for year, _ in observed])
    if inputs["method"] == "formula" or not years or not (fit := _pooled(observed)).finite:
        return formula
    return formula + rrs_sampling.seconds(
        years, math.exp(fit.log_rrs), 0.0, inputs["method"], inputs["simulations"]
    )


@calculation(_seconds)
def rrse(
    *,
    wild_parents: d.PositiveCount,
    hatchery_parents: d.PositiveCount,
    wild_progeny: d.Count,
    hatchery_progeny: d.Count,
    wild_offspring_sd: Annotated[float | None, OFFSPRING_SD] = None,
    hatchery_offspring_sd: Annotated[float | None, OFFSPRING_SD] = None,
    family_cv: Annotated[float | None, FAMILY_CV] = None,
    alpha: d.Probability = 0.05,
    method: d.AnyMethod = "formula",
    simulations: d.Simulations = 10_000,
    seed: d.Seed = 1,
) -> RrseResult:
    """RRS from one brood year, with its likelihood interval (Kalinowski and Taper 2005).

    With the SDs of offspring per parent, the `score_*` figures allow for unequal families, and are
    the ones to report.

    >>> found = rrse(wild_parents=20, hatchery_parents=20, wild_progeny=10, hatchery_progeny=15)
    >>> round(found.rrs, 2), round(found.ci_low, 2), round(found.ci_high, 2)
    (1.5, 0.68, 3.45)
    """
    observed = _observed([wild_parents], [hatchery_parents], [wild_progeny], [hatchery_progeny])
    check_years([observed[0][0]], None, "wild_progeny")
    fit, z = _pooled(observed), Test(alpha).z
    figures, warnings = _estimate(fit, family_cv, z, method, simulations, seed)
    if _has_sds(wild_offspring_sd, hatchery_offspring_sd):
        wild = Origin.of("wild", [wild_parents], [wild_progeny], [wild_offspring_sd])
        hatchery = Origin.of(
            "hatchery", [hatchery_parents], [hatchery_progeny], [hatchery_offspring_sd]
        )
        figures |= _score_figures(ScoreTest(wild, hatchery), fit, z)
        warnings += wild.warnings([""]) + hatchery.warnings([""])
    return RrseResult.of(figures, warnings)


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
    own = _interval(fit, z)
    if own["rrs"] is _NO_WILD:
        return YearEstimate(label, None, own["ci_low"], None, _NO_WILD.reason)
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
        agreement = _NO_WILD if pooled.total else _NO_HATCHERY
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


@calculation(_seconds)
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
    observed = _observed(wild_parents, hatchery_parents, wild_progeny, hatchery_progeny)
    years = [year for year, _ in observed]
    left_out = check_years(years, brood_year, "wild_progeny")
    pooled, z = _pooled(observed), Test(alpha).z
    figures, warnings = _estimate(pooled, family_cv, z, method, simulations, seed)

    fits = [None if year.lacks else Fit([year], hatchery) for year, hatchery in observed]
    labels = row_labels(brood_year, len(years), "Year")
    figures["years"] = tuple(
        _year_estimate(*row, z) for row in zip(labels, years, fits, strict=True)
    )
    figures["heterogeneity_p_value"] = _heterogeneity(pooled, [fit for fit in fits if fit])
    figures |= _long_run(observed, alpha)
    if _has_sds(wild_offspring_sd, hatchery_offspring_sd):
        used = [not year.lacks for year in years]
        wild = Origin.of("wild", wild_parents, wild_progeny, wild_offspring_sd or ()).only(used)
        hatchery = Origin.of(
            "hatchery", hatchery_parents, hatchery_progeny, hatchery_offspring_sd or ()
        ).only(used)
        test, names = ScoreTest(wild, hatchery), list(compress(labels, used))
        figures |= _score_figures(test, pooled, z)
        figures |= _yearly_score_figures(test, pooled, fits, figures["years"], z)
        warnings += wild.warnings(names) + hatchery.warnings(names)
        warnings += _disagreement_warning(figures["score_heterogeneity_p_value"], alpha)
    return Rrs2eResult.of(figures, left_out + warnings)
