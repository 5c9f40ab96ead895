"""Good and bad years come in runs: the error model of every before-after tool, and its test."""

import numpy as np
from scipy import optimize, special

from ..core.described import described, detail, figure
from ..core.results import Figures, Floats, Null, Numbers, Result, ratio_from_log

# The correlation, from one year to the next, of the part of the error that drifts.
PERSISTENCE = 0.9
_DRIFTING_SHARES = np.arange(0.05, 1, 0.1)
MOST_YEARS_TO_FULL_EFFECT = 30


@described
class DriftResult(Result):
    """A step change, judged against how much a series wanders by itself."""

    drift_ratio: float | None = figure(
        "The step at the change, as a ratio, with most weight on the years nearest it. With "
        "`years_to_full_effect`, it is the full effect. None for pilot data, a perfect fit, or too "
        "few years.",
        default=None,
    )
    drift_ci_low: float | None = figure(
        "The lower end of its interval, at the level 1 - `alpha`.", default=None
    )
    drift_ci_high: float | None = figure("The upper end of that interval.", default=None)
    drift_p_value: float | None = figure(
        "The two-sided p-value of the step, against a ratio of 1.", default=None
    )
    mean_build_up: float = detail(
        "The share of the full log effect that the years after have on average.", default=1.0
    )


def persistence(years: Floats) -> Floats:
    """The correlations of the drifting part. Gaps count in calendar years."""
    return np.power(PERSISTENCE, np.abs(np.subtract.outer(years, years)), dtype=float)


def build_up(year_after: Numbers, years_to_full_effect: int) -> Numbers:
    """The share of the full log effect in a calendar year, counting the first one after as 1.

    >>> build_up(np.arange(-1, 6), 4).tolist()
    [0.0, 0.0, 0.25, 0.5, 0.75, 1.0, 1.0]
    """
    return np.clip(year_after / years_to_full_effect, 0, 1)


def unfinished_warning(last_year_after: int, years_to_full_effect: int) -> list[str]:
    if last_year_after >= years_to_full_effect:
        return []
    return [
        f"The study ends in year {last_year_after} of the {years_to_full_effect} that the effect "
        "takes to build up. It never sees the full effect, and infers it from the rise so far."
    ]


def no_drift_figures(reason: Null) -> Figures:
    return dict.fromkeys(DriftResult.figure_names(), reason)


def _fits(years: Floats, design: Floats, response: Floats) -> tuple[Floats, Floats, Floats]:
    """The step by generalized least squares, its SE and its weight, for each drifting share.

    The weight is the share's restricted (REML) likelihood, with the variance integrated out.
    """
    rows, columns = design.shape
    # Every share's covariance has the same eigenvectors, so one rotation serves them all.
    values, vectors = np.linalg.eigh(persistence(years))
    variances = np.outer(_DRIFTING_SHARES, values - 1) + 1
    rotated = vectors.T @ np.column_stack([design, response])
    triangles: Numbers = np.linalg.qr(rotated / np.sqrt(variances)[:, :, None], mode="r")
    pivots = np.abs(np.diagonal(triangles, axis1=1, axis2=2))
    steps = triangles[:, -2, -1] / triangles[:, -2, -2]
    ses = pivots[:, -1] / pivots[:, -2] / np.sqrt(rows - columns)
    log_weights = (
        -np.log(variances).sum(axis=1) / 2
        - np.log(pivots[:, :-1]).sum(axis=1)
        - (rows - columns) * np.log(pivots[:, -1])
    )
    return steps, ses, special.softmax(log_weights)


def _is_degenerate(design: Floats, response: Floats) -> bool:
    """Whether the effect's column follows from the others, or the response from all of them."""
    columns = np.column_stack([design, response])
    pivots = np.abs(np.diagonal(np.linalg.qr(columns, mode="r")))
    return bool((pivots <= 1e-14 * np.linalg.norm(columns, axis=0)).any())


def drift_test(years: Floats, design: Floats, response: Floats, alpha: float) -> Figures:
    """Test the last column of `design`, averaging over how much of the error drifts.

    The errors are those of Peterman, Pyper and Grout (2000), and each share is weighted by its
    restricted likelihood (Harville 1974).
    """
    if _is_degenerate(design, response):
        reason = "The build-up follows the data exactly, so there is nothing to test it against."
        return no_drift_figures(Null(reason))
    steps, ses, weights = _fits(years, design, response)
    df = len(years) - design.shape[1]

    def beyond(step: float, sign: int) -> float:
        """The mixture's chance below the step, or above it for a sign of -1."""
        return float(weights @ special.stdtr(df, sign * (step - steps) / ses))

    def quantile(tail: float, sign: int) -> float:
        each = steps + sign * ses * special.stdtrit(df, tail)
        low, high = (each - ses).min(), (each + ses).max()
        reach = high - low
        return float(
            optimize.brentq(lambda x: beyond(x, sign) - tail, low - reach, high + reach, xtol=1e-13)
        )

    effect = design[:, -1]
    return {
        "mean_build_up": float(effect[effect > 0].mean()),
        "drift_ratio": ratio_from_log(quantile(0.5, 1)),
        "drift_ci_low": ratio_from_log(quantile(alpha / 2, 1)),
        "drift_ci_high": ratio_from_log(quantile(alpha / 2, -1)),
        "drift_p_value": min(1.0, 2 * min(beyond(0.0, 1), beyond(0.0, -1))),
    }


def jump_beside_averages(drift_ratio: float, ratio: float, mean_build_up: float = 1) -> str:
    """Whether the step at the change tells another story than the two periods' averages.

    Where they differ by over a quarter it is "opposite", "larger" or "smaller", and else empty.
    An effect that builds up is expected to move the averages by only a share of itself.

    >>> [jump_beside_averages(*pair) for pair in ((3.39, 1.08), (1.1, 0.5), (2, 2.2))]
    ['larger', 'opposite', '']
    """
    jump, shift = mean_build_up * np.log(drift_ratio), np.log(ratio)
    if abs(jump - shift) <= np.log(1.25):
        return ""
    if jump * shift < 0:
        return "opposite"
    return "larger" if abs(jump) > abs(shift) else "smaller"
