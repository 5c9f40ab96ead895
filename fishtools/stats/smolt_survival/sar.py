"""The smolt-to-adult return (SAR) of one release."""

import math
from dataclasses import dataclass

from ..core import domains as d
from ..core.calculation import calculation
from ..core.results import (
    Null,
    Result,
    few_fish_warning,
    relative_to,
)
from ..core.rounding import as_typed, percent
from ..core.search import smallest_whole
from ..core.wording import counted
from .binomial import cv_of_sar, exact_interval


@dataclass(frozen=True, kw_only=True)
class SarResult(Result):
    sar: float
    se_sar: float
    cv_sar: float | None
    ci_low: float
    ci_high: float
    released_needed: int | None


def _released_needed(sar: float, target_cv: float) -> int | Null:
    if not sar:
        return Null("With no adults there is no SAR to plan from.")
    if sar == 1:
        return Null("With every smolt back, there is no variation to plan from.")
    needed = smallest_whole(lambda n: cv_of_sar(sar, n) <= target_cv, 1, d.MAX_COUNT)
    return needed or Null(
        f"A CV of {as_typed(target_cv)} is out of reach: at so low a SAR, even {d.MAX_COUNT:,} "
        f"smolts give {percent(cv_of_sar(sar, d.MAX_COUNT), target_cv)}."
    )


@calculation()
def sar(
    *,
    released: d.PositiveCount,
    adults: d.Count,
    target_cv: d.TargetCV = 0.15,
    alpha: d.Probability = 0.05,
    method: d.FormulaOnly = "formula",
) -> SarResult:
    """SAR with its exact Clopper-Pearson interval, and the release that would reach a target CV.

    >>> found = sar(released=24965, adults=225)
    >>> round(found.sar, 4), found.released_needed
    (0.009, 4887)
    """
    if adults > released:
        problem = f"Cannot be more than the {counted(released, 'smolt')} released."
        raise d.InputError("adults", f"{problem} Check both numbers.")
    rate, lost = adults / released, released - adults
    low, high = exact_interval(released, adults, alpha)
    se = math.sqrt(rate * (1 - rate) / released)
    figures = {
        "sar": rate,
        "se_sar": se,
        "cv_sar": relative_to(se, rate, "the SAR"),
        "ci_low": low,
        "ci_high": high,
        "released_needed": _released_needed(rate, target_cv),
    }
    few = few_fish_warning(*min((adults, "adults"), (lost, "smolts that did not return")))
    return SarResult.of(
        figures, [f"{warning} The interval is exact all the same." for warning in few]
    )
