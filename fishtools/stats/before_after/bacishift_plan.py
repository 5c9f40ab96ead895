"""The study that a table of sites suggests, and the years that it needs."""

from typing import Any

from ..core import domains as d
from ..core.calculation import Inputs
from ..core.results import Figures, Null
from .baci import baci

_STARTING_YEARS_AFTER = 5
_YEARS_NEEDED = ("years_after_needed", "drift_years_after_needed")


def plan_from(figures: Figures, treated: int, years_after: int, ratio: float) -> dict[str, Any]:
    """The arguments of `baci` for a study of these sites.

    With none marked as treated, half the sites are. The data already hold their measurement error.
    """
    sites, correlation = figures["sites_used"], figures["correlation"]
    treated = min(treated or sites // 2, sites - 1)
    return {
        "ratio": ratio,
        "treatments": treated,
        "controls": sites - treated,
        "years_before": max(1, figures["years_used"] - years_after),
        "years_after": years_after or _STARTING_YEARS_AFTER,
        "year_variance": float(f"{figures['year_variance']:.6g}"),
        "correlation": 0 if isinstance(correlation, Null) else round(correlation, 6),
        "measurement_sd": 0,
    }


def years_needed(plan: Inputs, alpha: float) -> Figures:
    try:
        found = baci(**plan, alpha=alpha)
    except d.InputError:
        nothing = Null("These values have no scatter, so there is nothing to plan from.")
        return dict.fromkeys(_YEARS_NEEDED, nothing)
    return {name: getattr(found, name) or Null(found.null_reasons[name]) for name in _YEARS_NEEDED}
