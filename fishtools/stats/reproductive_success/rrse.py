"""RRS estimated from one brood year (Kalinowski and Taper 2005)."""

from typing import Annotated

from ..core import citations
from ..core import domains as d
from ..core.arguments import Alpha, AnyMethod, Seed, Simulations
from ..core.calculation import calculation
from ..core.described import described, detail, figure
from ..core.sampling import SampledResult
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
    estimate_figures,
    estimate_seconds,
    has_sds,
    observed_years,
    pooled_fit,
    score_figures,
)
from .fit import Fit
from .model import check_years
from .score import OFFSPRING_SD, Origin, ScoreTest


@described
class RrseResult(SampledResult):
    """RRS estimated from one brood year.

    `ci_*`, `p_value` and `se_log_ratio` are the published model's, which takes all parents as
    equally fertile and is too sure of itself on real data. The `score_*` figures allow for real
    variation among families, and are the ones to report. The `family_*` figures stand in for
    them roughly.
    """

    rrs: float | None = figure(
        "Offspring per hatchery parent over offspring per wild parent. None if no progeny came "
        "from wild parents."
    )
    ci_low: float = figure(
        "The lower end of its profile-likelihood interval, at the level 1 - `alpha`."
    )
    ci_high: float | None = figure("The upper end of that interval. None where `rrs` is.")
    p_value: float = figure(
        "The two-sided p-value of the likelihood-ratio test, against an RRS of 1."
    )
    log_ratio: float | None = figure(
        "The natural logarithm of `rrs`. None if one origin has all the progeny."
    )
    se_log_ratio: float | None = figure("Its standard error. None where it is None.")
    cv_log_ratio: float | None = figure(
        "That standard error over the size of the log ratio. None too at an RRS of 1."
    )
    family_se_log_ratio: float | None = figure(
        "The standard error of the log ratio at `family_cv`. None without that, or if one "
        "origin has all the progeny.",
        default=None,
    )
    family_ci_low: float | None = figure(
        "The lower end of the Wald interval from that standard error.", default=None
    )
    family_ci_high: float | None = figure("The upper end of that interval.", default=None)
    family_p_value: float | None = figure("The two-sided p-value of that Wald test.", default=None)
    score_ci_low: float | None = figure(
        "The lower end of the score interval, or 0 where it is open. None without the SDs.",
        default=None,
    )
    score_ci_high: float | None = figure(
        "The upper end of that interval. None too where it is open.", default=None
    )
    score_p_value: float | None = figure(
        "The two-sided p-value of the score test. None without the SDs.", default=None
    )
    fit: Fit = detail(
        "The fitted likelihood, from which a chart draws its profile.", repr=False, compare=False
    )


@calculation(estimate_seconds, sources=[citations.HINRICHSEN_2003, citations.KALINOWSKI_2005])
def rrse(
    *,
    wild_parents: Annotated[d.PositiveCount, WILD_PARENTS],
    hatchery_parents: Annotated[d.PositiveCount, HATCHERY_PARENTS],
    wild_progeny: Annotated[d.Count, WILD_PROGENY],
    hatchery_progeny: Annotated[d.Count, HATCHERY_PROGENY],
    wild_offspring_sd: Annotated[float | None, OFFSPRING_SD, WILD_OFFSPRING_SD] = None,
    hatchery_offspring_sd: Annotated[float | None, OFFSPRING_SD, HATCHERY_OFFSPRING_SD] = None,
    family_cv: ObservedFamilyCV = None,
    alpha: Alpha = 0.05,
    method: AnyMethod = "formula",
    simulations: Simulations = 10_000,
    seed: Seed = 1,
) -> RrseResult:
    """Estimate relative reproductive success (RRS) from one brood year's assigned progeny.

    Give the SDs of offspring per parent if you have them, and report the `score_*` figures.

    See Also
    --------
    rrs2e : The same for several brood years.
    rrs : The power of such a study.

    Notes
    -----
    RRS is offspring per hatchery parent over offspring per wild parent [1]_. Its published
    interval is the profile likelihood's [2]_. `method` changes only the SE, the CV and the
    bias.

    Examples
    --------
    >>> from fishtools.stats import rrse
    >>> found = rrse(wild_parents=20, hatchery_parents=20, wild_progeny=10, hatchery_progeny=15)
    >>> round(found.rrs, 2), round(found.ci_low, 2), round(found.ci_high, 2)
    (1.5, 0.68, 3.45)
    """
    observed = observed_years(
        [wild_parents], [hatchery_parents], [wild_progeny], [hatchery_progeny]
    )
    check_years([observed[0][0]], None, "wild_progeny")
    fit, z = pooled_fit(observed), Test(alpha).z
    figures, warnings = estimate_figures(
        fit, family_cv=family_cv, z=z, method=method, simulations=simulations, seed=seed
    )
    if has_sds(wild_offspring_sd, hatchery_offspring_sd):
        wild = Origin.of("wild", [wild_parents], [wild_progeny], [wild_offspring_sd])
        hatchery = Origin.of(
            "hatchery", [hatchery_parents], [hatchery_progeny], [hatchery_offspring_sd]
        )
        figures |= score_figures(ScoreTest(wild, hatchery), fit, z)
        warnings += wild.warnings([""]) + hatchery.warnings([""])
    return RrseResult.of(figures, warnings)
