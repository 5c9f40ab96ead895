"""A table of sites by years: how much they vary, and whether treated sites changed."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

import numpy as np
from scipy.sparse import csgraph

from ..core import citations
from ..core import domains as d
from ..core.arguments import About, Alpha, FormulaOnly
from ..core.calculation import Inputs, calculation
from ..core.described import described, detail, figure
from ..core.results import Figures, Floats, Null, Numbers, ratio_from_log
from ..core.significance import t_interval
from ..core.wording import counted
from . import shifts
from .arguments import TestedBuildUp
from .bacishift_plan import plan_from, years_needed
from .drift import DriftResult, build_up, drift_test, no_drift_figures, unfinished_warning

_VALUES = d.Several(d.Range(0, d.MAX_COUNT, smallest=1e-12), d.MAX_SITES * d.MAX_YEARS, True)
_SITES = d.Several(None, d.MAX_SITES)
_PERFECT_FIT = Null("The model fits every value exactly, so there is no scatter to measure.")
_MOST_NAMED = 20


@dataclass(frozen=True)
class Contrast:
    """Treated over control sites in each year that has both, with each site's level taken out."""

    years: tuple[int, ...]
    ratios: tuple[float, ...]
    # The geometric mean of the ratios in each year's period.
    levels: tuple[float, ...]


@described
class BacishiftResult(DriftResult):
    """How a table of sites varies, and any change at the treated ones.

    The `drift_*` figures allow for real variation, in which good and bad years come in runs,
    and are the ones to report. `ratio`, `ci_*` and `p_value` take the years as independent, and
    are too sure of themselves on real data. So does `years_after_needed`.
    """

    ratio: float | None = figure(shifts.RATIO, default=None)
    log_ratio: float | None = figure(shifts.LOG_RATIO, default=None)
    se_log_ratio: float | None = figure(shifts.SE_LOG_RATIO, default=None)
    ci_low: float | None = figure(shifts.CI_LOW, default=None)
    ci_high: float | None = figure(shifts.CI_HIGH, default=None)
    p_value: float | None = figure(shifts.P_VALUE, default=None)
    site_year_variance: float = figure(
        "Each site's own variance among years, on the log scale, which controls cannot cancel."
    )
    year_variance: float = figure("One site's whole variance among years, on the log scale.")
    correlation: float | None = figure(
        "The share of that variance that the sites have in common. None if there is no scatter."
    )
    sites_used: int = figure("The sites that have values.")
    years_used: int = figure("The years that have values.")
    years_after_needed: int | None = figure(
        "For pilot data, the years after that `baci` needs for `plan`, at 80% power. None "
        "otherwise, or if 200 are too few.",
        default=None,
    )
    drift_years_after_needed: int | None = figure(
        "The same, allowing for runs of good and bad years, a build-up, and a pilot this short.",
        default=None,
    )
    contrast: Contrast | None = detail(
        "Treated over control sites by year, as `years`, `ratios` and `levels`. None for pilot "
        "data, or with too few years.",
        default=None,
        repr=False,
    )
    plan: Inputs = detail(
        "The arguments of `baci` for a study of these sites.", default_factory=dict, repr=False
    )

    @property
    def pair_variance(self) -> float:
        """The variance of two sites' log ratio in a year, which is `paired`'s `year_variance`."""
        return 2 * self.site_year_variance


def _check_table(site: Sequence[str], year: Sequence[int], values: int) -> None:
    for name, labels in (("site", site), ("year", year)):
        if len(labels) < 2:
            raise d.InputError(name, f"Enter at least two {name}s.")
        for row, label in enumerate(labels):
            if label == "" or label in labels[:row]:
                problem = f"{label} appears twice." if label != "" else "Give each site a name."
                raise d.InputError(name, problem, row + 1)
    if values != len(site) * len(year):
        raise d.InputError(
            "value",
            f"Has {counted(values, 'value')}, where {len(site)} sites and {len(year)} years need "
            f"{len(site) * len(year):,}. List each site’s years in turn, with NA for a gap.",
        )


def _gaps_warning(site: Sequence[str], year: Sequence[int], has: Numbers) -> list[str]:
    gaps = [f"{site[row]} {year[column]}" for row, column in np.argwhere(~has)]
    named = ", ".join(gaps[:_MOST_NAMED])
    if len(gaps) > _MOST_NAMED:
        named += f" and {len(gaps) - _MOST_NAMED:,} more"
    return [f"Left out, because the value is missing or zero: {named}."] if gaps else []


def _step(
    site: Sequence[str], years: Floats, has: Numbers, treated: Sequence[str], first_year_after: int
) -> tuple[Numbers, Numbers]:
    """Which sites are treated, and which years are after."""
    is_treated, is_after = np.array([name in treated for name in site]), years >= first_year_after
    if not has[is_treated].any():
        problem = "Tick the treated sites, or leave the first year after empty. They need values."
        raise d.InputError("treated", problem)
    if not has[~is_treated].any():
        raise d.InputError("treated", "Leave at least one site with values as a control.")
    used = years[has.any(axis=0)]
    if not used.min() < first_year_after <= used.max():
        raise d.InputError(
            "first_year_after",
            f"Must be from {used.min() + 1:.0f} to {used.max():.0f}, so that there are years both "
            "before and after. To plan a study from these counts, leave it empty.",
        )
    return is_treated, is_after


def _are_linked(has: Numbers) -> bool:
    """Whether shared years lead from each site to every other."""
    shared = has @ has.T
    return bool(shared.all() or csgraph.connected_components(shared)[0] == 1)


def _fit(design: Floats, response: Floats) -> tuple[Numbers, float, int]:
    """The coefficients, the residual mean square and the rank."""
    coefficients, _, rank, _ = np.linalg.lstsq(design, response, rcond=1e-9)
    residuals = response - design @ coefficients
    if len(response) <= rank:
        problem = "There are too few values to measure their scatter. Add years or sites."
        raise d.InputError("value", problem)
    is_perfect = np.abs(residuals).max() < 1e-10
    squares = 0.0 if is_perfect else float(residuals @ residuals)
    return coefficients, squares / (len(response) - int(rank)), int(rank)


def _drift_figures(
    years: Floats, levelled: Floats, is_treated: Numbers, effect: Floats, alpha: float
) -> Figures:
    """`effect` is the share of the full effect in each year, which is 0 in the years before."""
    sides = levelled[is_treated], levelled[~is_treated]
    has_treated, has_control = (np.isfinite(side).any(axis=0) for side in sides)
    both = np.flatnonzero(has_treated & has_control)
    both = both[np.argsort(years[both])]
    gaps: Floats = np.subtract(*(np.nanmean(side[:, both], axis=0) for side in sides))
    after = effect[both] > 0
    if len(both) < 3 or after.all() or not after.any():
        reason = "The drift test needs three years with both treated and control values."
        return no_drift_figures(Null(f"{reason} Some must be before, and some after."))
    levels = np.where(after, gaps[after].mean(), gaps[~after].mean())
    ratios, steps = np.exp(np.array([gaps, levels]) - gaps[~after].mean()).tolist()
    contrast = {"contrast": Contrast(tuple(map(int, years[both])), tuple(ratios), tuple(steps))}
    if np.abs(gaps - levels).max() < 1e-9:
        return no_drift_figures(_PERFECT_FIT) | contrast
    design = np.column_stack([np.ones(len(both)), effect[both]])
    return drift_test(years[both], design, gaps, alpha) | contrast


def _seconds(inputs: Inputs) -> float:
    terms = len(inputs["site"]) + len(inputs["year"])
    return 0.002 + 3e-9 * len(inputs["value"]) * terms**2


@calculation(_seconds, sources=[citations.LIERMANN_2008])
def bacishift(
    *,
    site: Annotated[
        Sequence[str],
        _SITES,
        About("A name for each stream or population.", "There are at least two, all different."),
    ],
    year: Annotated[
        Sequence[int],
        d.Several(d.CALENDAR_YEAR, d.MAX_YEARS),
        About("The year of the count.", "There are at least two, all different."),
    ],
    value: Annotated[
        Sequence[float | None],
        _VALUES,
        About(
            "Counts or survivals: all of the first site's years, then all of the second's, "
            "and so on. A zero or a gap is left out, with a warning.",
            hint="Each site’s years in turn: counts or survivals, with NA for a gap.",
        ),
    ],
    treated: Annotated[
        Sequence[str] | None, _SITES, About("Optional. The names of those that were treated.")
    ] = None,
    first_year_after: Annotated[
        int | None,
        d.CALENDAR_YEAR,
        About(
            "The first year that the action affects. Without it, the table is pilot data and "
            "no change is tested.",
            hint="The first that the action affects. Empty for pilot data.",
        ),
    ] = None,
    ratio_to_detect: Annotated[
        d.Ratio,
        About(
            "The change that a study planned from pilot data should detect with 80% power, "
            "such as 1.3 for 30% more."
        ),
    ] = 1.5,
    years_to_full_effect: TestedBuildUp = 1,
    alpha: Alpha = 0.05,
    method: FormulaOnly = "formula",
) -> BacishiftResult:
    """Test whether treated sites changed against controls, or measure how pilot sites vary.

    See Also
    --------
    baci : The power of such a study.
    paired : The same for sites in pairs.

    Notes
    -----
    The model is log value = site + year + d·[treated and after], by least squares, and
    without d for pilot data. It takes every treated site to respond alike; `paired` plans
    for sites that do not [1]_. The drift test is of a step in the yearly mean of treated
    less control sites.

    Examples
    --------
    >>> from fishtools.stats import bacishift
    >>> found = bacishift(site=["A", "B"], year=[1, 2, 3, 4], treated=["A"], first_year_after=3,
    ...                   value=[10, 22, 61, 40, 20, 40, 60, 42])
    >>> round(found.ratio, 2)
    1.88
    """
    _check_table(site, year, len(value))
    if unknown := [name for name in treated or () if name not in site]:
        raise d.InputError("treated", f"“{unknown[0]}” is not one of the sites.")
    years = np.array(year, dtype=float)
    logs = np.log([each or np.nan for each in value]).reshape(len(site), len(year))
    has = np.isfinite(logs)
    warnings, (rows, columns) = _gaps_warning(site, year, has), np.nonzero(has)
    filled = has[has.any(axis=1)].astype(int)
    if len(filled) < 2 or not _are_linked(filled):
        problem = "There must be two or more sites with values, linked by years that they share."
        raise d.InputError("value", problem)

    of_site, of_year = np.eye(len(site))[rows], np.eye(len(year))[columns]
    step: list[Floats] = []
    if first_year_after is not None:
        is_treated, is_after = _step(
            site, years=years, has=has, treated=treated or (), first_year_after=first_year_after
        )
        step.append((is_treated[rows] & is_after[columns]) * 1.0)
        effect = build_up(years - first_year_after + 1, years_to_full_effect)
        last_year = int(years[columns].max())
        warnings += unfinished_warning(last_year - first_year_after + 1, years_to_full_effect)
    elif treated:
        warnings.append("With no first year after, no change was tested: these are pilot data.")
    terms = np.column_stack([of_site, of_year])
    fitted, scatter, rank = _fit(np.column_stack([terms, *step]), logs[has])
    total = max(scatter, _fit(np.column_stack([of_site, *step]), logs[has])[1])
    figures: Figures = {
        "site_year_variance": scatter,
        "year_variance": total,
        "correlation": 1 - scatter / total if total else _PERFECT_FIT,
        "sites_used": len(filled),
        "years_used": int(has.any(axis=0).sum()),
    }
    years_after = int((has.any(axis=0) & is_after).sum()) if step else 0
    figures["plan"] = plan_from(figures, len(set(treated or ())), years_after, ratio_to_detect) | {
        "years_to_full_effect": years_to_full_effect,
        "pilot_years": figures["years_used"],
        "pilot_df": len(rows) - rank,
    }
    if not step:
        figures |= years_needed(figures["plan"], alpha)
    else:
        unexplained = step[0] - terms @ np.linalg.lstsq(terms, step[0], rcond=1e-9)[0]
        if (information := unexplained @ unexplained) < 1e-8:
            raise d.InputError(
                "value",
                "The change cannot be estimated. That needs a treated site with values both "
                "before and after, in years when a control has values too.",
            )
        se = float(np.sqrt(scatter / information))
        figures |= {
            "log_ratio": fitted[-1],
            "se_log_ratio": se,
            "ratio": ratio_from_log(fitted[-1]),
        }
        untested = dict.fromkeys(("ci_low", "ci_high", "p_value"), _PERFECT_FIT)
        figures |= t_interval(fitted[-1], se, len(rows) - rank, alpha) if se else untested
        levelled = logs - fitted[: len(site), None]
        figures |= _drift_figures(
            years, levelled=levelled, is_treated=is_treated, effect=effect, alpha=alpha
        )
    if not scatter:
        warnings.append(_PERFECT_FIT.reason)
    return BacishiftResult.of(figures, warnings)
