"""What `rrse` and `rrs2e` share: RRS from assigned progeny (Kalinowski and Taper 2005)."""

import math
from collections.abc import Sequence

import numpy as np

from ..core import domains as d
from ..core.calculation import Inputs
from ..core.power import precision_figures
from ..core.results import Figures, Null, few_fish_warning, ratio_from_log
from ..core.sampling import undefined_warning
from ..core.significance import normal_p_value
from . import distribution
from .fit import Fit
from .model import Year, informative, standard_error
from .score import ScoreTest

_FAMILY_FIGURES = ("family_se_log_ratio", "family_ci_low", "family_ci_high", "family_p_value")


NO_WILD = Null("No progeny came from wild parents, so the data put no upper limit on RRS.")
NO_HATCHERY = Null("No progeny came from hatchery parents, so RRS is 0 and has no logarithm.")


def likelihood_interval(fit: Fit, z: float) -> Figures:
    unbounded = fit.log_rrs == math.inf
    return {
        "rrs": NO_WILD if unbounded else math.exp(fit.log_rrs),
        "ci_low": math.exp(fit.limit(-1, z)),
        "ci_high": NO_WILD if unbounded else math.exp(fit.limit(1, z)),
    }


def _family_figures(fit: Fit, family_cv: float, z: float) -> Figures:
    se = standard_error(fit.model.years, math.exp(fit.log_rrs), family_cv)
    return {
        "family_se_log_ratio": se,
        "family_ci_low": math.exp(fit.log_rrs - z * se),
        "family_ci_high": ratio_from_log(fit.log_rrs + z * se),
        "family_p_value": normal_p_value(fit.log_rrs / se),
    }


def estimate_figures(
    fit: Fit, family_cv: float | None, z: float, method: str, simulations: int, seed: int
) -> tuple[Figures, list[str]]:
    figures = {
        **likelihood_interval(fit, z),
        "p_value": normal_p_value(math.sqrt(2 * fit.gain)),
        "fit": fit,
    }
    if not fit.finite:
        null = NO_WILD if fit.total else NO_HATCHERY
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
        figures |= distribution.describe(
            fit.model, fit.log_rrs, method=method, simulations=simulations, seed=seed
        )
        return figures, undefined_warning(figures, distribution.UNDEFINED_CAUSE)
    figures |= precision_figures(
        fit.log_rrs, standard_error(fit.model.years, math.exp(fit.log_rrs))
    )
    fewest, origin = min((fit.total, "hatchery"), (fit.model.size - fit.total, "wild"))
    if warnings := few_fish_warning(fewest, f"progeny of {origin} parents", "exact"):
        figures["better_method"] = "exact"
    return figures, warnings


def has_sds(wild: object, hatchery: object) -> bool:
    if (wild is None) != (hatchery is None):
        missing = "wild_offspring_sd" if wild is None else "hatchery_offspring_sd"
        raise d.InputError(missing, "Enter the SD for both origins, or for neither.")
    return wild is not None


def score_figures(test: ScoreTest, fit: Fit, z: float) -> Figures:
    low, high = test.interval(fit.log_rrs, z)
    return {"score_ci_low": low, "score_ci_high": high, "score_p_value": test.p_value}


def observed_years(*columns: Sequence[int]) -> list[tuple[Year, int]]:
    """Each year with its hatchery progeny, from parents and progeny of each origin."""
    return [(Year(w, h, nw + nh), nh) for w, h, nw, nh in zip(*columns, strict=True)]


def pooled_fit(observed: Sequence[tuple[Year, int]]) -> Fit:
    used = [(year, hatchery) for year, hatchery in observed if not year.lacks]
    return Fit([year for year, _ in used], sum(hatchery for _, hatchery in used))


def estimate_seconds(inputs: Inputs) -> float:
    names = ("wild_parents", "hatchery_parents", "wild_progeny", "hatchery_progeny")
    observed = observed_years(*(np.atleast_1d(inputs[name]).tolist() for name in names))
    formula = 4e-4 * (len(observed) + 1)
    years = informative([year for year, _ in observed])
    if inputs["method"] == "formula" or not years or not (fit := pooled_fit(observed)).finite:
        return formula
    return formula + distribution.seconds(
        years,
        rrs=math.exp(fit.log_rrs),
        family_cv=0.0,
        method=inputs["method"],
        simulations=inputs["simulations"],
    )
