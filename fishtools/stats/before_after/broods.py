"""Broods whose older fish have not all come back, or were not counted."""

from collections.abc import Sequence

import numpy as np

MOST_LACKING = 0.1


def lacking_shares(
    years: Sequence[float], ages: Sequence[float], returns: Sequence[Sequence[float | None]]
) -> list[float]:
    """For each brood, the share of the fish that the ages it lacks usually bring.

    `returns` has a row for each year and a column for each age. An age is lacking if it is blank,
    or if it is zero and falls after the last year in which any fish came back.

    >>> lacking_shares([2001, 2002, 2003], [4, 5], [[30, 10], [60, 20], [50, 0]])
    [0.0, 0.0, 0.25]
    """
    fish = np.array(returns, dtype=float).reshape(len(years), len(ages))
    counted, return_years = np.nan_to_num(fish), np.add.outer(years, ages)
    if not (counted > 0).any():
        return [0.0] * len(years)
    is_future = return_years > return_years[counted > 0].max()
    is_lacking = np.isnan(fish) | (is_future & (counted == 0))
    totals = counted.sum(axis=1)
    gaps = np.where(totals > 0, is_lacking[:, counted.any(axis=0)].sum(axis=1), np.inf)
    fullest = gaps <= np.quantile(gaps[totals > 0], 0.5)
    usual = (counted[fullest] / totals[fullest, None]).mean(axis=0)
    return list(map(float, is_lacking @ usual))
