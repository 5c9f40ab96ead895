"""What the estimates of pHOS from marks and from parentage share."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..core.described import described, figure
from ..core.results import Figures, Null, Result
from ..core.significance import Test
from . import recovery

CANNOT_SEPARATE = "The data cannot tell this group from another; only their total is estimated."


@described
class ProfileResult(Result):
    """The interval for pHOS that holds with few marks."""

    profile_ci_low: float = figure(
        "The lower end of the profile-likelihood interval for pHOS, at the level 1 - `alpha`."
    )
    profile_ci_high: float = figure("The upper end of that interval.")
    verdict: str | None = figure(
        "'below' or 'above' if that whole interval is on one side of `limit`, and otherwise "
        "'unclear'. None without a limit.",
        default=None,
    )
    break_even_recovery: float | None = figure(recovery.ABOUT, default=None)


@dataclass(frozen=True)
class GroupShare:
    """One release group's share of all spawners. `note` says why it is None."""

    group: str
    hatchery_fraction: float | None
    note: str


def verdict(low: float, high: float, limit: float | None) -> str | None:
    """The side of the limit on which the whole interval lies."""
    if limit is None:
        return None
    return "below" if high < limit else "above" if low > limit else "unclear"


def profile_figures(low: float, high: float, limit: float | None) -> Figures:
    return {
        "profile_ci_low": low,
        "profile_ci_high": high,
        "verdict": verdict(low, high, limit),
        "break_even_recovery": recovery.break_even_recovery(low, high, limit),
    }


def about_the_formula_only(few_fish: Sequence[str]) -> list[str]:
    return [f"{warning} Nor does the likelihood interval." for warning in few_fish]


def normal_interval(phos: float, se: float | Null, alpha: float) -> Figures:
    if isinstance(se, Null):
        return {"ci_low": se, "ci_high": se}
    reach = Test(alpha).z * se
    return {"ci_low": min(1.0, max(0.0, phos - reach)), "ci_high": min(1.0, phos + reach)}


def edge_warning(origin: str) -> str:
    return (
        f"The sample shows no sign of {origin} fish, so the standard error is 0 and overstates "
        f"the certainty. The interval instead allows for as many {origin} fish as could "
        "plausibly have been missed."
    )


def absent_warning(groups: Sequence[str]) -> str:
    return (
        f"Estimated at zero, and so left out of the standard error: {', '.join(groups)}. The "
        "interval is widened to allow for such fish that the sample could have missed."
    )
