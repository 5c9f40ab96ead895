import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import special

from fishtools.stats.reproductive_success.model import Likelihood, Year

counts = st.integers(1, 300) | st.integers(1, 10**9)


@given(st.lists(st.tuples(counts, counts, counts), min_size=1, max_size=8), st.floats(0, 1))
def test_the_estimate_solves_its_defining_equation(rows, share):
    model = Likelihood([Year(*row) for row in rows])
    total = 0.5 + share * (model.size - 1)
    log_odds = model.fit(np.array([total]))[0] + model.offsets
    assert special.expit(log_odds) @ model.progeny == pytest.approx(total, rel=1e-9)
    assert special.expit(-log_odds) @ model.progeny == pytest.approx(model.size - total, rel=1e-9)
