import pytest

from fishtools.stats import baricker
from tests.support import example


def test_baricker_uses_the_after_mean_and_variance():
    paper = example("baricker")
    before_twice = paper | {"mean_spawners_after": 1000, "spawner_variance_after": 234496.5}
    assert round(baricker(**paper).power, 2) == 0.16
    assert round(baricker(**before_twice).power, 2) == 0.90


def test_baricker_takes_spawners_in_any_unit():
    paper = example("baricker")
    millions = {
        n: value / (1e6 if "mean" in n else 1e12) for n, value in paper.items() if "spawner" in n
    }
    assert baricker(**paper | millions).power == pytest.approx(baricker(**paper).power)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"spawner_variance_before": 0, "spawner_variance_after": 0}, "must vary"),
        ({"years_before": 1, "years_after": 2}, "at least 4"),
    ],
)
def test_baricker_refuses_a_design_that_cannot_be_fitted(changes, message):
    with pytest.raises(ValueError, match=message):
        baricker(**example("baricker", **changes))
