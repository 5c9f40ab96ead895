"""Relative reproductive success estimated from assigned progeny (Kalinowski and Taper 2005)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Annotated

import numpy as np
from scipy import optimize, special

from . import domains as d
from . import rrs_sampling
from .calculation import Inputs, calculation
from .power import precision_figures
from .results import (
    NOT_A_FIGURE,
    Figures,
    Floats,
    Null,
    few_fish_warning,
    ratio_from_log,
    row_labels,
)
from .rounding import p_value
from .rrs_model import FAMILY_CV, Likelihood, Year, check_years, informative, standard_error
from .sampling import SampledResult, undefined_warning
from .significance import Test, normal_p_value

_FAMILY_FIGURES = ("family_se_log_ratio", "family_ci_low", "family_ci_high", "family_p_value")


class Fit:
    """The maximum-likelihood fit of one RRS to some years, with their total of hatchery progeny."""

    def __init__(self, years: Sequence[Year], total: int) -> None:
        self.model = Likelihood(years)
        self.total = total
        self.finite = 0 < total < self.model.size
        if self.finite:
            self.log_rrs = float(self.model.fit(np.array([float(total)]))[0])
            self.gain = max(0.0, float(self.model.gain(total, self.log_rrs)))
        else:
            self.log_rrs = math.inf if total else -math.inf
            self.gain = self.model.gain_at_edge(all_hatchery=total > 0)

    def deviance(self, log_rrs: float) -> float:
        return 2 * (self.gain - float(self.model.gain(self.total, log_rrs)))

    def limit(self, sign: int, z: float) -> float:
        """One end of the profile-likelihood interval for log RRS."""
        if sign * self.log_rrs == math.inf:
            return self.log_rrs
        inside = self.log_rrs if self.finite else -sign * 100.0
        if self.deviance(inside) >= z**2:  # an interval narrower than rounding error
            return inside
        step = 1.0
        while self.deviance(inside + sign * step) < z**2:
            step *= 4
        low, high = sorted([inside, inside + sign * step])
        return float(optimize.brentq(lambda x: self.deviance(x) - z**2, low, high, xtol=1e-11))

    def profile(self, z: float, points: int = 61) -> tuple[Floats, Floats, float]:
        """Ratios around the estimate, their relative likelihoods, and the interval's cutoff."""
        low, high = self.limit(-1, z + 1.3), self.limit(1, z + 1.3)
        if not self.finite:
            low, high = (low, low + 7) if self.total else (high - 7, high)
        logs = np.linspace(low, high, points)
        relative = np.minimum(1, np.exp(self.model.gain(self.total, logs) - self.gain))
        return np.exp(logs), relative, math.exp(-(z**2) / 2)


@dataclass(frozen=True)
class YearEstimate:
    """One year's own RRS. `note` says why a figure is None."""

    brood_year: str
    rrs: float | None
    ci_low: float | None
    ci_high: float | None
    note: str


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
    fit: Fit = field(metadata=NOT_A_FIGURE, repr=False, compare=False)


@dataclass(frozen=True, kw_only=True)
class Rrs2eResult(RrseResult):
    heterogeneity_p_value: float | None
    years: tuple[YearEstimate, ...]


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
    family_cv: Annotated[float | None, FAMILY_CV] = None,
    alpha: d.Probability = 0.05,
    method: d.AnyMethod = "formula",
    simulations: d.Simulations = 10_000,
    seed: d.Seed = 1,
) -> RrseResult:
    """RRS from one brood year, with its likelihood interval (Kalinowski and Taper 2005).

    >>> found = rrse(wild_parents=20, hatchery_parents=20, wild_progeny=10, hatchery_progeny=15)
    >>> round(found.rrs, 2), round(found.ci_low, 2), round(found.ci_high, 2)
    (1.5, 0.68, 3.45)
    """
    observed = _observed([wild_parents], [hatchery_parents], [wild_progeny], [hatchery_progeny])
    check_years([observed[0][0]], None, "wild_progeny")
    fit = _pooled(observed)
    return RrseResult.of(*_estimate(fit, family_cv, Test(alpha).z, method, simulations, seed))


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


def _heterogeneity(pooled: Fit, yearly: Sequence[Fit]) -> float | Null:
    if len(yearly) < 2:
        return Null("Comparing years needs at least two that can be used.")
    deviance = 2 * (sum(fit.gain for fit in yearly) - pooled.gain)
    return float(special.chdtrc(len(yearly) - 1, max(deviance, 0.0)))


@calculation(_seconds)
def rrs2e(
    *,
    wild_parents: Annotated[Sequence[int], d.YEAR_COUNTS],
    hatchery_parents: Annotated[Sequence[int], d.YEAR_COUNTS],
    wild_progeny: Annotated[Sequence[int], d.YEAR_COUNTS],
    hatchery_progeny: Annotated[Sequence[int], d.YEAR_COUNTS],
    brood_year: Annotated[Sequence[str | int] | None, d.YEAR_LABELS] = None,
    family_cv: Annotated[float | None, FAMILY_CV] = None,
    alpha: d.Probability = 0.05,
    method: d.AnyMethod = "formula",
    simulations: d.Simulations = 10_000,
    seed: d.Seed = 1,
) -> Rrs2eResult:
    """One RRS for several brood years, and a test of whether the years agree (Hinrichsen 2003).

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
    agreement = _heterogeneity(pooled, [fit for fit in fits if fit])
    figures["heterogeneity_p_value"] = agreement
    if isinstance(agreement, float) and agreement < alpha:
        warnings.append(
            "RRS differs among the years by more than the sampling of progeny explains "
            f"(p-value {p_value(agreement, alpha)}). The pooled figure assumes one constant RRS, "
            "so look at each year's own ratio too."
        )
    return Rrs2eResult.of(figures, left_out + warnings)
