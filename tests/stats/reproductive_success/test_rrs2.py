import itertools
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, special
from scipy.stats import binom, norm

from fishtools.stats import rrs, rrs2

PAPER = {"wild_parents": 200, "hatchery_parents": 200, "progeny": 800, "rrs": 0.8}
counts = st.integers(1, 300) | st.integers(1, 10**9)


@pytest.mark.parametrize("alternative", ["two-sided", "less", "greater"])
def test_exact_power_matches_listing_every_sample(alternative):
    wild, hatchery, progeny = np.array([30, 10]), np.array([12, 25]), np.array([14, 9])
    z = norm.isf(0.1 if alternative == "two-sided" else 0.2)

    def shares(log_rrs):
        return special.expit(log_rrs + np.log(hatchery / wild))

    power = 0
    for sample in itertools.product(range(15), range(10)):
        if 0 < (total := sum(sample)) < 23:
            estimate = optimize.brentq(lambda d, total=total: progeny @ shares(d) - total, -20, 20)
            wald = estimate * math.sqrt(progeny @ (shares(estimate) * (1 - shares(estimate))))
            if {"two-sided": abs(wald), "less": -wald, "greater": wald}[alternative] > z:
                power += binom.pmf(sample, progeny, shares(math.log(0.6))).prod()
    found = rrs2(
        wild_parents=wild, hatchery_parents=hatchery, progeny=progeny, rrs=0.6,
        alpha=0.2, alternative=alternative, method="exact",
    )  # fmt: skip
    assert found.power == pytest.approx(power, rel=1e-9)


@given(
    st.lists(
        st.tuples(st.integers(100, 400), st.integers(100, 400), st.integers(5000, 400_000)),
        min_size=1,
        max_size=3,
    ),
    st.floats(-3, 3),
    st.sampled_from(["two-sided", "less", "greater"]),
)
def test_the_three_methods_agree_for_large_samples(rows, effect, alternative):
    design = dict(
        zip(("wild_parents", "hatchery_parents", "progeny"), zip(*rows, strict=True), strict=True)
    )
    ratio = math.exp(effect * rrs2(**design, rrs=1).se_log_ratio)
    formula, exact, simulated = (
        rrs2(**design, rrs=ratio, alternative=alternative, method=method)
        for method in ("formula", "exact", "simulation")
    )
    assert exact.power == pytest.approx(formula.power, abs=0.015)
    assert exact.se_log_ratio == pytest.approx(formula.se_log_ratio, rel=0.002)
    assert simulated.power == pytest.approx(exact.power, abs=0.02)
    assert simulated.se_log_ratio == pytest.approx(exact.se_log_ratio, rel=0.03)


def test_exact_handles_a_billion_progeny():
    design = {
        "wild_parents": [5, 9],
        "hatchery_parents": [7, 2],
        "progeny": [10**9] * 2,
        "rrs": 1.0001,
    }
    assert rrs2(**design, method="exact").power == pytest.approx(rrs2(**design).power, abs=1e-4)


def test_one_year_of_rrs2_is_rrs():
    several = rrs2(
        wild_parents=[200], hatchery_parents=[200], progeny=[800], rrs=0.8, method="exact"
    )
    one = rrs(**PAPER, method="exact")
    assert (several.power, several.progeny_per_year_needed) == (one.power, one.progeny_needed)


@given(st.lists(counts, min_size=2, max_size=2))
def test_no_sharing_of_progeny_passes_the_ceiling(progeny):
    design = {
        "wild_parents": [200, 30],
        "hatchery_parents": [120, 260],
        "rrs": 0.7,
        "family_cv": 1.5,
    }
    ceiling = rrs2(**design, progeny=[1000, 1]).power_ceiling
    assert rrs2(**design, progeny=progeny).power <= ceiling
