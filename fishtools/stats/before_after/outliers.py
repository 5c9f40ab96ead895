"""Years that lie so far from a fitted series that they may be mistakes."""

import numpy as np

from ..core.results import Floats

_FAR, _FAR_BELOW_LATELY, _LATELY = 4, -3, 3
# With less to go on, ordinary years would often pass these limits.
_FEWEST_DF = 4


def far_outliers(years: Floats, residuals: Floats, leverages: Floats, df: int) -> dict[int, str]:
    """A warning for each year whose externally studentized residual is too large."""
    if df < _FEWEST_DF or not residuals.any():
        return {}
    room = np.maximum(1 - leverages, 1e-9)
    others = np.maximum(residuals @ residuals - residuals**2 / room, 1e-30) / (df - 1)
    warnings = {}
    for row, size in enumerate(residuals / np.sqrt(others * room)):
        is_late_and_low = row >= len(years) - _LATELY and size < _FAR_BELOW_LATELY
        if is_late_and_low or abs(size) > _FAR:
            cause = "that all its recruits have returned" if is_late_and_low else "its numbers"
            warnings[int(years[row])] = (
                f"Brood year {years[row]:.0f} lies far {'below' if size < 0 else 'above'} the "
                f"others, and may sway the result. Check {cause}, or leave it out."
            )
    return warnings
