import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import t

from fishtools import stats
from fishtools.stats.before_after import drift_variances
from tests.support import example

years = st.integers(1, 200)


@given(years, years)
def test_the_planning_sums_equal_their_matrix_forms(before, after):
    is_after = np.arange(before + after) >= before
    covariance = drift_variances.covariance(before + after)
    inverse, x = np.linalg.inv(covariance), np.column_stack([is_after * 0 + 1, is_after])
    weights = np.where(is_after, 1 / after, -1 / before)
    assert [
        drift_variances.step_variance(before, after),
        drift_variances.slope_factor(before + after),
        drift_variances.difference_variance(before, after),
    ] == pytest.approx(
        [
            np.linalg.inv(x.T @ inverse @ x)[1, 1],
            (before + after) / np.trace(inverse),
            weights @ covariance @ weights,
        ]
    )


@pytest.mark.parametrize("gap", [1, 2])
def test_the_drift_interval_solves_its_defining_mixture(gap):
    series = example("rickershift", brood_year=2012 + gap * np.arange(-12, 12), alpha=0.1)
    found = stats.rickershift(**series)
    year, spawners = series["brood_year"], np.array(series["spawners"])
    x, y = np.c_[np.ones(24), spawners, year >= 2012], np.log(series["recruits"] / spawners)
    parts = []
    for share in np.arange(0.05, 1, 0.1):
        c = share * 0.9 ** np.abs(year[:, None] - year) + (1 - share) * np.eye(24)
        information = x.T @ np.linalg.solve(c, x)
        fitted = np.linalg.solve(information, x.T @ np.linalg.solve(c, y))
        squares = (y - x @ fitted) @ np.linalg.solve(c, y - x @ fitted)
        weight = (np.linalg.det(c) * np.linalg.det(information) * squares**21) ** -0.5
        parts.append((fitted[2], np.sqrt(squares / 21 * np.linalg.inv(information)[2, 2]), weight))
    steps, ses, weights = np.array(parts).T
    ratios = [found.drift_ci_low, found.drift_ratio, found.drift_ci_high, 1]
    below = t.cdf((np.log(ratios)[:, None] - steps) / ses, 21) @ weights / weights.sum()
    assert below == pytest.approx([0.05, 0.5, 0.95, found.drift_p_value / 2])


def test_a_perfect_fit_has_explained_nulls():
    spawners = np.array([1.0, 2, 3, 1, 2, 3])
    found = stats.rickershift(
        brood_year=range(6), spawners=spawners, recruits=2 * spawners, first_year_after=3
    )
    assert found.drift_p_value is None
    assert "every point" in found.null_reasons["drift_ratio"]


TRIALS = 800


def drifting_series(random, before, after, ratio=1.0, variance=0.5):
    """Simulated stocks whose errors follow the planning model."""
    years = np.arange(before + after)
    root = np.linalg.cholesky(variance * drift_variances.covariance(len(years)))
    for _ in range(TRIALS):
        spawners = random.uniform(500, 1500, len(years))
        logs = 1.5 - 0.0005 * spawners + np.log(ratio) * (years >= before)
        recruits = spawners * np.exp(logs + root @ random.standard_normal(len(years)))
        yield stats.rickershift(
            brood_year=1980 + years, spawners=spawners, recruits=recruits,
            first_year_after=1980 + before,
        )  # fmt: skip


@pytest.mark.slow
@pytest.mark.parametrize(("before", "after"), [(10, 10), (20, 20)])
def test_under_drift_only_the_drift_test_keeps_its_error_rate(before, after):
    found = list(drifting_series(np.random.RandomState(1), before, after))
    assert 0.03 < np.mean([each.drift_p_value < 0.05 for each in found]) < 0.08
    assert np.mean([each.p_value < 0.05 for each in found]) > 0.25


@pytest.mark.slow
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
