"""Offspring counts of single parents, reduced to the totals and the variation that RRS needs."""

import bisect
import math
from collections.abc import Iterable, Sequence

# The fewest offspring in each class of family. Links hold counts in these classes.
SIZE_CLASSES = (0, 1, 2, 3, 6, 11, 21, 51)


def offspring_sd(offspring: Sequence[int]) -> float:
    """The SD of offspring per parent, with the divisor n - 1. It is 0 for a lone parent."""
    if (parents := len(offspring)) < 2:
        return 0.0
    squares = parents * sum(count * count for count in offspring) - sum(offspring) ** 2
    return math.sqrt(squares / (parents * (parents - 1)))


def parents_by_size(offspring: Iterable[int]) -> list[int]:
    """How many parents fall in each of `SIZE_CLASSES`.

    >>> parents_by_size([0, 0, 1, 4, 5, 70])
    [2, 1, 0, 2, 0, 0, 0, 1]
    """
    parents = [0] * len(SIZE_CLASSES)
    for count in offspring:
        parents[bisect.bisect(SIZE_CLASSES, count) - 1] += 1
    return parents


def family_cv(groups: Iterable[Sequence[int]]) -> float | None:
    """The CV among parents of their expected offspring, pooled over year-and-origin groups.

    This is the spread beyond Poisson chance. None where no group of two or more has offspring.

    >>> round(family_cv([[0, 0, 1, 7], [2, 2]]), 3)
    1.275
    """
    return family_cv_of_totals((len(each), sum(each), offspring_sd(each)) for each in groups)


def family_cv_of_totals(groups: Iterable[tuple[int, int, float]]) -> float | None:
    """`family_cv` from each group's parents, offspring and SD, by the method of moments."""
    excess = scale = 0.0
    for parents, offspring, sd in groups:
        if parents < 2:
            continue
        mean = offspring / parents
        excess += (parents - 1) * (sd**2 - mean)
        scale += (parents - 1) * mean**2
    return math.sqrt(max(0.0, excess / scale)) if scale else None


def dominance_warning(offspring: Sequence[int], parents: str) -> list[str]:
    """A warning, if one of these parents has over a quarter of their offspring."""
    most, total = max(offspring, default=0), sum(offspring)
    if 4 * most <= total:
        return []
    if total == 1:
        share = f"the only offspring of {parents}"
    else:
        share = f"{most:,} of the {total:,} offspring of {parents}, over a quarter"
    return [f"One parent has {share}. The result leans on that one family."]
