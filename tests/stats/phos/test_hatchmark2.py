import numpy as np
import pytest

from fishtools import stats


@pytest.mark.parametrize(
    ("hatchery", "tag_rate", "sample_rate"),
    [([30, 30], [0.1, 0.5], 0.1), ([100, 60], [1, 0.2], 0.2)],
)
def test_a_small_survey_gives_an_answer_and_its_undefined_fraction(hatchery, tag_rate, sample_rate):
    plan = stats.hatchmark2(
        hatchery_spawners=hatchery, mark_rate=[0.9, 0.3], tag_rate=tag_rate, wild_spawners=200,
        sample_rate=sample_rate, method="simulation", simulations=50_000,
    )  # fmt: skip
    # Undefined: no tag from a group that has untagged marks, and yet some such marks.
    partly = np.array(tag_rate) < 1
    fish, seen = np.array(hatchery)[partly], sample_rate * np.array([0.9, 0.3])[partly]
    expected = ((1 - seen * np.array(tag_rate)[partly]) ** fish).prod() - (
        (1 - seen) ** fish
    ).prod()
    assert plan.undefined_fraction == pytest.approx(expected, abs=0.007)
    assert plan.se_phos > 0
    assert "no finite estimate" in plan.warnings[0]
