"""A Ricker curve fitted to a spawner-recruit series, with an optional shift in productivity."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Annotated

import numpy as np

from ..core import domains as d
from ..core.calculation import calculation
from ..core.results import NOT_A_FIGURE, Figures, Floats, Null, Numbers, ratio_from_log
from ..core.rounding import significant
from ..core.significance import t_interval
from .drift import DriftResult, drift_test, no_drift_figures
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


@dataclass(frozen=True, kw_only=True)
class RickershiftResult(DriftResult):
    ratio: float | None = None
    ci_low: float | None = None
    ci_high: float | None = None
    p_value: float | None = None
    log_ratio: float | None = None
    se_log_ratio: float | None = None
    ricker_a: float
    ricker_b: float
    error_variance: float
    residual_autocorrelation: float | None
    mean_spawners_before: float
    mean_spawners_after: float
    spawner_variance_before: float
    spawner_variance_after: float
    years_before: int
    years_after: int | None
    series: Series = field(metadata=NOT_A_FIGURE, repr=False)
    outliers: tuple[int, ...] = field(default=(), metadata=NOT_A_FIGURE)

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


@calculation(lambda inputs: 0.002 + 3e-7 * len(inputs["brood_year"]) ** 2)
def rickershift(
    *,
    brood_year: Annotated[Sequence[int], d.Column(d.CALENDAR_YEAR, d.MAX_YEARS)],
    spawners: Annotated[Sequence[float | None], AMOUNTS],
    recruits: Annotated[Sequence[float | None], AMOUNTS],
    first_year_after: Annotated[int | None, d.CALENDAR_YEAR] = None,
    leave_out: Annotated[Sequence[int] | None, d.Several(d.CALENDAR_YEAR, d.MAX_YEARS)] = None,
    alpha: d.Probability = 0.05,
    method: d.FormulaOnly = "formula",
) -> RickershiftResult:
    """Fit log(recruits / spawners) = a + d·[after] - b·spawners by least squares.

    This is the model whose power `baricker` gives (Hinrichsen 2001). The `drift_*` figures
    allow for runs of good and bad years, and are the ones to report.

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
        "residual_autocorrelation": _autocorrelation(years, residuals),
        "mean_spawners_before": before.mean(),
        "mean_spawners_after": after.mean(),
        "spawner_variance_before": before.var(),
        "spawner_variance_after": after.var(),
        "years_before": len(before),
        "years_after": Null("With no first year after, every year counts as before."),
        "series": Series(
            tuple(map(int, years)),
            tuple(parents.tolist()),
            tuple(offspring.tolist()),
            tuple((~periods[0]).tolist()),
            tuple(residuals.tolist()),
        ),
    }
    if first_year_after is not None:
        gap = after.mean() - before.mean()
        design = RickerDesign(figures["error_variance"], gap, before.var(), after.var())
        se = design.standard_error(len(before), len(after))
        figures |= _shift_figures(intercepts[1] - intercepts[0], se, df, alpha)
        figures["years_after"] = len(after)
        columns = np.column_stack([np.ones(len(years)), parents - before.mean(), periods[1]])
        figures |= (
            drift_test(years, columns, response, alpha) if se else no_drift_figures(_PERFECT_FIT)
        )
    leverages = x**2 / (x @ x) + sum(period / period.sum() for period in periods)
    outliers = far_outliers(years, residuals, leverages, df)
    figures["outliers"] = tuple(outliers)
    warnings += outliers.values()
    return RickershiftResult.of(figures, warnings + _warnings(figures))
