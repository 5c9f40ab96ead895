import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize

from fishtools.stats.phos.marks_model import apportion


def columns(rows):
    return map(np.array, zip(*rows, strict=True))


@given(
    st.lists(st.tuples(st.integers(1, 500), st.floats(0.01, 0.99)), min_size=1, max_size=8),
    st.integers(1, 10**5),
)
def test_untagged_marks_are_shared_as_the_published_equation_says(rows, untagged):
    tags, f = columns(rows)
    a = (1 - f) / f
    c = optimize.brentq(
        lambda c: tags @ (a * (1 + c / (f * (1 - c * a)))) - untagged,
        -1,
        (1 - 1e-12) / a.max(),
        xtol=1e-16,
    )
    shares = apportion(tags[:, None] * 1.0, np.array([untagged * 1.0]), f)[:, 0]
    assert tags + shares == pytest.approx(tags / (f * (1 - c * a)), rel=1e-6)
