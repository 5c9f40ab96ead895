"""Maximum likelihood for parentage-based tags, for many samples at once.

The likelihood is that of Hinrichsen et al. (2016).

With wild fish as one more group, every chance in the likelihood is linear in the groups' shares,
which sum to 1. Maximising Σ count·log(chance) - Σ shares over shares ≥ 0 then gives the same
answer with no other constraint. A primal-dual interior-point method does that, and reaches a
maximum on the edge as surely as one inside.
"""

import math

import numpy as np
from scipy import linalg, special

from ..core.results import Floats, Numbers

_MAX_STEPS = 200
# The barrier ends as this many imaginary fish in each group that has no assignment.
_LAST_BARRIER = 1e-10
# An estimate of fewer fish than this in the whole sample is a zero held up by the barrier.
_NO_FISH = 1e-3
_PROFILE_ROUNDS, _PROFILE_POINTS = 4, 16


def pooled_chances(mark_rates: Floats, pbt_rates: Floats) -> Floats:
    """For each group and then for wild fish, the chance of each outcome that hides the group.

    The outcomes: marked or unmarked but not genotyped, then marked or unmarked but not assigned.
    """
    marked, unassigned = np.append(mark_rates, 0), np.append(1 - pbt_rates, 1)
    return np.array([marked, 1 - marked, marked * unassigned, (1 - marked) * unassigned])


def _shrinkage(values: Floats, changes: Floats) -> Numbers:
    """The greatest share of its value that any entry of a sample would lose."""
    return np.max(-changes / np.maximum(values, 1e-300), axis=0)


def fit(chances: Floats, pooled: Floats, assigned: Floats) -> Floats:
    """The shares of the groups and, last, of wild fish. Each column is a sample.

    `pooled` counts the outcomes of `pooled_chances`, and `assigned` each group's assignments.
    """
    sampled = float(pooled[:, 0].sum() + assigned[:, 0].sum())
    possible = chances.any(axis=1)
    chances, pooled = chances[possible], pooled[possible] / sampled
    assigned = np.vstack([assigned, np.zeros(assigned.shape[1])]) / sampled
    size, diagonal = len(assigned), np.arange(len(assigned))
    products = np.einsum("ji,jk->jik", chances, chances).reshape(len(chances), -1)

    shares: Numbers = np.full(assigned.shape, 1 / size)
    for _ in range(4):  # a few steps of EM make a good start
        shares = assigned + shares * (chances.T @ (pooled / (chances @ shares))) + 0.01 / sampled
    barrier: Numbers = np.full(shares.shape[1], 0.01 / size)
    weights = pooled / (chances @ shares)
    slack = np.where(assigned > 0, assigned, barrier) / shares

    best = np.empty_like(shares)
    unsettled: Numbers = np.arange(shares.shape[1])
    last_barrier = _LAST_BARRIER / sampled
    for _ in range(_MAX_STEPS):
        free, expected = assigned == 0, chances @ shares
        targets = np.where(free, barrier, assigned)
        gradient = targets / shares + chances.T @ (pooled / expected) - 1
        curvature = ((weights / expected).T @ products).reshape(-1, size, size)
        # The ridge keeps the matrix invertible where the data cannot tell two groups apart.
        curvature[:, diagonal, diagonal] += (slack / shares).T
        curvature[:, diagonal, diagonal] *= 1 + 1e-13
        step = np.linalg.solve(curvature, gradient.T[:, :, None])[:, :, 0].T
        slack_step = (targets - slack * (shares + step)) / shares
        weight_step = (pooled - weights * (expected + chances @ step)) / expected
        loss = np.maximum(_shrinkage(slack, slack_step), _shrinkage(weights, weight_step))
        length = 0.995 / np.maximum(np.maximum(loss, _shrinkage(shares, step)), 0.995)
        shares = shares + length * step
        slack = slack + length * slack_step
        weights = weights + length * weight_step

        gap = np.max(shares * slack * free, axis=0)
        gain = np.abs(gradient * step).sum(axis=0)
        best[:, unsettled] = shares
        going = (gap > 10 * last_barrier) | (gain > max(100 * last_barrier, 1e-17))
        if not going.any():
            break
        barrier = np.maximum(
            np.minimum(gap, barrier) * np.where(length > 0.8, 0.01, 0.5), last_barrier
        )
        if not going.all():
            state: tuple[Numbers, ...] = (
                shares,
                slack,
                weights,
                pooled,
                assigned,
                barrier,
                unsettled,
            )
            shares, slack, weights, pooled, assigned, barrier, unsettled = (
                part[..., going] for part in state
            )
    else:
        raise ArithmeticError("The fit of parentage-based tags did not converge.")
    best[best * sampled < _NO_FISH] = 0
    return best / best.sum(axis=0)  # type: ignore[no-any-return]


def undetermined(chances: Floats, pooled: Floats, assigned: Floats, shares: Floats) -> list[bool]:
    """For one sample, which shares could change without changing the likelihood."""
    loose = (np.append(assigned, 0) == 0) & (shares > 0)
    fixed_sums = np.vstack([chances[pooled > 0], np.ones(len(shares))])[:, loose]
    fixed_sums /= np.maximum(fixed_sums.max(axis=1, keepdims=True, initial=0), 1e-300)
    # A share is determined if the sums that the data fix can be combined to single it out.
    reach = np.diag(np.linalg.pinv(fixed_sums, rtol=1e-12) @ fixed_sums)
    found = np.zeros(len(shares), dtype=bool)
    found[loose] = reach < 1 - 1e-6
    return list(map(bool, found))


def profile_limits(
    chances: Floats, pooled: Floats, assigned: Floats, deviance: float
) -> tuple[float, float]:
    """The lowest and highest pHOS whose best log-likelihood is within half `deviance` of the top.

    Imaginary fish known only to be wild, or hatchery, push the fit along the likelihood's profile.
    One fit tries many numbers of them, on both sides, for little more than the cost of one.
    """
    is_wild = np.arange(len(assigned) + 1) == len(assigned)
    with_imaginary = np.vstack([chances, is_wild, ~is_wild])
    counts = np.append(pooled, assigned)

    def pushed(log_fish: Floats) -> tuple[Floats, Floats]:
        """pHOS and the root of its deviance, with a row for each side."""
        imaginary = np.column_stack([[0, 0], linalg.block_diag(*np.exp(log_fish))])
        real = np.repeat(counts[:, None], imaginary.shape[1], axis=1)
        shares = fit(with_imaginary, np.vstack([real[:4], imaginary]), real[4:])
        expected = np.maximum(np.vstack([chances @ shares, shares[:-1]]), 1e-300)
        loss = special.xlogy(real, expected[:, :1] / expected).sum(axis=0)
        return 1 - shares[-1, 1:].reshape(2, -1), np.sqrt(np.maximum(2 * loss[1:], 0)).reshape(
            2, -1
        )

    wanted, sides = math.sqrt(deviance), np.arange(2)[:, None]
    bracket = np.log([[0.01, 1000 * counts.sum()]] * 2)
    for _ in range(_PROFILE_ROUNDS):
        tried = np.linspace(bracket[:, 0], bracket[:, 1], _PROFILE_POINTS, axis=1)
        phos, roots = pushed(tried)
        last_inside = np.clip((roots <= wanted).sum(axis=1) - 1, 0, _PROFILE_POINTS - 2)
        around = sides, last_inside[:, None] + [0, 1]
        bracket = tried[around]
    low, high = (
        float(side)
        if bracket[side, 1] > math.log(999 * counts.sum()) and roots[side, -1] <= wanted
        else float(np.interp(wanted, roots[around][side], phos[around][side]))
        for side in (0, 1)
    )
    return low, high
