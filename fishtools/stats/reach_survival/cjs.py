"""The tags needed to estimate survival past imperfect sites, or to tell two groups apart."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

from ..core import citations
from ..core import domains as d
from ..core.arguments import About, Alpha, FormulaOnly, TargetCV, TargetPower
from ..core.calculation import calculation
from ..core.described import described, detail, figure
from ..core.power import Goal
from ..core.results import Figures, Null, Result
from ..core.rounding import percent
from ..core.significance import Test
from .arguments import MOST_SITES, SiteNames, check_two_sites, names_of
from .design import FEWEST_SEEN_AGAIN, Design

_RATES = d.Column(d.POSITIVE_SHARE, MOST_SITES)
_REMOVAL = d.Column(d.Range(0, 1, excludes_high=True), MOST_SITES, allows_missing=True)
_WIDEST_EVEN_CV = 0.3
_NO_NUMBER = Null(f"Even {d.MAX_COUNT:,} tags are not enough.")
_LOPSIDED = Null(f"With a CV over {_WIDEST_EVEN_CV:.0%}, the interval is too lopsided for one.")
_PAST_ONE = Null("A gain large enough would need a survival above 100% in the first reach.")


@dataclass(frozen=True)
class PlannedSite:
    site_name: str
    survival: float
    survival_cv: float
    reach_survival_cv: float
    seen_again: float


@described
class CjsResult(Result):
    """The precision of survival from release to `site` and, with `ratio`, the power.

    Every figure speaks of one release, and not of other days or years.
    """

    survival: float = figure("The true survival from release to `site`.")
    cv: float = figure("The standard error of its estimate, as a share of it.")
    margin: float | None = figure(
        "Half the width of its normal interval. None where the CV is over 0.3."
    )
    seen_again: float = figure("The fish expected to be seen both at `site` and later.")
    released_needed: int | None = figure(
        "The fewest tags that reach `target_cv`, with 20 expected to be seen again. None where "
        "no number is enough."
    )
    sites: tuple[PlannedSite, ...] = figure(
        "A row for each site but the last, with `site_name`, `survival` from release, "
        "`survival_cv`, `reach_survival_cv` and the expected `seen_again`."
    )
    power: float | None = figure(
        "The chance of a significant difference, two-sided. None without `ratio`.", default=None
    )
    released_needed_for_power: int | None = figure(
        "The fewest tags in each group that reach `target_power`, with 20 of each expected to be "
        "seen again. None without `ratio`, or where no number is enough.",
        default=None,
    )
    detectable_ratio_below: float | None = figure(
        "The ratio below 1, and nearest to it, that has `target_power`. None without `ratio`, or "
        "if none down to 1/1,000 has.",
        default=None,
    )
    detectable_ratio_above: float | None = figure(
        "The same above 1, as far as a survival of 1 in the first reach.", default=None
    )
    log_ratio: float | None = detail("The natural logarithm of `ratio`, if given.", default=None)
    to_site: str = detail("The name of `site`.")


def _check(design: Design, ratio: float | None) -> None:
    rows, first = len(design.detection), design.reach_survival[0]
    if design.site > rows - 2:
        raise d.InputError(
            "site",
            f"Must be at most {rows - 1}, not {design.site + 1}. At the last site, survival "
            "cannot be told from detection.",
        )
    for site in range(rows - 1):
        if design.seen_again(site) < 1e-100:
            problem = "At these rates, no fish would ever be seen here and again later."
            raise d.InputError("reach_survival", problem, site + 1)
    if ratio and round(ratio * first, 12) > 1:
        raise d.InputError(
            "ratio",
            f"This makes the second group’s survival in the first reach {percent(ratio * first)}. "
            "Choose a smaller gain, or lower that reach’s survival.",
        )


def _power_figures(design: Design, goal: Goal, released: int) -> Figures:
    found = goal.figures(
        float(design.se_log_ratio(goal.ratio, released)),
        se_at=lambda ratio: design.se_log_ratio(ratio, released),
    )
    gain, reason = found["detectable_ratio_above"], goal.test.cannot_detect(goal.log_ratio)
    is_impossible = not isinstance(gain, Null) and gain * design.reach_survival[0] >= 1
    return {name: found[name] for name in ("power", "log_ratio", "detectable_ratio_below")} | {
        "detectable_ratio_above": _PAST_ONE if is_impossible else gain,
        "released_needed_for_power": (
            Null(reason) if reason else design.released_needed(goal) or _NO_NUMBER
        ),
    }


def _few_seen_again(expected: float, name: str, ratio: float | None) -> list[str]:
    if expected >= FEWEST_SEEN_AGAIN:
        return []
    count = "Under 0.1" if expected < 0.1 else f"Only {math.floor(10 * expected) / 10:g}"
    whose = " of the second group" if ratio and ratio < 1 else ""
    return [
        f"{count} fish{whose} can be expected to be seen at {name} and again later. Below "
        f"{FEWEST_SEEN_AGAIN}, a study often does worse than these figures say."
    ]


@calculation(
    lambda inputs: 0.0002 + 4e-5 * len(inputs["detection"]) + 6e-4 * bool(inputs["ratio"]),
    sources=[citations.BURNHAM_1987],
)
def cjs(
    *,
    released: Annotated[d.PositiveCount, About("In each group, if there are two.")],
    reach_survival: Annotated[
        Sequence[float],
        _RATES,
        About("From the site before, or from release, to this site.", example=0.85),
    ],
    detection: Annotated[
        Sequence[float],
        _RATES,
        About(
            "The share of passing fish that this site sees. In the last row, only survival "
            "times detection matters."
        ),
    ],
    removal: Annotated[
        Sequence[float | None] | None,
        _REMOVAL,
        About("Optional. The share of those seen that is barged or kept. A blank counts as 0."),
    ] = None,
    site_name: SiteNames = None,
    site: Annotated[
        int | None,
        d.Range(1, MOST_SITES - 1, whole=True),
        About("Optional. The site’s row. Without it, the last but one."),
    ] = None,
    ratio: Annotated[
        float | None,
        d.Range(0, 1e6, excludes_low=True, smallest=1e-6),
        About(
            "Optional. A second group's survival over the first's, to detect.",
            "It multiplies survival in the first reach, which must not then exceed 1.",
        ),
    ] = None,
    target_cv: TargetCV = 0.15,
    target_power: TargetPower = 0.8,
    alpha: Alpha = 0.05,
    method: FormulaOnly = "formula",
) -> CjsResult:
    """Plan the tags for a precise survival estimate, or for a difference between two groups.

    The table has a row for each of 2 to 20 sites, in downstream order. The plan is for survival
    from release to `site`.

    See Also
    --------
    cjse : The estimate that this plans for.

    Notes
    -----
    The variances are those of the Cormack-Jolly-Seber model [1]_, by the delta method at the
    expected counts. The test of the log ratio is normal, and its variance is the sum of the two
    groups' squared CVs.

    Examples
    --------
    >>> from fishtools.stats import cjs
    >>> plan = cjs(released=1000, reach_survival=[0.8, 0.75], detection=[0.5, 0.5])
    >>> round(plan.cv, 3), plan.released_needed
    (0.048, 134)
    """
    check_two_sites("reach_survival", reach_survival)
    names = names_of(site_name, len(detection))
    design = Design.of(
        {"reach_survival": reach_survival, "detection": detection, "removal": removal, "site": site}
    )
    _check(design, ratio)
    rows = tuple(
        PlannedSite(
            names[row],
            math.prod(reach_survival[: row + 1]),
            each.survival.cv / released**0.5,
            each.reach_survival.cv / released**0.5,
            released * design.seen_again(row),
        )
        for row, each in enumerate(design.sites)
        if each.survival and each.reach_survival
    )
    own, test = rows[design.site], Test(alpha)
    is_even = own.survival_cv <= _WIDEST_EVEN_CV
    figures: Figures = {
        "to_site": own.site_name,
        "survival": own.survival,
        "cv": own.survival_cv,
        "margin": test.z * own.survival_cv * own.survival if is_even else _LOPSIDED,
        "seen_again": own.seen_again,
        "released_needed": design.released_needed(target_cv) or _NO_NUMBER,
        "sites": rows,
    }
    warnings = _few_seen_again(design.fewest_seen_again(released, ratio or 1), own.site_name, ratio)
    if ratio:
        goal = Goal(ratio, test, target_power)
        figures |= _power_figures(design, goal, released)
        warnings += goal.warnings()
    return CjsResult.of(figures, warnings)
