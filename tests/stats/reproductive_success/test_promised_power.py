"""A planned study, simulated and analysed as the estimate would, has the power promised."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishtools import stats

STUDIES = 500


def simulated_year(random, wild, hatchery, progeny, rrs, family_cv):
    """Parents of gamma-distributed fertility share the progeny."""
    fertility = random.gamma(family_cv**-2, size=wild + hatchery)
    fertility[wild:] *= rrs
    offspring = random.multinomial(progeny, fertility / fertility.sum())
    year = {}
    for origin, counts in (("wild", offspring[:wild]), ("hatchery", offspring[wild:])):
        year[f"{origin}_parents"], year[f"{origin}_progeny"] = len(counts), int(counts.sum())
        year[f"{origin}_offspring_sd"] = float(counts.std(ddof=1))
    return year


def repeated(wild, hatchery, progeny, years):
    row = {"wild_parents": wild, "hatchery_parents": hatchery, "progeny": progeny}
    return {name: [count] * years for name, count in row.items()}


def table(years, with_sds=True):
    return {n: [year[n] for year in years] for n in years[0] if with_sds or "_sd" not in n}


@pytest.mark.parametrize("design", [(300, 30, 1000, 0.4), (250, 250, 1000, 0.6), (60, 300, 800, 2)])
def test_one_year_has_its_score_power(design):
    random = np.random.RandomState(1)
    wild, hatchery, progeny, rrs = design
    plan = stats.rrs(
        wild_parents=wild, hatchery_parents=hatchery, progeny=progeny, rrs=rrs, family_cv=1.8
    )
    found = [stats.rrse(**simulated_year(random, *design, 1.8)) for _ in range(STUDIES)]
    delivered = np.mean([each.score_p_value < 0.05 for each in found])
    assert -0.04 < delivered - plan.score_power < 0.10


def test_several_years_have_their_score_power():
    random = np.random.RandomState(1)
    plan = stats.rrs2(**repeated(200, 50, 400, 3), rrs=0.6, family_cv=1.8)
    studies = (
        [simulated_year(random, 200, 50, 400, 0.6, 1.8) for _ in range(3)] for _ in range(STUDIES)
    )
    delivered = np.mean([stats.rrs2e(**table(each)).score_p_value < 0.05 for each in studies])
    assert -0.04 < delivered - plan.score_power < 0.10


@pytest.mark.parametrize("years", [5, 13])
def test_the_long_run_has_its_power(years):
    random = np.random.RandomState(1)
    plan = stats.rrs2(**repeated(200, 200, 400, years), rrs=0.7, family_cv=1.8, year_sd=0.35)
    ratios = 0.7 * np.exp(random.normal(0, 0.35, (STUDIES, years)))
    studies = ([simulated_year(random, 200, 200, 400, r, 1.8) for r in row] for row in ratios)
    found = [stats.rrs2e(**table(each, with_sds=False)).long_run_p_value for each in studies]
    assert np.mean(np.array(found) < 0.05) == pytest.approx(plan.long_run_power, abs=0.06)


rows = st.tuples(st.integers(5, 400), st.integers(5, 400), st.integers(20, 900))


@pytest.mark.parametrize("prefix", ["score_", "long_run_"])
@given(st.lists(rows, min_size=2, max_size=3), st.floats(0.2, 0.8), st.booleans())
def test_what_is_needed_is_just_enough(prefix, years, rrs, is_one_sided):
    names = ("wild_parents", "hatchery_parents", "progeny")
    columns = dict(zip(names, zip(*years, strict=True), strict=True))
    inputs = {**columns, "rrs": rrs, "family_cv": 1.2, "year_sd": 0.2}
    inputs["alternative"] = "less" if is_one_sided else "two-sided"
    plan = stats.rrs2(**inputs).as_dict()

    def power(**changes):
        return stats.rrs2(**inputs | changes).as_dict()[f"{prefix}power"] or 0

    def after(count):
        return power(**{name: (column * count)[:count] for name, column in columns.items()})

    needed = plan[f"{prefix}years_needed"]
    assert all(after(count) < 0.8 for count in range(1, needed or 201)[-4:])
    assert not needed or after(needed) >= 0.8
    if progeny := plan[f"{prefix}progeny_per_year_needed"]:
        assert power(progeny=[progeny] * len(years)) >= 0.8
        assert progeny == 1 or power(progeny=[progeny - 1] * len(years)) < 0.8
    for side in ("below", "above"):
        if ratio := plan[f"{prefix}detectable_ratio_{side}"]:
            assert power(rrs=ratio) == pytest.approx(0.8)
    assert not (is_one_sided and plan[f"{prefix}detectable_ratio_above"])


@pytest.mark.parametrize("figure", ["score_power", "long_run_power"])
def test_one_side_at_half_of_alpha_is_one_tail_of_two(figure):
    inputs = {**repeated(90, 40, 100, 3), "rrs": 0.8, "family_cv": 1.8, "year_sd": 0.35}
    less, greater = (
        getattr(stats.rrs2(**inputs, alternative=side, alpha=0.025), figure)
        for side in ("less", "greater")
    )
    assert greater < 0.025 < less
    assert less + greater == pytest.approx(getattr(stats.rrs2(**inputs), figure))
