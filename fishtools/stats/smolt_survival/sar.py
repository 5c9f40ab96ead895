"""The smolt-to-adult return (SAR) of one release."""

import math
from typing import Annotated

from ..core import citations
from ..core import domains as d
from ..core.arguments import About, Alpha, FormulaOnly, TargetCV
from ..core.calculation import calculation
from ..core.described import described, figure
from ..core.results import Null, Result, few_fish_warning, relative_to
from ..core.rounding import as_typed, percent
from ..core.search import smallest_whole
from ..core.wording import counted
from .binomial import cv_of_sar, exact_interval


@described
class SarResult(Result):
    """The SAR of one release.

    There is one model, the published one. It speaks of this release, and not of other years.
    """

    sar: float = figure("The share of the smolts that came back as adults.")
    se_sar: float = figure("Its standard error.")
    cv_sar: float | None = figure("That standard error over the SAR. None with no adults.")
    ci_low: float = figure(
        "The lower end of its exact Clopper-Pearson interval, at the level 1 - `alpha`."
    )
    ci_high: float = figure("The upper end of that interval.")
    released_needed: int | None = figure(
        "The fewest smolts that reach `target_cv` at this SAR. None at a SAR of 0 or 1, or "
        "where no number is enough."
    )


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


@calculation(sources=[citations.SAR_TOOL])
def sar(
    *,
    released: Annotated[d.PositiveCount, About("Tagged smolts in one release.")],
    adults: Annotated[d.Count, About("Those of them that came back, or that you expect to.")],
    target_cv: TargetCV = 0.15,
    alpha: Alpha = 0.05,
    method: FormulaOnly = "formula",
) -> SarResult:
    """Estimate one release's smolt-to-adult return (SAR), and the release that would reach a CV.

    See Also
    --------
    sar2 : The same over several years.
    tmratio : The power to tell two SARs apart.

    Notes
    -----
    Each smolt returns independently, so the adults are binomial [1]_.

    Examples
    --------
    >>> from fishtools.stats import sar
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
