import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishtools import stats
from tests.support import example

rates = st.floats(0.02, 0.98) | st.sampled_from([0.5, 1.0])


def columns(rows):
    return map(np.array, zip(*rows, strict=True))


def test_a_tiny_pbt_survey_keeps_every_replicate():
    plan = stats.hatchpbt(**example("hatchpbt", sampled=12, genotyped=6), method="simulation")
    assert plan.undefined_fraction == 0
    assert sum(plan.distribution.shares) == pytest.approx(1, abs=0.002)


@given(
    st.lists(st.tuples(st.floats(0.01, 0.2), rates, rates), min_size=1, max_size=4),
    st.integers(20, 900),
    st.floats(0.1, 0.9),
)
def test_the_best_split_beats_every_other_under_the_published_information(rows, sampled, share):
    p, m, f = columns(rows)
    genotyped, marked, u = round(share * sampled), m @ p, m * (1 - f)

    def se(n1):
        g1, g2 = n1 / (sampled * marked), (genotyped - n1) / (sampled * (1 - marked))
        information = ((1 - g1) / marked + (1 - g2) / (1 - marked)) * np.outer(m, m)
        information += g1 * np.outer(u, u) / (u @ p or 1) + g2 * np.outer(u + f, u + f) / (
            1 - (u + f) @ p
        )
        information += np.diag(f * (g1 * m + g2 * (1 - m)) / p)
        return np.sqrt(np.linalg.pinv(sampled * information).sum())

    plan = stats.hatchpbt(
        hatchery_fraction=p, mark_rate=m, pbt_rate=f, sampled=sampled, genotyped=genotyped
    )
    allowed = [
        n1
        for n1 in range(genotyped + 1)
        if genotyped - sampled * (1 - marked) <= n1 <= sampled * marked
    ]
    assert plan.se_phos == pytest.approx(se(plan.genotyped_marked))
    assert plan.se_phos <= min(map(se, allowed)) * (1 + 1e-7)
