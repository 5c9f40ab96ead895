import numpy as np
import pytest
from scipy import optimize

from fishtools.stats import InputError, cjse
from tests.stats.reach_survival.studies import chance_of, counts_of, simulated


@pytest.mark.parametrize("removal", [None, [0.3, 0.1, 0.2, 0]])
def test_the_estimates_and_their_errors_are_those_of_the_likelihood(removal):
    fish = simulated(np.random.RandomState(1), 3000, [0.8, 0.7, 0.85, 0.6], [0.4] * 4, removal)

    def misfit(rates):
        survival, detection = [*rates[:3], 1], rates[3:]
        return -sum(n * np.log(chance_of(each, survival, detection)) for each, n in fish.items())

    best = optimize.minimize(
        misfit, [0.5] * 7, method="SLSQP", bounds=[(0.05, 0.99)] * 7, jac="3-point", tol=1e-12
    ).x
    steps = 1e-4 * np.eye(7)
    curvature = [
        [
            misfit(best + a + b)
            - misfit(best + a - b)
            - misfit(best - a + b)
            + misfit(best - a - b)
            for a in steps
        ]
        for b in steps
    ]
    errors = np.sqrt(np.diag(np.linalg.inv(np.array(curvature) / 4e-8)))
    found = cjse(**counts_of(fish))
    names = ("reach_survival", "detection")
    estimates = [getattr(site, name) for name in names for site in found.sites]
    assert [*estimates, found.last_reach_product] == pytest.approx(best, rel=1e-5)
    assert found.survival == pytest.approx(best[:3].prod(), rel=1e-5)
    ses = [getattr(site, f"{name}_se") for name in names for site in found.sites]
    assert ses == pytest.approx(errors[:6], rel=1e-3)


DESIGNS = {
    "25 acoustic tags": (25, [0.8, 0.8, 0.8], [0.9, 0.9, 0.9]),
    "60 tags, nearly all surviving": (60, [0.97, 0.95, 0.9], [0.8, 0.95, 0.8]),
    "300 PIT tags": (300, [0.7, 0.85, 0.8], [0.3, 0.3, 0.25]),
    "3,000 with barging": (3000, [0.7, 0.9, 0.8], [0.35, 0.4, 0.2], [0.5, 0.3, 0]),
}


@pytest.mark.parametrize("design", DESIGNS.values(), ids=DESIGNS)
def test_intervals_cover_the_truth(design):
    random, truth = np.random.RandomState(2), np.cumprod(design[1])
    studies = [cjse(**counts_of(simulated(random, *design))).sites for _ in range(600)]
    for site, rows in enumerate(zip(*studies, strict=True)):
        rows = [row for row in rows if row.survival]
        covered = [
            row.survival_low is not None and row.survival_low <= truth[site] <= row.survival_high
            for row in rows
        ]
        assert len(rows) > 590
        assert 0.925 <= np.mean(covered) <= 0.995


@pytest.mark.parametrize("name", ["25 acoustic tags", "300 PIT tags"])
def test_like_groups_seldom_differ(name):
    random, differ = np.random.RandomState(3), []
    for _ in range(500):
        first, control = (simulated(random, *DESIGNS[name]) for _ in range(2))
        found = cjse(**counts_of(first), **counts_of(control, "control_"))
        differ.append(not found.ratio_low <= 1 <= found.ratio_high)
    assert np.mean(differ) <= 0.07


@pytest.mark.parametrize("barged", [0.2, 0.5])
def test_removals_inflate_survival_unless_they_are_listed(barged):
    fish = simulated(np.random.RandomState(4), 300_000, [0.6, 0.8], [0.7, 0.5], [barged, 0])
    counts = counts_of(fish)
    assert cjse(**counts).survival == pytest.approx(0.6, abs=0.01)
    assert cjse(**counts | {"removed": None}).survival == pytest.approx(
        0.6 * (0.7 + 0.3 / (1 - barged)), abs=0.01
    )


@pytest.mark.parametrize("barged", [0.2, 0.5])
def test_past_their_site_unlisted_removals_lower_survival(barged):
    random = np.random.RandomState(4)
    counts = counts_of(simulated(random, 300_000, [0.6, 0.8, 0.9], [0.7] * 3, [barged, 0, 0]))
    assert cjse(**counts).survival == pytest.approx(0.48, abs=0.005)
    assert cjse(**counts | {"removed": None}).survival == pytest.approx(
        0.48 * (1 - 0.7 * barged), abs=0.005
    )


def test_a_site_that_saw_nothing_changes_no_survival_from_release():
    without = cjse(released=500, detected=[200, 150, 90], missed=[80, 40, 0])
    found = cjse(released=500, detected=[200, 0, 150, 90], missed=[80, 190, 40, 0])
    assert (found.sites[1].survival, found.sites[2].reach_survival) == (None, None)
    for name in ("survival", "ci_low", "ci_high"):
        assert getattr(found, name) == pytest.approx(getattr(without, name))


def test_nothing_from_release_is_known_past_a_site_that_removed_all_it_saw():
    found = cjse(released=500, detected=[200, 80, 50], missed=[100, 20, 0], removed=[200, 0, 0])
    assert (found.survival, found.sites[1].detection) == (None, pytest.approx(0.6))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"released": 279}, "released: Cannot be fewer than the 280 fish that row 1 has"),
        ({"missed": [80, 40, 3]}, "missed, row 3: Must be 0 at the last site"),
        ({"missed": [191, 40, 0]}, "missed, row 1: Cannot be more than the 190 fish that row 2"),
        ({"removed": [0, 151, 0]}, "removed, row 2: Cannot be more than the 150 fish seen here"),
        ({"removed": [91, 0, 0]}, "detected, row 2: This row has 190 fish .* only 189: 109 seen"),
        ({"detected": [9], "missed": [0]}, "detected: Enter at least two sites"),
        ({"control_released": 9}, "control_detected: A control needs"),
        ({"control_removed": [1, 0, 0]}, "control_released: A control needs"),
        (
            {"control_released": 9, "control_detected": [5, 5, 5], "control_missed": [0, 0, 1]},
            "control_missed, row 3: Must be 0",
        ),
    ],
)
def test_counts_that_cannot_be_are_named(changes, message):
    with pytest.raises(InputError, match=message):
        cjse(**{"released": 500, "detected": [200, 150, 90], "missed": [80, 40, 0]} | changes)
