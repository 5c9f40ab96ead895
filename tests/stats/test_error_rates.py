"""How often each test errs, and each interval covers, on simulated data like real salmon's."""

import numpy as np
import pytest

from fishtools import stats
from fishtools.stats import drift_plan
from fishtools.stats.families import offspring_sd

pytestmark = pytest.mark.slow
TRIALS = 800


def drifting_series(random, before, after, ratio=1.0, variance=0.5):
    """Simulated stocks whose errors follow the planning model."""
    years = np.arange(before + after)
    root = np.linalg.cholesky(variance * drift_plan.covariance(len(years)))
    for _ in range(TRIALS):
        spawners = random.uniform(500, 1500, len(years))
        logs = 1.5 - 0.0005 * spawners + np.log(ratio) * (years >= before)
        recruits = spawners * np.exp(logs + root @ random.standard_normal(len(years)))
        yield stats.rickershift(
            brood_year=1980 + years, spawners=spawners, recruits=recruits,
            first_year_after=1980 + before,
        )  # fmt: skip


@pytest.mark.parametrize(("before", "after"), [(10, 10), (20, 20)])
def test_under_drift_only_the_drift_test_keeps_its_error_rate(before, after):
    found = list(drifting_series(np.random.RandomState(1), before, after))
    assert 0.03 < np.mean([each.drift_p_value < 0.05 for each in found]) < 0.08
    assert np.mean([each.p_value < 0.05 for each in found]) > 0.25


@pytest.mark.parametrize(("before", "after", "ratio"), [(10, 10, 2), (20, 10, 4), (20, 20, 3)])
def test_drift_power_is_what_the_drift_test_achieves(before, after, ratio):
    found = drifting_series(np.random.RandomState(2), before, after, ratio)
    plan = stats.baricker(
        error_variance=0.5, mean_spawners_before=1000, mean_spawners_after=1000,
        spawner_variance_before=1000**2 / 12, spawner_variance_after=1000**2 / 12,
        years_before=before, years_after=after, ratio=ratio,
    )  # fmt: skip
    achieved = np.mean([each.drift_p_value < 0.05 for each in found])
    assert plan.drift_power == pytest.approx(achieved, abs=0.1)
    assert plan.power > achieved + 0.15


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


@pytest.mark.parametrize(("parents", "years"), [(30, 1), (150, 4)])
def test_with_skewed_families_only_the_score_tests_keep_their_error_rates(parents, years):
    random = np.random.RandomState(3)
    found = [skewed_study(random, parents, years) for _ in range(TRIALS)]
    for test in ("p_value", "heterogeneity_p_value")[:years]:
        assert 0.025 < np.mean([getattr(each, f"score_{test}") < 0.05 for each in found]) < 0.07
        assert np.mean([getattr(each, test) < 0.05 for each in found]) > 0.5
    if years > 1:
        assert np.mean(["differs among" in " ".join(each.warnings) for each in found]) < 0.07


def test_when_rrs_varies_among_years_only_the_long_run_interval_covers_it():
    random = np.random.RandomState(4)
    found = [skewed_study(random, 200, 4, year_sd=0.3) for _ in range(TRIALS)]
    assert 0.93 < np.mean([e.long_run_ci_low < 1 < e.long_run_ci_high for e in found]) < 0.97
    assert np.mean([e.score_ci_low < 1 < e.score_ci_high for e in found]) < 0.85


def test_with_five_marks_expected_the_profile_interval_covers_and_the_normal_one_does_not():
    random, covered = np.random.RandomState(5), []
    for _ in range(3000):
        marked, unmarked, _ = random.multinomial(100, [0.05, 0.15, 0.8])
        found = stats.hatchmark2e(
            tags=[marked], mark_rate=[0.25], tag_rate=[1], marked_untagged=0,
            unmarked=unmarked + random.binomial(900, 0.2), sample_rate=0.2,
        )  # fmt: skip
        intervals = (found.profile_ci_low, found.profile_ci_high), (found.ci_low, found.ci_high)
        covered.append([low <= 0.1 <= high for low, high in intervals])
    profile, normal = np.mean(covered, axis=0)
    assert 0.93 < profile < 0.98
    assert normal < 0.91
