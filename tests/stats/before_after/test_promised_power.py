"""A study that is planned here, and then tested here, has the power that it was promised."""

import numpy as np
import pytest
from scipy import stats as distributions

from fishtools import stats
from fishtools.stats.before_after import drift_variances
from fishtools.stats.before_after.drift_plan import Drift

SITES = list("ABCDEF")
PILOT, AFTER = 6, 10
BACI = {
    "year_variance": 0.4,
    "correlation": 0.6,
    "measurement_sd": 0.1,
    "controls": 3,
    "treatments": 3,
    "years_before": 6,
    "years_after": 8,
    "ratio": 2.5,
}


def correlations(years):
    gaps = abs(np.subtract.outer(range(years), range(years)))
    return 0.6 * 0.9**gaps + 0.4 * np.eye(years)


def rise(before, after, build_up):
    return np.array([0] * before + [min(1, j / build_up) for j in range(1, after + 1)])


def table(logs, **more):
    values = np.exp(logs).ravel().tolist()
    return stats.bacishift(site=SITES, year=range(logs.shape[1]), value=values, **more)


@pytest.mark.slow
@pytest.mark.parametrize("build_up", [1, 5])
def test_a_study_planned_from_its_own_six_years_finds_the_effect_as_often_as_promised(build_up):
    random, root = np.random.default_rng(21), np.linalg.cholesky(correlations(PILOT + AFTER))
    found = {"with the pilot's years": [], "without": []}
    for _ in range(500):
        own, shared = np.split(random.standard_normal((7, PILOT + AFTER)) @ root.T, [6])
        logs = 6 + 0.4 * own + 0.5 * shared
        pilot = table(logs[:, :PILOT], years_to_full_effect=build_up)
        plan = {**pilot.plan, "years_after": AFTER}
        plans = plan, plan | {"pilot_years": None, "pilot_df": None}
        for rejections, each in zip(found.values(), plans, strict=True):
            ratio = stats.baci(**each).drift_detectable_ratio_above
            effect = np.outer([1, 1, 1, 0, 0, 0], np.log(ratio) * rise(PILOT, AFTER, build_up))
            study = table(
                logs + effect,
                treated=SITES[:3],
                first_year_after=PILOT,
                years_to_full_effect=build_up,
            )
            rejections.append(study.drift_p_value < 0.05)
    assert np.mean(found["with the pilot's years"]) == pytest.approx(0.8, abs=0.06)
    assert np.mean(found["without"]) < 0.7


@pytest.mark.parametrize(("before", "after", "build_up"), [(1, 2, 30), (6, 10, 5), (200, 200, 30)])
def test_the_variance_of_a_build_up_is_that_of_generalized_least_squares(before, after, build_up):
    design = np.column_stack([np.ones(before + after), rise(before, after, build_up)])
    information = design.T @ np.linalg.solve(1.25 * correlations(before + after), design)
    assert drift_variances.step_variance(before, after, build_up) == pytest.approx(
        np.linalg.inv(information)[1, 1], rel=1e-8
    )


@pytest.mark.parametrize("alternative", ["two-sided", "greater", "less"])
def test_a_pilots_power_is_the_mean_over_its_variance_on_the_side_tested(alternative):
    plan = stats.baci(**BACI, pilot_years=6, pilot_df=9, alternative=alternative)
    scales = np.sqrt(distributions.chi2.ppf((np.arange(24) + 0.5) / 24, 9) / 9)
    t = distributions.nct(12, np.log(2.5) / plan.drift_se_log_ratio * scales)
    critical = distributions.t.isf(0.025 if alternative == "two-sided" else 0.05, 12)
    above, below = t.sf(critical).mean(), t.cdf(-critical).mean()
    expected = {"two-sided": above + below, "greater": above, "less": below}[alternative]
    assert plan.drift_power == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("seed", range(12))
def test_the_years_and_the_ratio_that_are_needed_just_reach_the_target(seed):
    random = np.random.default_rng(seed)
    inputs = BACI | {
        "years_before": random.integers(1, 12),
        "years_to_full_effect": random.integers(1, 8),
        "pilot_years": random.integers(3, 30),
        "target_power": random.uniform(0.5, 0.9),
        "ratio": random.uniform(2, 5),
    }
    plan, target = stats.baci(**inputs), inputs["target_power"]
    lengths = range(1, (plan.drift_years_after_needed or 200) + 1)
    powers = [stats.baci(**inputs | {"years_after": n}).drift_power or 0 for n in lengths]
    assert max(powers[:-1], default=0) < target
    assert (powers[-1] >= target) == bool(plan.drift_years_after_needed)
    at_limit = stats.baci(**inputs | {"ratio": plan.drift_detectable_ratio_above})
    assert at_limit.drift_power == pytest.approx(target)


def test_only_the_drift_figures_change_and_baci2_has_the_same_ones():
    more = {"years_to_full_effect": 4, "pilot_years": 7}
    plain, found = stats.baci(**BACI).as_dict(), stats.baci(**BACI, **more).as_dict()
    changed = {name for name in plain if plain[name] != found[name]}
    assert changed == {name for name in plain if name.startswith("drift_")}
    simulated = stats.baci2(**BACI, **more, simulations=200).as_dict()
    assert all(simulated[name] == found[name] for name in changed)


def test_degrees_of_freedom_need_the_pilots_years():
    with pytest.raises(stats.InputError, match="pilot_years: Enter the pilot’s years"):
        stats.baci(**BACI, pilot_df=9)
    assert Drift(pilot_years=40).inflation == pytest.approx(1, abs=0.05)


def test_a_build_up_that_fits_exactly_has_no_test():
    treated = np.exp(rise(3, 4, 4)).tolist()
    found = stats.bacishift(
        site=["A", "B"],
        year=range(7),
        value=treated + [1] * 7,
        treated=["A"],
        first_year_after=3,
        years_to_full_effect=4,
    )
    assert "follows the data exactly" in found.null_reasons["drift_p_value"]


def test_the_cheapest_design_allows_for_the_build_up_and_the_pilot():
    inputs = BACI | {"years_to_full_effect": 5, "pilot_years": 8, "ratio": 3}
    costs = {"cost_per_site": 5000, "cost_per_site_year": 1000}
    found = stats.plan_budget("baci", **inputs, **costs, max_years=12)
    enough = [
        (3 + controls) * (5000 + 1000 * (6 + years))
        for controls in range(1, 12)
        for years in range(1, 13)
        if stats.baci(**inputs | {"controls": controls, "years_after": years}).drift_power >= 0.8
    ]
    assert found.cheapest.cost == min(enough)
    assert (
        found.cheapest.cost
        > stats.plan_budget("baci", **BACI | {"ratio": 3}, **costs).cheapest.cost
    )
