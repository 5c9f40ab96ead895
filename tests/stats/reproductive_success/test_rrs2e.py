import numpy as np
import pytest

from fishtools import stats
from fishtools.stats import rrs2e
from fishtools.stats.reproductive_success.families import offspring_sd

TRIALS = 800


def skewed_study(random, parents, years, year_sd=0.0):
    """Simulated families with a CV of 1.8, and a long-run RRS of 1."""
    shape, inputs = 1 / 1.8**2, {}
    for origin, sd in (("wild", 0), ("hatchery", year_sd)):
        means = 6 * np.exp(sd * random.standard_normal((years, 1)))
        offspring = random.negative_binomial(shape, shape / (shape + means), (years, parents))
        inputs[f"{origin}_parents"] = [parents] * years
        inputs[f"{origin}_progeny"] = offspring.sum(axis=1)
        inputs[f"{origin}_offspring_sd"] = [offspring_sd(year) for year in offspring.tolist()]
    return stats.rrs2e(**inputs)


@pytest.mark.slow
@pytest.mark.parametrize(("parents", "years"), [(30, 1), (150, 4)])
def test_with_skewed_families_only_the_score_tests_keep_their_error_rates(parents, years):
    random = np.random.RandomState(3)
    found = [skewed_study(random, parents, years) for _ in range(TRIALS)]
    for test in ("p_value", "heterogeneity_p_value")[:years]:
        assert 0.025 < np.mean([getattr(each, f"score_{test}") < 0.05 for each in found]) < 0.07
        assert np.mean([getattr(each, test) < 0.05 for each in found]) > 0.5
    if years > 1:
        assert np.mean(["differs among" in " ".join(each.warnings) for each in found]) < 0.07


@pytest.mark.slow
def test_when_rrs_varies_among_years_only_the_long_run_interval_covers_it():
    random = np.random.RandomState(4)
    found = [skewed_study(random, 200, 4, year_sd=0.3) for _ in range(TRIALS)]
    assert 0.93 < np.mean([e.long_run_ci_low < 1 < e.long_run_ci_high for e in found]) < 0.97
    assert np.mean([e.score_ci_low < 1 < e.score_ci_high for e in found]) < 0.85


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
