"""Survival by reach and from release, for one tagged group or two, where sites miss some fish."""

from collections.abc import Sequence
from dataclasses import fields
from typing import Annotated

from ..core import citations
from ..core import domains as d
from ..core.arguments import About, Alpha, FormulaOnly
from ..core.calculation import calculation
from ..core.described import described, figure
from ..core.results import Figures, Null, Result
from .arguments import MOST_SITES, SiteNames, check_two_sites, names_of, or_zeros
from .cautions import cautions
from .counts import Counts
from .rows import ComparedRow, SiteRow, ratio_figures, site_figures

_COUNTS = d.Column(d.COUNT, MOST_SITES)
_REMOVALS = d.Column(d.COUNT, MOST_SITES, allows_missing=True)
_COLUMNS = ", ".join(f"`{column.name}`" for column in fields(ComparedRow))
_NO_ESTIMATE = Null("Too few fish were seen at one site and again at a later one.")
_NO_PAIR = Null("No site has an estimate for both groups.")
_MISFIT = Null("The whole interval is above 100%, so the model does not fit.")
_NONE_LET_GO = Null("No fish was seen and let go at the last site but one.")


@described
class CjseResult(Result):
    """Survival past each site.

    The single figures are those of `to_site`, the furthest site that has an estimate, for both
    groups if there is such a site.
    """

    to_site: str | None = figure("That site's name. None if no site has an estimate.")
    survival: float | None = figure(
        "Survival from release to that site. It can exceed 1. None if no site has an estimate."
    )
    ci_low: float | None = figure("Its lower limit. None also where that would be above 1.")
    ci_high: float | None = figure("Its upper limit, cut at 1. None where `ci_low` is.")
    last_reach_product: float | None = figure(
        "Survival in the last reach times detection at the last site, which cannot be told "
        "apart. None if no fish was seen and let go at the site before."
    )
    sites: tuple[SiteRow | ComparedRow, ...] = figure(
        f"A row for each site but the last, with {_COLUMNS}. Those after `seen_again` need a "
        "control. `survival` is from release, and `reach_survival` from the site before. "
        "`seen_again` counts the fish seen both here and later. `warnings` explains each None."
    )
    control_survival: float | None = figure(
        "The control's survival to the same site. None without a control, or if it has no "
        "estimate there.",
        default=None,
    )
    ratio: float | None = figure(
        "`survival` over `control_survival`, in these releases. None where either is.", default=None
    )
    ratio_low: float | None = figure("The ratio's lower limit. None where it is.", default=None)
    ratio_high: float | None = figure("The ratio's upper limit. None where it is.", default=None)


def _answer(rows: Sequence[Figures]) -> Figures:
    furthest = max(
        reversed(rows), key=lambda row: (bool(row.get("ratio")), row["survival"] is not None)
    )
    no_limit = _MISFIT if furthest["survival"] else _NO_ESTIMATE
    has_limits = furthest["survival_low"] is not None
    figures = {
        "to_site": furthest["site_name"] if furthest["survival"] else _NO_ESTIMATE,
        "survival": furthest["survival"] or _NO_ESTIMATE,
        "ci_low": furthest["survival_low"] if has_limits else no_limit,
        "ci_high": furthest["survival_high"] if has_limits else no_limit,
    }
    for name in ("control_survival", "ratio", "ratio_low", "ratio_high"):
        if name in furthest:
            figures[name] = furthest[name] if furthest["ratio"] else _NO_PAIR
    return figures


@calculation(
    lambda inputs: 0.0003 + 2e-4 * len(inputs["detected"]), sources=[citations.BURNHAM_1987]
)
def cjse(
    *,
    released: Annotated[d.PositiveCount, About("All the tagged fish, seen again or not.")],
    detected: Annotated[
        Sequence[int], _COUNTS, About("Fish seen at this site, with any that were then removed.")
    ],
    missed: Annotated[
        Sequence[int],
        _COUNTS,
        About("Fish not seen at this site but seen at a later one. It is 0 at the last site."),
    ],
    removed: Annotated[
        Sequence[int | None] | None,
        _REMOVALS,
        About("Optional. Fish seen here, then barged or kept. A blank counts as 0."),
    ] = None,
    site_name: SiteNames = None,
    control_released: Annotated[
        int | None,
        d.POSITIVE_COUNT,
        About(
            "Optional. A second group, to compare.",
            "It needs `control_detected` and `control_missed`.",
        ),
    ] = None,
    control_detected: Annotated[
        Sequence[int] | None, _COUNTS, About("Optional. Fish of the second group seen here.")
    ] = None,
    control_missed: Annotated[
        Sequence[int] | None, _COUNTS, About("Those of the second group missed but seen later.")
    ] = None,
    control_removed: Annotated[
        Sequence[int | None] | None, _REMOVALS, About("Those of the second group removed here.")
    ] = None,
    alpha: Alpha = 0.05,
    method: FormulaOnly = "formula",
) -> CjseResult:
    """Estimate survival by reach and from release, where each site misses some of the fish.

    The table has a row for each of 2 to 20 sites, in downstream order. All the fish are released
    above the first.

    See Also
    --------
    cjs : The tags that a precision or a difference needs.

    Notes
    -----
    These are the maximum-likelihood estimates of the Cormack-Jolly-Seber model [1]_, with
    standard errors by the delta method. Each is a function of independent binomial shares. For
    its limits, one share at a time is moved to each end of its Jeffreys interval, and the changes
    in the logarithm are added in quadrature.

    Removals that are not listed inflate survival. Tags in dead fish, fish that stay behind and
    sites that fail together distort it. A ratio speaks of these releases only.

    Examples
    --------
    >>> from fishtools.stats import cjse
    >>> found = cjse(released=1000, detected=[400, 300], missed=[150, 0])
    >>> round(found.survival, 3), round(found.sites[0].detection, 3)
    (0.8, 0.5)
    """
    check_two_sites("detected", detected)
    names = names_of(site_name, len(detected))
    counts = Counts(released, detected, missed, or_zeros(removed, len(names)))
    counts.check("")
    sites = list(counts.release.sites(alpha))
    rows = [
        {"site_name": names[row], **site_figures(site, counts.seen_again(row))}
        for row, site in enumerate(sites)
    ]
    warnings = cautions(counts, sites, names)
    needed = {
        "control_released": control_released,
        "control_detected": control_detected,
        "control_missed": control_missed,
    }
    if control_released and control_detected and control_missed:
        removals = or_zeros(control_removed, len(names))
        control = Counts(control_released, control_detected, control_missed, removals)
        control.check("control_")
        others = list(control.release.sites(alpha))
        for row, (site, other) in enumerate(zip(sites, others, strict=True)):
            rows[row] |= site_figures(other, control.seen_again(row), "control_")
            rows[row] |= ratio_figures(site, other)
        warnings = [f"First group: {warning}" for warning in warnings]
        warnings += [f"Control: {warning}" for warning in cautions(control, others, names)]
    elif any(needed.values()) or any(control_removed or ()):
        raise d.InputError(
            next(name for name, given in needed.items() if not given),
            "A control needs its number released, and its fish seen and missed at each site. "
            "Fill in all three, or none.",
        )
    last, row_class = counts.release.again[-1], ComparedRow if control_released else SiteRow
    figures = _answer(rows) | {
        "last_reach_product": last.value if last.fish else _NONE_LET_GO,
        "sites": tuple(row_class(**row) for row in rows),
    }
    return CjseResult.of(figures, warnings)
