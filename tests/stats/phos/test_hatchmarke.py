import pytest

from fishtools import stats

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
