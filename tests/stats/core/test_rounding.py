import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishtools.stats.core import rounding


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
