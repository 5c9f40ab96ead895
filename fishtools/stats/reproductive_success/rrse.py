"""RRS estimated from one brood year (Kalinowski and Taper 2005)."""

from dataclasses import dataclass, field
from typing import Annotated

from ..core import domains as d
from ..core.calculation import calculation
from ..core.results import NOT_A_FIGURE
from ..core.sampling import SampledResult
from ..core.significance import Test
from .estimates import (
    estimate_figures,
    estimate_seconds,
    has_sds,
    observed_years,
    pooled_fit,
    score_figures,
)
from .fit import Fit
from .model import FAMILY_CV, check_years
from .score import OFFSPRING_SD, Origin, ScoreTest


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


@calculation(estimate_seconds)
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
    observed = observed_years(
        [wild_parents], [hatchery_parents], [wild_progeny], [hatchery_progeny]
    )
    check_years([observed[0][0]], None, "wild_progeny")
    fit, z = pooled_fit(observed), Test(alpha).z
    figures, warnings = estimate_figures(fit, family_cv, z, method, simulations, seed)
    if has_sds(wild_offspring_sd, hatchery_offspring_sd):
        wild = Origin.of("wild", [wild_parents], [wild_progeny], [wild_offspring_sd])
        hatchery = Origin.of(
            "hatchery", [hatchery_parents], [hatchery_progeny], [hatchery_offspring_sd]
        )
        figures |= score_figures(ScoreTest(wild, hatchery), fit, z)
        warnings += wild.warnings([""]) + hatchery.warnings([""])
    return RrseResult.of(figures, warnings)
