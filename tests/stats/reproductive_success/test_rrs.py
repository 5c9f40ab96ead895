import math

import pytest
from scipy import optimize

from fishtools.stats import rrs

PAPER = {"wild_parents": 200, "hatchery_parents": 200, "progeny": 800, "rrs": 0.8}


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


def test_unlimited_progeny_approach_the_ceiling():
    plan = rrs(**PAPER | {"progeny": 10**9}, family_cv=1.7)
    assert plan.power == pytest.approx(plan.power_ceiling, rel=1e-5)
