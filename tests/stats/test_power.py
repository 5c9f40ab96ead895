import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate
from scipy.stats import chi2, nct, norm, t

from fishtools.stats import rounding
from fishtools.stats.search import smallest_by_interpolation, smallest_whole
from fishtools.stats.significance import Test


@pytest.mark.parametrize("df", [1, 2, 17, 400, 10**6])
def test_t_power_has_no_holes(df):
    sizes, critical = np.linspace(0, 60, 1201), t.isf(0.025, df)
    expected = nct.sf(critical, df, sizes) + nct.sf(critical, df, -sizes)
    assert Test(0.05).power(sizes, df) == pytest.approx(expected, abs=1e-12)
    assert [Test(0.05).power(float(size), df) for size in sizes] == pytest.approx(
        expected, abs=1e-12
    )


def test_t_power_need_not_be_1_at_a_huge_noncentrality():
    critical = t.isf(5e-7, 1)
    expected, _ = integrate.quad(
        lambda z: norm.pdf(z) * chi2.cdf(((z + 5e5) / critical) ** 2, 1), -9, 9
    )
    assert Test(1e-6).power(5e5, 1) == pytest.approx(expected, rel=1e-8)
    assert Test(0.05).power(1e12, 1) == 1
    assert Test(0.05, "less").power(1e12, 1) == 0


@given(st.integers(0, 10**9 + 5))
def test_the_search_finds_the_first_number_that_is_enough(first):
    expected = max(first, 2) if first <= 10**9 else None
    assert smallest_whole(lambda count: count >= first, 2, 10**9) == expected
    for shape in (0.01, 1, 9):
        assert (
            smallest_by_interpolation(lambda n, shape=shape: n**shape - first**shape, 2, 10**9)
            == expected
        )


@given(st.floats(0, 1), st.sampled_from([0.5, 0.8, 0.95, 0.999, 0.99999]))
def test_a_rounded_power_is_never_100_percent_nor_across_its_target(power, target):
    text = rounding.chance(power, target)
    shown = float(text.split()[-1].rstrip("%"))
    assert 0 < shown < 100
    if abs(power - target) > 1e-11:
        assert (shown >= round(100 * target, 6)) == (power >= target)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (rounding.chance(0.7996, 0.8), "79.96%"),
        (rounding.chance(0.996), "99.6%"),
        (rounding.percent(0.15004, 0.15), "15.004%"),
        (rounding.p_value(0.0, 0.05), "< 0.0001"),
        (rounding.p_value(0.04996, 0.05), "0.04996"),
        (rounding.significant(0.9996, 2, beside=1), "0.9996"),
        (rounding.significant(80347.6), "80,348"),
        (rounding.outward(0.36508, up=True), 0.366),
    ],
)
def test_rounding_does_not_change_what_a_figure_says(text, expected):
    assert text == expected


@pytest.mark.parametrize("alpha", [0.4997, 0.5 - 1e-9, 0.5, 0.5 + 1e-9])
def test_power_is_0_or_1_for_a_vast_effect_and_a_critical_value_near_zero(alpha):
    test, sizes = Test(alpha, "greater"), np.linspace(35, 40, 51)
    assert test.power(sizes, 1) == pytest.approx(1)
    assert [test.power(-float(size), 1) for size in sizes] == pytest.approx([0] * 51)
