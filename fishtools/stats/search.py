"""Bounded searches for the smallest design that meets a target."""

from collections.abc import Callable


def smallest_whole(meets: Callable[[int], bool], low: int, high: int) -> int | None:
    """The first whole number from `low` to `high` that meets a condition which then stays met."""
    if not meets(high):
        return None
    # Most answers are small, so find the order of magnitude before halving.
    probe = low
    while probe < high and not meets(probe):
        low, probe = probe + 1, min(high, 8 * probe + 8)
    high = probe
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if meets(middle) else (middle + 1, high)
    return high
