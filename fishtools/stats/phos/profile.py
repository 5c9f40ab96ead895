"""Likelihood intervals for pHOS, which hold with few marks and at the edges."""

import math
from collections.abc import Sequence

import numpy as np
from scipy import optimize, special

from ..core.significance import Test
from . import pbt_fit
from .marks_model import marking_variance, one_mark_rate


def cutoff(phos: float, alpha: float) -> float:
    """How far twice the log-likelihood may fall within the interval."""
    # At 0 or 1 this gives the exact limit for having seen no fish of one origin.
    return Test(alpha).z ** 2 if 0 < phos < 1 else -2 * math.log(alpha / 2)


def _finite_cutoff(
    phos: float, marking: float, sample_rate: float, lowest_mark_rate: float, alpha: float
) -> float:
    """The cutoff, narrowed by the finite-population correction.

    Sampling much of a run leaves less doubt about it, though none less about the marking.
    """
    mixing = phos * (1 - phos)
    if not marking + mixing:
        return cutoff(phos, alpha) * (1 - sample_rate * lowest_mark_rate)
    return cutoff(phos, alpha) * (marking + (1 - sample_rate) * mixing) / (marking + mixing)


def one_rate_interval(
    sampled: float, marked: float, mark_rate: float, sample_rate: float, alpha: float
) -> tuple[float, float]:
    """The likelihood interval for pHOS, where the marked fish in the sample are binomial.

    A sample rate of 0 stands for a very large run.
    """
    share = marked / sampled
    phos = 1.0 if share >= mark_rate * (1 - 1e-14) else share / mark_rate
    marking = phos * (1 - mark_rate) / mark_rate
    allowed = _finite_cutoff(
        phos, marking=marking, sample_rate=sample_rate, lowest_mark_rate=mark_rate, alpha=alpha
    )

    def misfit(trial: float) -> float:
        chance = trial * mark_rate
        return float(special.kl_div(share, chance) + special.kl_div(1 - share, 1 - chance))

    def slack(trial: float) -> float:
        return allowed - min(2 * sampled * (misfit(trial) - best), 2 * allowed + 1)

    def limit(edge: float) -> float:
        if not allowed or slack(edge) >= 0:
            return edge if allowed else phos
        return float(optimize.brentq(slack, phos, edge, xtol=1e-18, rtol=1e-13, maxiter=500))

    best = misfit(phos)
    return limit(0.0), limit(1.0)


def marks_interval(
    tags: Sequence[int],
    untagged: int,
    unmarked: int,
    mark_rates: Sequence[float],
    tag_rates: Sequence[float],
    sample_rate: float,
    alpha: float,
) -> tuple[float, float]:
    """The profile-likelihood interval for pHOS from marks and tags.

    They count as parentage with every marked fish checked, and no unmarked one.
    """
    if one_mark_rate(mark_rates):
        marked = sum(tags) + untagged
        return one_rate_interval(
            sampled=marked + unmarked,
            marked=marked,
            mark_rate=mark_rates[0],
            sample_rate=sample_rate,
            alpha=alpha,
        )
    chances = pbt_fit.pooled_chances(np.array(mark_rates), np.array(tag_rates))
    pooled, assigned = np.array([0.0, unmarked, untagged, 0.0]), np.array(tags, dtype=float)
    *shares, wild = pbt_fit.fit(chances, pooled[:, None], assigned[:, None])[:, 0].tolist()
    phos, marking = 1 - wild, marking_variance(shares, mark_rates, tag_rates)
    allowed = _finite_cutoff(
        phos,
        marking=marking,
        sample_rate=sample_rate,
        lowest_mark_rate=min(mark_rates),
        alpha=alpha,
    )
    low, high = pbt_fit.profile_limits(chances, pooled, assigned, allowed)
    return min(low, phos), max(high, phos)
