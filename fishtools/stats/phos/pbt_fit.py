"""Maximum likelihood for parentage-based tags, for many samples at once.

The likelihood is that of Hinrichsen et al. (2016).

With wild fish as one more group, every chance in the likelihood is linear in the groups' shares,
which sum to 1. Maximising Σ count·log(chance) - Σ shares over shares ≥ 0 then gives the same
answer with no other constraint. A primal-dual interior-point method does that, and reaches a
maximum on the edge as surely as one inside.
"""

import math

import numpy as np
from scipy import special

from ..core.results import Floats, Numbers

_MAX_STEPS = 200
# The barrier ends as this many imaginary fish in each group that has no assignment.
_LAST_BARRIER = 1e-10
# An estimate of fewer fish than this in the whole sample is a zero held up by the barrier.
_NO_FISH = 1e-3
_PROFILE_ROUNDS, _PROFILE_POINTS = 4, 16
# The weights on two ends that give evenly spaced points between them.
_BETWEEN = np.linspace([1, 0], [0, 1], _PROFILE_POINTS, axis=1)


def pooled_chances(mark_rates: Floats, pbt_rates: Floats) -> Floats:
    """For each group and then for wild fish, the chance of each outcome that hides the group.

    The outcomes: marked or unmarked but not genotyped, then marked or unmarked but not assigned.
    """
    marked, unassigned = np.append(mark_rates, 0), np.append(1 - pbt_rates, 1)
    return np.array([marked, 1 - marked, marked * unassigned, (1 - marked) * unassigned])


def _shrinkage(values: Floats, changes: Floats) -> Numbers:
    """The greatest share of its value that any entry of a sample would lose."""
    return -(changes / np.maximum(values, 1e-300)).min(axis=0)


def fit(chances: Floats, pooled: Floats, assigned: Floats) -> Floats:
    """The shares of the groups and, last, of wild fish. Each column is a sample.

    `pooled` counts the outcomes of `pooled_chances`, and `assigned` each group's assignments.
    """
    return _as_shares(_fitted_fish(chances, pooled, assigned))


def _as_shares(fish: Floats) -> Floats:
    present = np.where(fish < _NO_FISH, 0, fish)
    return present / present.sum(axis=0)  # type: ignore[no-any-return]


def _fitted_fish(
    chances: Floats, pooled: Floats, assigned: Floats, near: Floats | None = None
) -> Floats:
    """Each group's fish in the sample. A start `near` the answer saves most of the steps."""
    sampled = float(pooled[:, 0].sum() + assigned[:, 0].sum())
    possible = chances.any(axis=1)
    chances, pooled = chances[possible], pooled[possible] / sampled
    assigned = np.vstack([assigned, np.zeros(assigned.shape[1])]) / sampled
    size, last_barrier = len(assigned), _LAST_BARRIER / sampled
    products = np.einsum("ji,jk->jik", chances, chances).reshape(len(chances), -1)

    shares: Numbers = np.full(assigned.shape, 1 / size) if near is None else near / sampled
    for _ in range(4 if near is None else 0):  # a few steps of EM make a good start
        shares = assigned + shares * (chances.T @ (pooled / (chances @ shares))) + 0.01 / sampled
    barrier: Numbers = np.full(shares.shape[1], 0.01 / size if near is None else last_barrier)
    weights = pooled / (chances @ shares)
    slack = np.where(assigned > 0, assigned, barrier) / shares

    best = np.empty_like(shares)
    unsettled: Numbers = np.arange(shares.shape[1])
    for _ in range(_MAX_STEPS):
        free, expected = assigned == 0, chances @ shares
        targets = np.where(free, barrier, assigned)
        gradient = targets / shares + chances.T @ (pooled / expected) - 1
        curvature = (weights / expected).T @ products
        diagonal = curvature[:, :: size + 1]
        diagonal += (slack / shares).T
        # The ridge keeps the matrix invertible where the data cannot tell two groups apart.
        diagonal *= 1 + 1e-13
        step = np.linalg.solve(curvature.reshape(-1, size, size), gradient.T[:, :, None])[:, :, 0].T
        slack_step = (targets - slack * (shares + step)) / shares
        weight_step = (pooled - weights * (expected + chances @ step)) / expected
        loss = np.maximum(_shrinkage(slack, slack_step), _shrinkage(weights, weight_step))
        length = 0.995 / np.maximum(np.maximum(loss, _shrinkage(shares, step)), 0.995)
        shares = shares + length * step
        slack = slack + length * slack_step
        weights = weights + length * weight_step

        gap = (shares * slack * free).max(axis=0)
        gain = np.abs(gradient * step).sum(axis=0)
        going = (gap > 10 * last_barrier) | (gain > max(100 * last_barrier, 1e-17))
        barrier = np.maximum(
            np.minimum(gap, barrier) * np.where(length > 0.8, 0.01, 0.5), last_barrier
        )
        if not going.all():
            best[:, unsettled] = shares
            if not going.any():
                return best * sampled  # type: ignore[no-any-return]
            state: list[Numbers] = [shares, slack, weights, pooled, assigned, barrier, unsettled]
            shares, slack, weights, pooled, assigned, barrier, unsettled = (
                part[..., going] for part in state
            )
    raise ArithmeticError("The fit of parentage-based tags did not converge.")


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
    One fit tries many numbers of them, on both sides, for little more than the cost of one. Each
    round closes in on the limits, and starts from the fits on either side of them.
    """
    is_wild = np.arange(len(assigned) + 1) == len(assigned)
    with_imaginary = np.vstack([chances, is_wild, ~is_wild])
    counts = np.append(pooled, assigned)

    real = np.repeat(counts[:, None], 1 + 2 * _PROFILE_POINTS, axis=1)

    def pushed(log_fish: Floats, near: Floats | None) -> Floats:
        """The fitted fish: with no imaginary ones, then with each number of them on each side."""
        imaginary = np.zeros((2, real.shape[1]))
        imaginary[0, 1 : 1 + _PROFILE_POINTS], imaginary[1, -_PROFILE_POINTS:] = np.exp(log_fish)
        return _fitted_fish(with_imaginary, np.vstack([real[:4], imaginary]), real[4:], near)

    wanted, sides = math.sqrt(deviance), np.arange(2)[:, None]
    bracket, near = np.log([[0.01, 1000 * counts.sum()]] * 2), None
    for _ in range(_PROFILE_ROUNDS):
        tried = bracket @ _BETWEEN
        shares = _as_shares(fish := pushed(tried, near))
        expected = np.maximum(np.vstack([chances @ shares, shares[:-1]]), 1e-300)
        loss = special.xlogy(real, expected[:, :1] / expected).sum(axis=0)
        phos = 1 - shares[-1, 1:].reshape(2, -1)
        roots = np.sqrt(np.maximum(2 * loss[1:], 0)).reshape(2, -1)
        last_inside = np.clip((roots <= wanted).sum(axis=1) - 1, 0, _PROFILE_POINTS - 2)
        around = sides, last_inside[:, None] + [0, 1]
        bracket, ends = tried[around], fish[:, 1:].reshape(len(fish), 2, -1)[:, *around]
        near = np.column_stack([fish[:, 0], (ends @ _BETWEEN).reshape(len(fish), -1)])
    low, high = (
        float(side)
        if bracket[side, 1] > math.log(999 * counts.sum()) and roots[side, -1] <= wanted
        else float(np.interp(wanted, roots[around][side], phos[around][side]))
        for side in (0, 1)
    )
    return low, high
