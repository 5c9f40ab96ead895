"""Carcass surveys, tables of sites, and returns by year."""

import numpy as np
import pytest

from fishtools import stats
from tests.support import example

SURVEY = {"sampled": [412], "marked": [37], "mark_rate": [0.25], "spawners": [2000], "limit": 0.3}


def test_the_carcasses_needed_would_just_settle_the_verdict():
    needed = stats.hatchmarke(**SURVEY | {"spawners": None}).sampled_needed
    for share, verdict in ((1.02, "above"), (0.85, "unclear")):
        sampled = round(share * needed)
        again = {"sampled": [sampled], "marked": [round(sampled * 37 / 412)], "spawners": None}
        assert stats.hatchmarke(**SURVEY | again).verdict == verdict


def test_a_run_too_small_to_settle_the_verdict_is_said_to_be():
    found = stats.hatchmarke(**SURVEY | {"spawners": [500]})
    assert "every spawner would not settle it" in found.null_reasons["sampled_needed"]


def test_one_year_of_hatchmarke_is_hatchmark2e_with_one_group():
    ours = stats.hatchmarke(**SURVEY)
    theirs = stats.hatchmark2e(
        tags=[0], mark_rate=[0.25], tag_rate=[0], marked_untagged=37, unmarked=375,
        sample_rate=412 / 2000,
    )  # fmt: skip
    assert (ours.ci_low, ours.ci_high) == pytest.approx(
        (theirs.profile_ci_low, theirs.profile_ci_high)
    )


def test_a_year_cut_at_1_and_an_empty_year_are_named():
    found = stats.hatchmarke(sampled=[0, 100], marked=[0, 30], mark_rate=[0.25], year=[2019, 2020])
    assert found.phos == 1
    assert [warning.split(": ")[1][:4] for warning in found.warnings] == ["2019", "2020"]


def test_with_no_gaps_the_change_is_the_difference_of_differences():
    inputs = example("bacishift")
    del inputs["counted"]
    logs = np.log(inputs["value"]).reshape(6, 14)
    gaps = logs[:3].mean(axis=0) - logs[3:].mean(axis=0)
    assert stats.bacishift(**inputs).log_ratio == pytest.approx(gaps[8:].mean() - gaps[:8].mean())


TABLE = {"site": ["A", "B", "C"], "year": [1, 2, 3, 4], "treated": ["A"], "first_year_after": 3}
TABLE["value"] = [5, 7, 9, 8, 4, 6, 3, 5, 9, 8, 7, 9]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (
            {"value": [None, 0, *TABLE["value"][2:]]},
            "treated site with values both before and after",
        ),
        ({"value": TABLE["value"][1:]}, "Has 11 values, where 3 sites and 4 years need 12"),
        ({"treated": ["A", "B", "C"]}, "at least one site with values as a control"),
        ({"treated": None}, "Tick the treated sites"),
        ({"treated": ["D"]}, "“D” is not one of the sites"),
        ({"first_year_after": 9}, "Must be from 2 to 4"),
        ({"site": ["A", "B", "B"]}, "B appears twice"),
        ({"value": [5, 7, 0, 0, 0, 0, 3, 5, 0, 0, 7, 9]}, "linked by years that they share"),
    ],
)
def test_a_table_that_cannot_show_a_change_says_why(changes, message):
    with pytest.raises(ValueError, match=message):
        stats.bacishift(**TABLE | changes)


def test_a_late_fall_in_returns_may_be_fish_at_sea():
    returns = {"released": [10_000] * 5, "adults": [100, 140, 90, 120, 30]}
    assert "from Year 5 are under half" in stats.sar2(**returns).warnings[0]
    assert not stats.sar2(**returns, year=[2005, 2004, 2003, 2002, 2001]).warnings


@pytest.mark.slow
def test_tmratio2_gives_the_power_of_the_test_that_sar2_makes():
    random, plan, found = (
        np.random.RandomState(1),
        stats.tmratio2(**example("tmratio2", years=6)),
        [],
    )
    for _ in range(2000):
        sars = 0.01 * np.exp(random.normal(0, 0.9, 6))
        treated = np.minimum(1, sars * 1.5 * np.exp(random.normal(0, 0.3, 6)))
        tags = [10_000] * 6
        result = stats.sar2(
            released=tags, adults=random.binomial(tags, treated),
            control_released=tags, control_adults=random.binomial(tags, sars),
        )  # fmt: skip
        found.append(result.long_run_p_value < 0.05)
    assert plan.power == pytest.approx(np.mean(found), abs=0.04)
