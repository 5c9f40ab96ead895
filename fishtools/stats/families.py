"""Offspring counts of single parents, reduced to the totals and the variation that RRS needs."""

import math
from collections.abc import Iterable, Sequence


def family_cv(groups: Iterable[Sequence[int]]) -> float | None:
    """The CV among parents of their expected offspring, pooled over year-and-origin groups.

    This is the spread beyond Poisson chance. None where no group of two or more has offspring.

    >>> round(family_cv([[0, 0, 1, 7], [2, 2]]), 3)
    1.275
    """
    excess = scale = 0.0
    for offspring in groups:
        if (parents := len(offspring)) < 2:
            continue
        mean = sum(offspring) / parents
        excess += math.fsum((count - mean) ** 2 for count in offspring) - (parents - 1) * mean
        scale += (parents - 1) * mean**2
    return math.sqrt(max(0.0, excess / scale)) if scale else None


def dominance_warning(offspring: Sequence[int], parents: str) -> list[str]:
    """A warning, if one of these parents has over a quarter of their offspring."""
    most, total = max(offspring, default=0), sum(offspring)
    if 4 * most <= total:
        return []
    return [
        f"One parent has {most:,} of the {total:,} offspring of {parents}, over a quarter. "
        "The result leans on that one family, and even the wider interval may be too narrow."
    ]
