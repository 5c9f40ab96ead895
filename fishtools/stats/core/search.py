"""Bounded searches for the smallest design that meets a target."""

import math
from collections.abc import Callable


def smallest_whole(
    meets: Callable[[int], bool], low: int, high: int, guess: int | None = None
) -> int | None:
    """The first whole number from `low` to `high` that meets a condition which then stays met."""
    if guess and low < guess <= high and meets(guess) and not meets(guess - 1):
        return guess
    if not meets(high):
        return None
    # Most answers are small, so find the order of magnitude before halving.
    probe = low
    while probe < high and not meets(probe):
        low, probe = probe + 1, min(high, 8 * probe + 8)
    return _halved(meets, low, probe)


def smallest_near(meets: Callable[[int], bool], low: int, high: int, start: int) -> int | None:
    """As `smallest_whole`, in fewer steps where the answer is near `start`."""
    probe, step = start, 1
    if meets(start):
        while probe - step >= low and meets(probe - step):
            probe, step = probe - step, 2 * step
        return _halved(meets, max(low, probe - step + 1), probe)
    while probe < high:
        low, probe, step = probe + 1, min(high, probe + step), 2 * step
        if meets(probe):
            return _halved(meets, low, probe)
    return None


def _halved(meets: Callable[[int], bool], low: int, high: int) -> int:
    """`high` is known to meet the condition."""
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if meets(middle) else (middle + 1, high)
    return high


def smallest_by_interpolation(surplus: Callable[[int], float], low: int, high: int) -> int | None:
    """The first whole number with a surplus of 0 or more, where that rises smoothly.

    This is the Illinois form of false position. It takes fewer steps than halving, for a surplus
    that is costly to work out.
    """
    if (below := surplus(low)) >= 0:
        return low
    if (above := surplus(high)) < 0:
        return None
    moved = 0
    while high - low > 1:
        # Halve once one end has moved several times running, so that the search is bounded.
        share = below / (below - above) if abs(moved) < 4 else 0.5
        probe = min(max(low + round(share * (high - low)), low + 1), high - 1)
        if (found := surplus(probe)) >= 0:
            if moved > 0:
                below /= 2
            high, above, moved = probe, found, max(moved, 0) + 1
        else:
            if moved < 0:
                above /= 2
            low, below, moved = probe, found, min(moved, 0) - 1
    return high


def sample_for_cv(sample: int, cv: float, target_cv: float) -> int:
    """How large a sample reaches a target, where the CV falls with the root of its size."""
    return math.ceil(sample * (cv / target_cv) ** 2)
