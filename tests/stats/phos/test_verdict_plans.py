"""A planned survey, analysed by `hatchmarke`, gives the verdict as often as was promised."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishtools import stats


def plan(run, phos, carcasses, mark_rate, limit, **more):
    hatchery = round(run * phos)
    return stats.hatchmark(
        hatchery_spawners=hatchery,
        wild_spawners=run - hatchery,
        sample_rate=carcasses / run,
        mark_rate=mark_rate,
        limit=limit,
        **more,
    )


def analysed(run, carcasses, marked, mark_rate, limit):
    return stats.hatchmarke(
        sampled=[carcasses], marked=[marked], mark_rate=[mark_rate], spawners=[run], limit=limit
    )


def share_of_true_verdicts(run, phos, carcasses, mark_rate, limit):
    random = np.random.RandomState(1)
    in_run = random.binomial(round(run * phos), mark_rate, 20_000)
    marks, times = np.unique(
        random.hypergeometric(in_run, run - in_run, carcasses), return_counts=True
    )
    verdicts = [analysed(run, carcasses, int(each), mark_rate, limit).verdict for each in marks]
    return np.average(np.array(verdicts) == ("below" if phos < limit else "above"), weights=times)


@pytest.mark.parametrize(
    ("run", "phos", "mark_rate", "limit"),
    [
        (100_000, 0.05, 1, 0.1),
        (600, 0.05, 1, 0.1),
        (3000, 0.2, 0.8, 0.3),
        (5000, 0.2, 0.25, 0.3),
        (2000, 0.4, 0.9, 0.3),
        (20_000, 0.1, 0.5, 0.05),
    ],
)
def test_a_planned_survey_has_the_chance_promised(run, phos, mark_rate, limit):
    needed = math.ceil(run * plan(run, phos, 100, mark_rate, limit).verdict_sample_rate_needed)
    for carcasses in (needed, needed * 2 // 3):
        promised = plan(run, phos, carcasses, mark_rate, limit).verdict_chance
        found = share_of_true_verdicts(run, phos, carcasses, mark_rate, limit)
        assert found == pytest.approx(promised, abs=0.06)


@pytest.mark.parametrize(
    ("run", "sampled", "marked", "mark_rate", "limit"),
    [(50_000, 80, 4, 1, 0.1), (4000, 100, 20, 0.8, 0.3), (3000, 100, 19, 0.5, 0.3)],
)
def test_the_next_survey_has_an_80_percent_chance(run, sampled, marked, mark_rate, limit):
    first = analysed(run, sampled, marked, mark_rate, limit)
    found = share_of_true_verdicts(run, first.phos, first.next_sampled_needed, mark_rate, limit)
    assert found == pytest.approx(0.8, abs=0.06)


def test_five_percent_against_ten_takes_207_carcasses_from_a_large_run():
    found = stats.hatchmarke(sampled=[80], marked=[4], mark_rate=[1], limit=0.1)
    assert found.next_sampled_needed == 207


@pytest.mark.parametrize(
    ("run", "phos", "mark_rate"), [(10**6, 0, 1), (90, 0, 1), (400, 0, 0.4), (900, 1, 1), (9, 1, 1)]
)
def test_where_every_sample_is_alike_the_carcasses_needed_are_exact(run, phos, mark_rate):
    needed = math.ceil(run * plan(run, phos, 1, mark_rate, 0.3).verdict_sample_rate_needed)
    for carcasses, chance in ((needed - 1, 0), (needed, 1)):
        verdict = analysed(run, carcasses, phos * carcasses, mark_rate, 0.3).verdict
        assert (verdict != "unclear") == chance
        assert plan(run, phos, carcasses, mark_rate, 0.3).verdict_chance == chance


shares = st.floats(0.001, 0.999) | st.sampled_from([0, 0.5, 1])


@given(st.integers(1, 10**6), shares, shares.filter(bool), shares, st.floats(0.5, 0.99))
def test_the_rate_needed_is_the_least_that_is_enough(run, phos, mark_rate, limit, target):
    def at(rate):
        return plan(run, phos, run * rate, mark_rate, limit, target_power=target)

    if (needed := at(1).verdict_sample_rate_needed) is None:
        assert (at(1).verdict_chance or 0) < target
    else:
        assert at(needed).verdict_chance >= target
        assert at(0.99 * needed).verdict_chance < target


@pytest.mark.parametrize(("marked", "end"), [(60, "ci_high"), (130, "ci_low")])
def test_at_the_break_even_recovery_a_run_at_the_limit_looks_like_the_intervals_end(marked, end):
    found = analysed(5000, 400, marked, 0.8, 0.3)
    hatchery_found, wild_found = 1500 * found.break_even_recovery, 3500
    assert hatchery_found / (hatchery_found + wild_found) == pytest.approx(getattr(found, end))
    with_tags = stats.hatchmark2e(
        tags=[0], mark_rate=[0.8], tag_rate=[0], marked_untagged=marked, unmarked=400 - marked,
        sample_rate=400 / 5000, limit=0.3,
    )  # fmt: skip
    assert with_tags.break_even_recovery == pytest.approx(found.break_even_recovery)
