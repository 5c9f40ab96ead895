import numpy as np
import pytest

from fishtools import stats
from fishtools.stats.before_after import baci_simulation
from fishtools.stats.before_after.baci_model import BaciDesign
from fishtools.stats.core.power import Goal
from fishtools.stats.core.significance import Test
from tests.support import example

DESIGN = example("baci", controls=3, treatments=2, years_before=4, years_after=6)


def alternate_least_squares(survival, effect_column):
    """The textbook fit on a years-by-populations table, with full matrices."""
    years, populations = survival.shape
    x = np.column_stack([np.ones(survival.size), effect_column.ravel()])
    averaging, own, common = np.full((populations,) * 2, 1 / populations), 1, 1
    for _ in range(300):
        weights = np.kron(
            np.eye(years), (np.eye(populations) - averaging) / own + averaging / common
        )
        covariance = np.linalg.inv(x.T @ weights @ x)
        fitted = covariance @ x.T @ weights @ survival.ravel()
        residuals = survival - (x @ fitted).reshape(survival.shape)
        common = ((residuals @ averaging) ** 2).sum() / years
        own = ((residuals - residuals @ averaging) ** 2).sum() / (years * (populations - 1))
    return fitted[1], np.sqrt(covariance[1, 1])


@pytest.mark.parametrize("seed", range(8))
def test_the_baci2_fit_matches_alternating_least_squares_on_the_whole_table(seed):
    design, random = BaciDesign.of(**DESIGN), np.random.RandomState(seed)
    survival = random.multivariate_normal(np.zeros(5), 0.9 + design.own * np.eye(5), 10)
    treated = np.outer(np.arange(10) >= 4, np.arange(5) >= 3) * 1.0

    means = survival.mean(axis=1)
    contrasts, pattern = survival - means[:, None], treated - treated.mean(axis=1)[:, None]
    within = (contrasts * pattern).sum() / (pattern**2).sum()
    between = (means[4:].mean() - means[:4].mean()) * 5 / 2
    squares = (
        ((contrasts - within * pattern) ** 2).sum() / design.own,
        5 * (4 * means[:4].var() + 6 * means[4:].var()) / design.common,
    )
    ours = baci_simulation.fit(
        np.c_[[within, between]], np.c_[list(squares)], design.precisions, (40, 10), 0.2
    )
    assert np.ravel(ours) == pytest.approx(alternate_least_squares(survival, treated))


def test_with_two_peaks_the_baci2_fit_takes_the_one_that_alternating_reaches():
    random = np.random.RandomState(1)
    estimates, squares = random.normal(size=(2, 300)), random.chisquare(1, (2, 300)) / 20
    effect = 0.7 * estimates[0] + 0.3 * estimates[1]
    for _ in range(5000):
        weights = 1 / (squares + (estimates - effect) ** 2)
        effect = (weights * estimates).sum(axis=0) / weights.sum(axis=0)
    assert baci_simulation.fit(estimates, squares, (1, 1), (3, 3), 0.3)[0] == pytest.approx(effect)


@pytest.mark.parametrize(
    "changes", [{}, {"years_before": 2, "years_after": 2, "ratio": 4}, {"alternative": "greater"}]
)
def test_the_simulation_error_of_baci2_is_its_scatter_among_seeds(changes):
    plans = [stats.baci2(**example("baci2", **changes), seed=seed) for seed in range(150)]
    scatter = np.std([plan.power for plan in plans])
    assert np.mean([plan.power_mc_se for plan in plans]) == pytest.approx(scatter, rel=0.2)


@pytest.mark.parametrize("alternative", ["two-sided", "greater"])
def test_baci2_approaches_baci_in_a_large_study(alternative):
    design = DESIGN | {
        "years_before": 150,
        "years_after": 150,
        "ratio": 1.06,
        "alternative": alternative,
    }
    known, estimated = stats.baci(**design), stats.baci2(**design, simulations=100_000)
    assert estimated.power == pytest.approx(known.power, abs=0.01)
    assert estimated.detectable_ratio_above == pytest.approx(
        known.detectable_ratio_above, rel=0.002
    )


def test_baci2_has_its_nominal_error_rate():
    assert stats.baci2(**example("baci2", ratio=1)).power == pytest.approx(0.05, abs=0.001)


@pytest.mark.parametrize("alternative", ["two-sided", "greater"])
def test_a_charts_rough_power_is_the_results_own_at_the_same_settings(alternative):
    goal = Goal(DESIGN["ratio"], Test(0.05, alternative), 0.8)
    rough = baci_simulation.rough_power(BaciDesign.of(**DESIGN), goal, simulations=10_000, seed=3)
    assert rough == stats.baci2(**DESIGN, alternative=alternative, seed=3).power
