"""The drift figures, against the same formulas written with full matrices."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import t

from fishtools import stats
from fishtools.stats import drift_plan
from tests.support import example

years = st.integers(1, 200)


@given(years, years)
def test_the_planning_sums_equal_their_matrix_forms(before, after):
    is_after = np.arange(before + after) >= before
    covariance = drift_plan.covariance(before + after)
    inverse, x = np.linalg.inv(covariance), np.column_stack([is_after * 0 + 1, is_after])
    weights = np.where(is_after, 1 / after, -1 / before)
    assert [
        drift_plan.step_variance(before, after),
        drift_plan.slope_factor(before + after),
        drift_plan.difference_variance(before, after),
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


def test_years_before_count_once_each_population_has_its_own_mean():
    five, one = (
        stats.baci(
            year_variance=1, correlation=0.9, measurement_sd=0.0953, controls=1, treatments=1,
            years_before=before, years_after=5, ratio=1.5,
        )
        for before in (5, 1)
    )  # fmt: skip
    assert five.power == pytest.approx(one.power, abs=0.01)
    assert five.own_means_power > 2 * one.own_means_power
