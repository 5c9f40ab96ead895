import numpy as np
import pytest

from fishtools import stats


@pytest.mark.slow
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


def test_a_survey_with_no_marks_does_not_claim_certainty():
    found = stats.hatchmark2e(
        tags=[0], mark_rate=[0.5], tag_rate=[1], marked_untagged=0, unmarked=100, sample_rate=0.2
    )
    assert found.phos == found.ci_low == 0
    assert (1 - 0.2 * 0.5) ** (found.ci_high * 500) == pytest.approx(0.025)


def test_phos_above_1_is_reported_with_a_warning():
    found = stats.hatchmark2e(
        tags=[60], mark_rate=[0.5], tag_rate=[1], marked_untagged=0, unmarked=40, sample_rate=0.2
    )
    assert (found.phos, found.ci_high) == (pytest.approx(1.2), 1)
    assert "above 100%" in found.warnings[0]


@pytest.mark.parametrize("method", ["formula", "simulation"])
def test_a_rarely_marked_group_with_no_tags_widens_the_interval(method):
    survey = {"tags": [0, 40], "mark_rate": [0.02, 1], "tag_rate": [1, 1], "marked_untagged": 0}
    found = stats.hatchmark2e(**survey, unmarked=60, sample_rate=1, method=method)
    assert (found.ci_low, found.ci_high) == (pytest.approx(0.4), 1)
    assert "Estimated at zero" in found.warnings[0]
