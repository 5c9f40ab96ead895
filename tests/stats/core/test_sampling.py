"""Seeded tallies must not depend on how numpy treats a chance of zero."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishtools.stats.core import sampling


class CellByCell(np.random.RandomState):
    """multinomial as binomials in turn. numpy 2.4 skips a chance of zero, and 2.5 draws for it."""

    def __init__(self, seed, skips_zeros):
        super().__init__(seed)
        self.skips_zeros = skips_zeros

    def multinomial(self, trials, shares):
        counts, share_left = np.zeros(len(shares), dtype=int), 1.0
        for cell, share in enumerate(shares[:-1]):
            if (left := trials - counts.sum()) and (share or not self.skips_zeros):
                counts[cell] = self.binomial(left, min(1, share / share_left))
            share_left -= share
        counts[-1] = trials - counts.sum()
        return counts


@pytest.mark.parametrize(
    ("skips_zeros", "recorded"), [(True, [0, 1, 2, 1, 2]), (False, [0, 2, 2, 1, 2])]
)
def test_the_stand_in_draws_as_each_numpy_does(skips_zeros, recorded):
    """Recorded from 2.4.6 and 2.5.0 in numpy's bug report 32299."""
    random = CellByCell(1234, skips_zeros)
    assert [random.multinomial(2, [0.5, 0, 0.5, 0, 0, 0])[0] for _ in recorded] == recorded


@given(st.lists(st.sampled_from([0.0, 0.0, 1e-300, 0.2, 3.0]), max_size=8), st.integers(0, 99))
def test_a_tally_and_the_next_draw_are_numpy_2_4s_under_either(chances, seed):
    chances = np.array([0.0, 1.0, *chances])
    released = CellByCell(seed, skips_zeros=True)
    tally = released.multinomial(50, chances / (chances.sum() * (1 + 1e-13)))
    expected = (list(tally), released.random_sample())
    for random in (CellByCell(seed, True), CellByCell(seed, False), np.random.RandomState(seed)):
        assert (list(sampling.tally_draws(random, chances, 50)), random.random_sample()) == expected
