"""A Ricker curve fitted to a spawner-recruit series, with an optional shift in productivity."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from ..core import citations
from ..core import domains as d
from ..core.arguments import About, Alpha, FormulaOnly
from ..core.calculation import calculation
from ..core.described import described, detail, figure
from ..core.results import Figures, Floats, Null, Numbers, ratio_from_log
from ..core.rounding import significant
from ..core.significance import t_interval
from . import shifts
from .arguments import TestedBuildUp
from .drift import DriftResult, build_up, drift_test, no_drift_figures, unfinished_warning
from .outliers import far_outliers
from .ricker_model import SPAWNERS, RickerDesign

AMOUNTS = d.Column(SPAWNERS, d.MAX_YEARS, allows_missing=True)
AUTOCORRELATION_LIMIT = 0.3


@dataclass(frozen=True)
class Series:
    """The years that were used, in order."""

    years: tuple[int, ...]
    spawners: tuple[float, ...]
    recruits: tuple[float, ...]
    after: tuple[bool, ...]
    residuals: tuple[float, ...]


@described
class RickershiftResult(DriftResult):
    """A fitted Ricker curve, and any shift in it.

    The `drift_*` figures allow for real variation, in which good and bad years come in runs,
    and are the ones to report. `ratio`, `ci_*` and `p_value` take the years as independent, and
    are too sure of themselves on real data.
    """

    ratio: float | None = figure(shifts.RATIO, default=None)
    ci_low: float | None = figure(shifts.CI_LOW, default=None)
    ci_high: float | None = figure(shifts.CI_HIGH, default=None)
    p_value: float | None = figure(shifts.P_VALUE, default=None)
    log_ratio: float | None = figure(shifts.LOG_RATIO, default=None)
    se_log_ratio: float | None = figure(shifts.SE_LOG_RATIO, default=None)
    ricker_a: float = figure(
        "The log of recruits per spawner without crowding, in the years before."
    )
    ricker_b: float = figure("How much that log falls for each further spawner.")
    error_variance: float = figure("The residual variance of log(recruits / spawners).")
    residual_autocorrelation: float | None = figure(
        "The correlation of residuals in consecutive years. A low one does not make the years "
        "independent. None with no such years, or a perfect fit."
    )
    mean_spawners_before: float = figure("The mean spawners in the years before.")
    mean_spawners_after: float = figure(
        "The same after. For pilot data it repeats the mean before."
    )
    spawner_variance_before: float = figure(
        "The variance of spawners in the years before, with the divisor n."
    )
    spawner_variance_after: float = figure(
        "The same after. For pilot data it repeats the variance before."
    )
    years_before: int = figure("The usable years before the action.")
    years_after: int | None = figure("The usable years after it. None for pilot data.")
    series: Series = detail(
        "The `years` that were used, with their `spawners`, `recruits`, `after` and `residuals`.",
        repr=False,
    )
    residual_df: int = detail("The degrees of freedom of `error_variance`.", default=0)
    outliers: tuple[int, ...] = detail(
        "The brood years that lie so far from the fit that they may be mistakes.", default=()
    )

    def _level(self, after: Numbers) -> Numbers:
        return self.ricker_a + (self.log_ratio or 0) * after

    def fitted_recruits(self, spawners: Floats, after: bool) -> Numbers:
        """The fitted curve: the median recruits from so many spawners."""
        return spawners * np.exp(np.minimum(self._level(after) - self.ricker_b * spawners, 200))

    def productivities(self) -> tuple[Numbers, Numbers]:
        """Recruits per spawner without crowding: each year's own, and its period's level."""
        levels = self._level(np.array(self.series.after))
        own, level = np.exp(np.clip([levels + self.series.residuals, levels], -200, 200))
        return own, level

    @property
    def has_runs(self) -> bool:
        return (self.residual_autocorrelation or 0) > AUTOCORRELATION_LIMIT


def _usable_rows(
    years: Sequence[int],
    spawners: Sequence[float | None],
    recruits: Sequence[float | None],
    leave_out: Sequence[int],
) -> tuple[Floats, list[str]]:
    for row, year in enumerate(years):
        if year in years[:row]:
            raise d.InputError(
                "brood_year", f"{year} appears twice. Enter one stock at a time.", row + 1
            )
    if max(years) < 100 and np.diff(sorted(years)).max(initial=0) > 50:
        problem = "These look like two-digit years from two centuries. Write all four digits."
        raise d.InputError("brood_year", problem)
    if unknown := [year for year in leave_out if year not in years]:
        raise d.InputError("leave_out", f"{unknown[0]} is not a brood year of the table.")
    rows = [row for row in zip(years, spawners, recruits, strict=True) if row[0] not in leave_out]
    left_out = ", ".join(str(year) for year, *amounts in rows if not all(amounts))
    warnings = [f"Left out, because spawners or recruits are missing or zero: {left_out}."]
    usable = sorted(row for row in rows if row[1] and row[2])
    return np.array(usable, dtype=float).reshape(-1, 3), warnings if left_out else []


def _periods(years: Floats, first_year_after: int | None) -> list[np.ndarray]:
    fewest = 3 if first_year_after is None else 4
    if len(years) < fewest:
        raise d.InputError(
            "recruits",
            f"The fit needs at least {fewest} years with spawners and recruits above 0; "
            f"this has {len(years)}.",
        )
    if first_year_after is None:
        return [np.ones(len(years), dtype=bool)]
    if not years[0] < first_year_after <= years[-1]:
        raise d.InputError(
            "first_year_after",
            f"Must be from {years[0] + 1:.0f} to {years[-1]:.0f}, so that there are usable years "
            "both before and after. Or leave it empty.",
        )
    return [years < first_year_after, years >= first_year_after]


_PERFECT_FIT = Null("The curve passes through every point, so there is no scatter to measure.")


def _shift_figures(log_ratio: float, se: float, df: int, alpha: float) -> Figures:
    figures = {"ratio": ratio_from_log(log_ratio), "log_ratio": log_ratio, "se_log_ratio": se}
    if not se:
        return figures | dict.fromkeys(("ci_low", "ci_high", "p_value"), _PERFECT_FIT)
    return figures | t_interval(log_ratio, se, df, alpha)


def _autocorrelation(years: Floats, residuals: Floats) -> float | Null:
    consecutive = np.diff(years) == 1
    if not residuals.any():
        return _PERFECT_FIT
    if not consecutive.any():
        return Null("No two of the usable years follow one another.")
    return float((residuals[1:] * residuals[:-1])[consecutive].sum() / (residuals**2).sum())


def _warnings(figures: Figures) -> list[str]:
    warnings = []
    autocorrelation = figures["residual_autocorrelation"]
    if autocorrelation is _PERFECT_FIT:
        warnings.append(_PERFECT_FIT.reason)
    if isinstance(autocorrelation, float) and autocorrelation > AUTOCORRELATION_LIMIT:
        warnings.append(
            "Good and bad years come in runs (residual autocorrelation "
            f"{significant(autocorrelation, 2, AUTOCORRELATION_LIMIT)}). The ordinary "
            "regression assumes independent years, so its interval, p-value and power are too "
            "optimistic. The drift figures allow for such runs."
        )
    if figures["ricker_b"] < 0:
        warnings.append(
            "Ricker b is negative: recruits per spawner rise with spawners in these data, so "
            "the curve shows no density dependence."
        )
    return warnings


@calculation(
    lambda inputs: 0.002 + 3e-7 * len(inputs["brood_year"]) ** 2,
    sources=[citations.HINRICHSEN_2001],
)
def rickershift(
    *,
    brood_year: Annotated[
        Sequence[int],
        d.Column(d.CALENDAR_YEAR, d.MAX_YEARS),
        About("The year in which the parents spawned.", "Each appears once, in any order."),
    ],
    spawners: Annotated[
        Sequence[float | None],
        AMOUNTS,
        About(
            "The spawners, in any unit. A year with no spawners or no recruits is left out, "
            "with a warning.",
            hint="In any unit. Leave a missing year empty.",
        ),
    ],
    recruits: Annotated[
        Sequence[float | None], AMOUNTS, About("The adults or smolts that they produced.")
    ],
    first_year_after: Annotated[
        int | None,
        d.CALENDAR_YEAR,
        About(
            "The first brood year that the action affects. Without it, the series is pilot "
            "data and no shift is fitted.",
            hint="The first brood year that the action affects. Empty for pilot data.",
        ),
    ] = None,
    leave_out: Annotated[
        Sequence[int] | None,
        d.Several(d.CALENDAR_YEAR, d.MAX_YEARS),
        About(
            "Brood years of the table to leave out of the fit.",
            hint="Optional. Brood years, with commas.",
        ),
    ] = None,
    years_to_full_effect: TestedBuildUp = 1,
    alpha: Alpha = 0.05,
    method: FormulaOnly = "formula",
) -> RickershiftResult:
    """Fit a Ricker curve to a spawner-recruit series, and test for a shift in productivity.

    The table has a row for each brood year.

    See Also
    --------
    baricker : The power of such a study.

    Notes
    -----
    The model is log(recruits / spawners) = a + d·[after] - b·spawners [1]_. It needs four
    usable years, or three with no shift.

    Examples
    --------
    >>> from fishtools.stats import rickershift
    >>> found = rickershift(brood_year=range(2001, 2007), first_year_after=2004,
    ...                     spawners=[100, 200, 300, 100, 200, 300],
    ...                     recruits=[250, 420, 460, 520, 800, 950])
    >>> round(found.ratio, 2)
    2.02
    """
    rows, warnings = _usable_rows(brood_year, spawners, recruits, leave_out or ())
    years, parents, offspring = rows.T
    periods = _periods(years, first_year_after)
    response = np.log(offspring / parents)
    # Centring within each period solves the least squares in any unit of spawners.
    x, y = parents.copy(), response.copy()
    for period in periods:
        x[period] -= parents[period].mean()
        y[period] -= response[period].mean()
    if np.abs(x).max() < 1e-12 * parents.max():
        raise d.InputError(
            "spawners",
            "Spawners must vary from year to year within a period, or density dependence "
            "cannot be estimated.",
        )
    b = -(x @ y) / (x @ x)
    intercepts = [response[period].mean() + b * parents[period].mean() for period in periods]
    residuals = y + b * x
    if np.abs(residuals).max() < 1e-12:
        residuals[:] = 0
    df = len(years) - len(periods) - 1
    before, after = parents[periods[0]], parents[periods[-1]]
    figures: Figures = {
        "ricker_a": intercepts[0],
        "ricker_b": b,
        "error_variance": residuals @ residuals / df,
        "residual_df": df,
        "residual_autocorrelation": _autocorrelation(years, residuals),
        "mean_spawners_before": before.mean(),
        "mean_spawners_after": after.mean(),
        "spawner_variance_before": before.var(),
        "spawner_variance_after": after.var(),
        "years_before": len(before),
        "years_after": Null("With no first year after, every year counts as before."),
        "series": Series(
            years=tuple(map(int, years)),
            spawners=tuple(parents.tolist()),
            recruits=tuple(offspring.tolist()),
            after=tuple((~periods[0]).tolist()),
            residuals=tuple(residuals.tolist()),
        ),
    }
    if first_year_after is not None:
        gap = after.mean() - before.mean()
        design = RickerDesign(
            error_variance=figures["error_variance"],
            spawner_gap=gap,
            spawner_variance_before=before.var(),
            spawner_variance_after=after.var(),
        )
        se = design.standard_error(len(before), len(after))
        figures |= _shift_figures(intercepts[1] - intercepts[0], se, df, alpha)
        figures["years_after"] = len(after)
        effect = build_up(years - first_year_after + 1, years_to_full_effect)
        warnings += unfinished_warning(int(years[-1]) - first_year_after + 1, years_to_full_effect)
        columns = np.column_stack([np.ones(len(years)), parents - before.mean(), effect])
        figures |= (
            drift_test(years, columns, response, alpha) if se else no_drift_figures(_PERFECT_FIT)
        )
    leverages = x**2 / (x @ x) + sum(period / period.sum() for period in periods)
    outliers = far_outliers(years, residuals, leverages, df)
    figures["outliers"] = tuple(outliers)
    warnings += outliers.values()
    return RickershiftResult.of(figures, warnings + _warnings(figures))
