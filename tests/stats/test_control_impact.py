import numpy as np
import pytest
from scipy.stats import norm

from fishtools import stats
from fishtools.stats import baci_simulation
from fishtools.stats.baci_model import BaciDesign
from tests.support import example, tools_where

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


# From R 4.2.2: power.t.test(n, log(ratio), sqrt(0.47 * (1/2 + 1/10) + 1.19),
#                            type = "one.sample", alternative = "one.sided")
@pytest.mark.parametrize(
    ("sites", "ratio", "power"),
    [
        (8, 4.4817, 0.931782123966),
        (2, 3, 0.164746553424),
        (25, 1.5, 0.491539481638),
        (5, 0.7, 0.0136822672489),
    ],
)
def test_one_sided_paired_power_agrees_with_r(sites, ratio, power):
    design = example("paired", sites=sites)
    assert stats.paired(**design | {"ratio": ratio}, alternative="greater").power == pytest.approx(
        power, rel=1e-8
    )
    assert stats.paired(**design | {"ratio": 1 / ratio}, alternative="less").power == pytest.approx(
        power, rel=1e-8
    )


@pytest.mark.parametrize("label", ["rrs", "rrs2", "baci", "tmratio", "tmdesign"])
@pytest.mark.parametrize(("alternative", "sign"), [("less", -1), ("greater", 1)])
def test_one_sided_normal_power_follows_its_formula(label, alternative, sign):
    plan = getattr(stats, label)(**example(label), alternative=alternative)
    assert plan.power == pytest.approx(
        norm.cdf(sign * plan.log_ratio / plan.se_log_ratio - norm.isf(0.05))
    )


@tools_where(lambda tool: "alternative" in tool.fields)
def test_an_effect_on_the_wrong_side_has_power_below_alpha_and_nothing_is_enough(tool):
    inputs = example(tool.label)
    wrong = "less" if tool.function(**inputs).log_ratio > 0 else "greater"
    for method in tool.fields["method"].domain.options:
        plan = tool.function(**inputs, alternative=wrong, method=method)
        assert plan.power < 0.05
        assert "on the other side" in plan.warnings[0]
        for name, value in plan.as_dict().items():
            if name.endswith("_needed"):
                assert value is None
                assert "on the other side" in plan.null_reasons[name]
