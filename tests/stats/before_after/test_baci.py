import pytest

from fishtools import stats


def test_years_before_count_once_each_population_has_its_own_mean():
    five, one = (
        stats.baci(
            year_variance=1, correlation=0.9, measurement_sd=0.0953, controls=1, treatments=1,
            years_before=before, years_after=5, ratio=1.5,
        )
        for before in (5, 1)
    )  # fmt: skip
    assert five.power == pytest.approx(one.power, abs=0.01)
    assert five.own_means_power > 2 * one.own_means_power
