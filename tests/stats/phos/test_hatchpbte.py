import numpy as np
import pytest
from scipy import special

from fishtools import stats

SURVEY = {
    "mark_rate": [0.5, 0.9],
    "pbt_rate": [0.9, 0.9],
    "sampled": 100,
    "marked": 10,
    "genotyped": 100,
    "genotyped_marked": 10,
    "pbt_marked": [9, 0],
    "pbt_unmarked": [9, 0],
}


def test_a_group_with_no_assignment_is_exactly_zero():
    found = stats.hatchpbte(**SURVEY)
    assert [group.hatchery_fraction for group in found.groups] == [pytest.approx(0.2), 0]


def test_pbt_estimates_of_0_and_1_come_with_honest_intervals():
    none = stats.hatchpbte(
        **SURVEY
        | {"marked": 0, "genotyped_marked": 0, "pbt_marked": [0, 0], "pbt_unmarked": [0, 0]}
    )
    assert none.phos == 0
    assert (1 - 0.95 * none.ci_high) ** 100 == pytest.approx(0.025)
    every = stats.hatchpbte(
        **SURVEY | {"pbt_rate": [1, 1], "pbt_marked": [5, 5], "pbt_unmarked": [90, 0]}
    )
    assert every.phos == 1
    assert every.ci_low**100 == pytest.approx(0.025)


def profile_deviance(survey, phos):
    """For one or two groups, by trying every way to share pHOS between them."""
    m, f, y, z = (
        np.array(survey[n], dtype=float)
        for n in ("mark_rate", "pbt_rate", "pbt_marked", "pbt_unmarked")
    )
    n1, n2 = survey["genotyped_marked"], survey["genotyped"] - survey["genotyped_marked"]

    def best(total):
        first = np.linspace(0, 1, 20_001)
        p = total * (np.c_[first, 1 - first] if len(m) == 2 else np.ones((1, 1)))
        terms = [
            (survey["marked"] - n1, p @ m),
            (survey["sampled"] - survey["marked"] - n2, 1 - p @ m),
            (n1 - y.sum(), p @ (m * (1 - f))),
            (n2 - z.sum(), 1 - p @ (m * (1 - f) + f)),
            *zip(y + z, p.T, strict=True),
        ]
        return sum(special.xlogy(count, np.abs(chance)) for count, chance in terms).max()

    return 2 * (best(stats.hatchpbte(**survey).phos) - best(phos))


def test_on_an_edge_the_pbt_interval_follows_the_likelihood():
    no_wild = {
        "pbt_marked": [100],
        "pbt_unmarked": [2],
        "mark_rate": [0.5],
        "pbt_rate": [1],
        "sampled": 200,
        "marked": 100,
        "genotyped": 102,
        "genotyped_marked": 100,
    }
    assert profile_deviance(no_wild, stats.hatchpbte(**no_wild).ci_low) == pytest.approx(
        -2 * np.log(0.025), rel=1e-4
    )
    unseen = {
        "pbt_marked": [0, 3],
        "pbt_unmarked": [0, 0],
        "mark_rate": [0.1, 0.9],
        "pbt_rate": [1, 1],
        "sampled": 300,
        "marked": 75,
        "genotyped": 6,
        "genotyped_marked": 3,
    }
    assert profile_deviance(unseen, stats.hatchpbte(**unseen).ci_high) == pytest.approx(
        1.96**2, rel=1e-3
    )


def test_more_marks_than_the_rates_allow_are_pointed_out():
    survey = {
        "pbt_marked": [0],
        "pbt_unmarked": [0],
        "mark_rate": [0.1],
        "pbt_rate": [0],
        "sampled": 200,
        "genotyped": 0,
        "genotyped_marked": 0,
    }
    assert "do not fit the rates" in stats.hatchpbte(**survey, marked=100).warnings[-1]
    assert not stats.hatchpbte(**survey, marked=15).warnings
