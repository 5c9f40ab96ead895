import numpy as np
import pytest

from fishtools.stats import InputError, cjs, cjse
from fishtools.stats.reach_survival.counts import Counts
from fishtools.stats.reach_survival.next_plan import plan_like
from tests.stats.reach_survival.studies import counts_of, simulated

RIVERS = {
    "acoustic": {"reach_survival": [0.8, 0.7, 0.8], "detection": [0.9, 0.85, 0.8]},
    "PIT": {"reach_survival": [0.7, 0.9, 0.8], "detection": [0.4] * 3, "removal": [0.3, 0.2, 0]},
}
every_river = pytest.mark.parametrize("river", RIVERS.values(), ids=RIVERS)


@every_river
def test_the_tags_needed_give_the_precision_promised(river):
    released, random = cjs(released=1, **river).released_needed, np.random.RandomState(5)
    plan = cjs(released=released, **river)
    found = [cjse(**counts_of(simulated(random, released, **river))).survival for _ in range(800)]
    assert 0.92 <= np.std(found) / plan.survival / plan.cv <= 1.15


@every_river
def test_the_tags_needed_give_the_power_promised(river):
    released = cjs(released=1, ratio=0.7, **river).released_needed_for_power
    powers = [cjs(released=n, ratio=0.7, **river).power for n in (released - 1, released)]
    assert powers[0] < 0.8 <= powers[1]
    first, *later = river["reach_survival"]
    second, random = river | {"reach_survival": [0.7 * first, *later]}, np.random.RandomState(6)
    highs = [
        cjse(
            **counts_of(simulated(random, released, **second)),
            **counts_of(simulated(random, released, **river), "control_"),
        ).ratio_high
        for _ in range(2000)
    ]
    assert 0.74 <= np.mean(np.array(highs) < 1) <= 0.86


def test_a_large_difference_still_needs_20_fish_seen_again_in_the_weaker_group():
    plan = cjs(released=9, reach_survival=[0.8, 0.5], detection=[1, 1], ratio=0.25)
    assert plan.released_needed_for_power == 20 / (0.8 * 0.25 * 0.5)


def test_a_plan_from_an_estimate_has_that_estimates_precision():
    counts = counts_of(simulated(np.random.RandomState(7), 4000, **RIVERS["PIT"]))
    found, plan = cjse(**counts).sites[-1], cjs(**plan_like(Counts(**counts), "ABC"))
    assert plan.survival == pytest.approx(found.survival, rel=0.002)
    assert plan.cv == pytest.approx(found.survival_se / found.survival, rel=0.01)


def test_a_plan_from_a_reach_above_one_keeps_survival_further_down():
    counts = Counts(100, [50, 30, 30, 20], [0, 20, 0, 0], [0] * 4)
    survivals = [site.survival for site in cjse(**vars(counts)).sites]
    assert survivals == pytest.approx([0.5, 0.9, 0.3])
    assert plan_like(counts, "ABCD")["reach_survival"] == (0.5, 1, 0.6, 1)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"site": 3}, "site: Must be at most 2, not 3"),
        ({"ratio": 1.5}, "ratio: This makes the second group’s survival in the first reach 120%"),
        ({"reach_survival": [1], "detection": [1]}, "reach_survival: Enter at least two sites"),
        ({"reach_survival": [1e-9] * 20, "detection": [1] * 20}, "no fish would ever be seen"),
    ],
)
def test_a_design_that_cannot_be_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        cjs(released=100, **RIVERS["acoustic"] | changes)
