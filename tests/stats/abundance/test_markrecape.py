"""The intervals, on simulated studies whose true abundance is known."""

import numpy as np
import pytest
from scipy.stats import hypergeom

from fishtools.stats import InputError, markrecap, markrecape

STUDIES = 1000


def seasons(run, marks, efficiency, periods, trial_sd):
    """A peaked run, whose efficiency has a trend and swings from one trial to the next."""
    random = np.random.RandomState(22)
    shape = np.exp(-0.5 * np.linspace(-3, 3, periods) ** 2)
    passing = random.multinomial(run, shape / shape.sum())
    usual = efficiency * np.exp(np.linspace(-0.2, 0.2, periods))
    for _ in range(STUDIES):
        swing = np.exp(random.normal(-(trial_sd**2) / 2, trial_sd, periods))
        yield markrecape(
            marked=[marks] * periods,
            recaptured=random.binomial(marks, np.minimum(usual * swing, 1)),
            unmarked=random.binomial(passing, usual),
        )


def covered(results, truth, prefix=""):
    ends = [(getattr(r, f"{prefix}ci_low"), getattr(r, f"{prefix}ci_high")) for r in results]
    return np.mean([(low or 0) <= truth <= (high or np.inf) for low, high in ends])


@pytest.mark.parametrize("trial_sd", [0, 0.45])
@pytest.mark.parametrize(
    ("run", "marks", "efficiency", "periods"),
    [(200_000, 500, 0.08, 15), (5000, 40, 0.1, 10), (800, 15, 0.1, 5)],
    ids=["large", "small", "under 10 recaptures"],
)
def test_a_traps_interval_holds_the_run(run, marks, efficiency, periods, trial_sd):
    assert covered(seasons(run, marks, efficiency, periods, trial_sd), run) >= 0.94


def test_the_published_interval_holds_only_if_trials_do_not_swing():
    steady, swinging = (list(seasons(200_000, 500, 0.08, 15, sd)) for sd in (0, 0.45))
    assert covered(steady, 200_000, "wald_") > 0.92
    assert covered(swinging, 200_000, "wald_") < 0.65


@pytest.mark.parametrize(("marks", "periods"), [(500, 15), (150, 30), (1000, 8)])
def test_a_trap_plan_promises_about_the_precision_that_its_estimate_has(marks, periods):
    estimates = [each.abundance for each in seasons(200_000, marks, 0.1, periods, 0.45)]
    achieved = np.std(estimates) / np.mean(estimates)
    plan = markrecap(abundance=200_000, marked=marks * periods, examined=20_000, trials=periods)
    assert 0.77 <= achieved / plan.cv <= 1.15
    assert achieved > 1.5 * plan.pooled_cv


def closed_counts(fish, marked, examined):
    """Every count that has a chance worth weighing, and those chances."""
    possible = np.arange(min(marked, examined) + 1)
    chances = hypergeom.pmf(possible, fish, marked, examined)
    results = [
        markrecape(marked=[marked], recaptured=[m], unmarked=[examined - m], study="closed")
        for m in possible[chances > 1e-9]
    ]
    return results, chances[chances > 1e-9]


@pytest.mark.parametrize(
    "design", [(50, 10, 10), (100, 60, 70), (500, 30, 30), (2000, 100, 150), (100_000, 2000, 3000)]
)
def test_a_closed_counts_interval_holds_the_population(design):
    results, chances = closed_counts(*design)
    assert chances @ [covered([each], design[0]) for each in results] >= 0.92


@pytest.mark.parametrize("design", [(2500, 300, 450), (400, 150, 120), (100_000, 2000, 3000)])
def test_a_closed_plan_promises_the_precision_that_its_estimate_has(design):
    (fish, marked, examined), (results, chances) = design, closed_counts(*design)
    errors = np.array([each.abundance for each in results]) / fish - 1
    plan = markrecap(abundance=fish, marked=marked, examined=examined, study="closed")
    assert np.sqrt(chances @ errors**2) == pytest.approx(plan.cv, rel=0.04)
    assert chances @ (abs(errors) <= 0.25) == pytest.approx(plan.chance_within, abs=0.02)


def test_periods_are_merged_in_order_and_leftovers_join_the_last():
    found = markrecape(
        marked=[0, 49, 50, 99, 100], recaptured=[0, 4, 6, 10, 9], unmarked=[11, 22, 0, 30, 10]
    )
    assert [(s.first_row, s.last_row, s.efficiency, s.abundance) for s in found.strata] == [
        (1, 3, 0.11, 300),
        (4, 5, 0.1, 400),
    ]
    assert [row.abundance for row in found.rows] == [100, 200, 0, 300, 100]
    assert found.untested_share == pytest.approx(1 / 7)


@pytest.mark.parametrize(("study", "recaptured"), [("trap", [0, 0]), ("closed", [20, 0])])
def test_a_stratum_with_no_recaptures_leaves_only_a_lower_limit(study, recaptured):
    found = markrecape(marked=[50, 40], recaptured=recaptured, unmarked=[60, 70], study=study)
    assert {name for name, value in found.as_dict().items() if value} == {"ci_low", "strata"}
    assert found.ci_low >= 130


def test_a_count_that_cannot_be_is_named_with_its_row():
    with pytest.raises(InputError, match="recaptured, row 2: 21 is more than the 20 marked"):
        markrecape(marked=[50, 20], recaptured=[5, 21], unmarked=[9, 9])
    with pytest.raises(InputError, match="marked: 101 is more than the 100 fish expected"):
        markrecap(abundance=100, marked=101, examined=50, study="closed")
    with pytest.raises(InputError, match="examined: 101 is more than the 100 fish expected"):
        markrecap(abundance=100, marked=500, examined=101)
