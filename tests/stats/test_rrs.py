import itertools
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, special
from scipy.stats import binom, norm

from fishtools.stats import rrs, rrs2, rrs2e, rrse
from fishtools.stats.families import dominance_warning, family_cv
from fishtools.stats.rrs_model import Likelihood, Year

PAPER = {"wild_parents": 200, "hatchery_parents": 200, "progeny": 800, "rrs": 0.8}
counts = st.integers(1, 300) | st.integers(1, 10**9)


@given(st.lists(st.tuples(counts, counts, counts), min_size=1, max_size=8), st.floats(0, 1))
def test_the_estimate_solves_its_defining_equation(rows, share):
    model = Likelihood([Year(*row) for row in rows])
    total = 0.5 + share * (model.size - 1)
    log_odds = model.fit(np.array([total]))[0] + model.offsets
    assert special.expit(log_odds) @ model.progeny == pytest.approx(total, rel=1e-9)
    assert special.expit(-log_odds) @ model.progeny == pytest.approx(model.size - total, rel=1e-9)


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


def test_a_detectable_ratio_is_found_on_a_narrow_peak():
    design = {**PAPER, "progeny": 18}
    peak = -optimize.minimize_scalar(
        lambda d: -rrs(**design | {"rrs": math.exp(d)}).power, bounds=(1, 4)
    ).fun
    assert rrs(**design, target_power=peak - 1e-7).detectable_ratio_above == pytest.approx(
        11, rel=0.01
    )
    assert rrs(**design, target_power=peak + 1e-7).detectable_ratio_above is None


def test_simulated_families_agree_with_the_formula():
    formula = rrs(**PAPER, family_cv=1.5)
    simulated = rrs(**PAPER, family_cv=1.5, method="simulation", simulations=40_000)
    assert simulated.se_log_ratio == pytest.approx(formula.se_log_ratio, rel=0.02)
    assert simulated.power == pytest.approx(formula.power, abs=0.01)


def test_exact_says_that_it_cannot_allow_for_families():
    with pytest.raises(ValueError, match=r"method: .*family variation of 0"):
        rrs(**PAPER, family_cv=1, method="exact")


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


def test_unlimited_progeny_approach_the_ceiling():
    plan = rrs(**PAPER | {"progeny": 10**9}, family_cv=1.7)
    assert plan.power == pytest.approx(plan.power_ceiling, rel=1e-5)


def test_with_unequal_families_and_no_difference_only_the_family_test_keeps_its_error_rate():
    random, trials, shape = np.random.RandomState(7), 1500, 1 / 1.8**2
    family = binomial = 0
    for _ in range(trials):
        wild, hatchery = random.negative_binomial(shape, shape / (shape + 6), (2, 200)).tolist()
        found = rrse(
            wild_parents=200, hatchery_parents=200, wild_progeny=sum(wild),
            hatchery_progeny=sum(hatchery), family_cv=family_cv([wild, hatchery]),
        )  # fmt: skip
        family += found.family_p_value < 0.05
        binomial += found.p_value < 0.05
    assert 0.035 < family / trials < 0.07
    assert binomial / trials > 0.55


def test_family_cv_is_zero_without_excess_spread_and_unknown_without_offspring():
    assert family_cv([[2, 2, 2]]) == 0
    assert family_cv([[0, 0], [5]]) is None


def test_one_dominant_parent_is_pointed_out():
    assert "41 of the 60" in dominance_warning([41, 19], "wild females")[0]
    assert not dominance_warning([5, 5, 5, 5], "wild females")


def test_with_no_wild_progeny_only_the_lower_limit_is_finite():
    design = {"wild_parents": [5, 12], "hatchery_parents": [40, 35], "hatchery_progeny": [60, 44]}
    found = rrs2e(**design, wild_progeny=[0, 0], family_cv=1)
    assert (found.rrs, found.ci_high, found.family_ci_low) == (None, None, None)
    assert found.ci_low == pytest.approx(1 / 0.08602533831)  # the reference case, mirrored


def test_a_year_that_says_nothing_is_left_out_and_named():
    found = rrs2e(
        brood_year=[2010, 2011], wild_parents=[40, 35], hatchery_parents=[0, 12],
        wild_progeny=[60, 44], hatchery_progeny=[0, 19],
    )  # fmt: skip
    assert "2010 (no hatchery parents)" in found.warnings[0]
    assert found.rrs == pytest.approx(found.years[1].rrs) == pytest.approx(19 / 12 / (44 / 35))
    assert found.years[0].rrs is None
    assert found.heterogeneity_p_value is None
