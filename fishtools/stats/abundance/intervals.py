"""Intervals for abundance that hold with few recaptures, and on real traps."""

import math
from collections.abc import Sequence
from itertools import pairwise

from ..core.results import Figures, Null, ratio_from_log
from ..core.significance import Test
from .arguments import USUAL_TRIAL_SD
from .strata import Stratum

# The usual SD among trials counts for as much as this many of a season's own differences.
_USUAL_WEIGHT = 4
# A limit this far out on the log scale is no limit.
_BOUNDLESS = 40
NO_CATCH = Null("No unmarked fish were caught, so there is nothing to scale up.")


def group_limits(group: Stratum, alpha: float) -> tuple[float, float, float]:
    """A closed group's lower limit, estimate and upper limit. The upper may be infinite."""
    both, once = group.recaptured + 0.5, group.marked - group.recaptured + 0.5
    new = group.unmarked + 0.5
    unseen, seen = once * new / both, group.marked + group.unmarked - 0.5
    spread = Test(alpha).z * math.sqrt(1 / both + 1 / once + 1 / new + 1 / unseen)
    reach = math.exp(spread) if spread < _BOUNDLESS else math.inf
    estimate = group.all_unmarked + group.marked
    return min(seen + unseen / reach, estimate), estimate, max(seen + unseen * reach, estimate)


def closed_interval(groups: Sequence[Stratum], alpha: float) -> tuple[float, float | None]:
    limits = [group_limits(group, alpha) for group in groups]
    total = sum(estimate for _, estimate, _ in limits)
    fall = math.hypot(*(estimate - low for low, estimate, _ in limits))
    rise = math.hypot(*(high - estimate for _, estimate, high in limits))
    seen = sum(group.marked + group.unmarked for group in groups)
    return max(float(seen), total - fall), total + rise if rise < math.inf else None


def _trial_share(stratum: Stratum) -> float:
    """How much of one trial's variance is left in the stratum: 1/k, for k trials of one size."""
    return sum(row.marked**2 for row in stratum.rows) / stratum.marked**2 if stratum.marked else 1


def _trial_variance(strata: Sequence[Stratum]) -> float:
    """From the steps between neighbours, so that a slow trend in efficiency adds little."""
    excess = shares = 0.0
    for pair in pairwise(strata):
        excess += math.log(pair[0].efficiency / pair[1].efficiency) ** 2
        excess -= sum(1 / (each.recaptured + 1) - 1 / (each.marked + 1) for each in pair)
        shares += sum(map(_trial_share, pair))
    own, steps = max(0.0, excess / shares) if shares else 0.0, len(strata) - 1
    return (steps * own + _USUAL_WEIGHT * USUAL_TRIAL_SD**2) / (steps + _USUAL_WEIGHT)


def trap_figures(strata: Sequence[Stratum], alpha: float) -> Figures:
    among_trials = _trial_variance(strata)
    figures: Figures = {"trial_sd": math.sqrt(among_trials)}
    if not (run := sum(each.all_unmarked for each in strata)):
        return figures | {"cv": NO_CATCH, "ci_low": 0.0, "ci_high": NO_CATCH}
    swings = [(each, among_trials * _trial_share(each)) for each in strata]
    cv = (
        math.sqrt(sum(each.variance + swing * each.all_unmarked**2 for each, swing in swings)) / run
    )
    reach = cv * float(Test(alpha).critical(len(strata) - 1 + _USUAL_WEIGHT))
    # Dividing by a noisy efficiency runs high, so the lower limit starts from less.
    corrected = sum(each.all_unmarked / (1 + swing) for each, swing in swings)
    caught = float(sum(each.unmarked for each in strata))
    return figures | {
        "cv": cv,
        "ci_low": max(caught, corrected * math.exp(-reach)),
        "ci_high": ratio_from_log(math.log(run) + reach),
    }
