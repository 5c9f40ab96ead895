import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, special

from fishtools.stats.phos import pbt_fit

rates = st.floats(0.02, 0.98) | st.sampled_from([0.5, 1.0])


def columns(rows):
    return map(np.array, zip(*rows, strict=True))


@given(
    st.lists(
        st.tuples(rates | st.just(0.0), rates, st.sampled_from([0, 0, 1, 5, 30])),
        min_size=1,
        max_size=5,
    ),
    st.sampled_from([0, 0.01, 3, 300]),
    st.integers(0, 1000),
)
def test_the_pbt_fit_is_as_good_as_a_general_optimizer_on_edges_too(rows, wild, seed):
    m, f, weights = columns(rows)
    random = np.random.RandomState(seed)
    truth = np.append(weights + 0.01, wild) / (np.sum(weights + 0.01) + wild)
    chances = pbt_fit.pooled_chances(m, f)
    counts = random.multinomial(150, np.append(chances @ truth, truth[:-1] * f) / 2) * 1.0

    def log_likelihood(shares):
        return special.xlogy(counts, np.append(chances @ shares, shares[:-1])).sum()

    ours = pbt_fit.fit(chances, counts[:4, None], counts[4:, None])[:, 0]
    theirs = optimize.minimize(
        lambda shares: -log_likelihood(shares),
        np.full(len(truth), 1 / len(truth)),
        bounds=[(1e-12, 1)] * len(truth),
        constraints={"type": "eq", "fun": lambda shares: shares.sum() - 1},
        options={"ftol": 1e-12, "maxiter": 500},
    ).x
    assert ours.min() >= 0
    assert ours.sum() == pytest.approx(1)
    assert log_likelihood(ours) >= log_likelihood(theirs / theirs.sum()) - 1e-6
