import numpy as np
import pytest
from scipy.stats import t

from fishtools.stats import rickershift
from tests.support import example, link_in, query

SERIES = example("rickershift")


@pytest.mark.parametrize("unit", [1, 1e-6, 1e4])
def test_rickershift_matches_general_least_squares(unit):
    years, spawners, recruits = (
        np.array(SERIES[n]) for n in ("brood_year", "spawners", "recruits")
    )
    design = np.column_stack([np.ones(24), years >= 2012, -spawners])
    response = np.log(recruits / spawners)
    (a, shift, b), (squares,), *_ = np.linalg.lstsq(design, response)
    se = np.sqrt(squares / 21 * np.linalg.inv(design.T @ design)[1, 1])
    residuals = response - design @ (a, shift, b)

    found = rickershift(
        brood_year=years[::-1], spawners=unit * spawners[::-1], recruits=unit * recruits[::-1],
        first_year_after=2012,
    )  # fmt: skip
    assert (found.ricker_a, found.log_ratio, found.ricker_b * unit) == pytest.approx((a, shift, b))
    assert (found.se_log_ratio, found.error_variance) == pytest.approx((se, squares / 21))
    assert (found.ci_low, found.ci_high) == pytest.approx(np.exp(t.interval(0.95, 21, shift, se)))
    assert found.p_value == pytest.approx(2 * t.sf(abs(shift) / se, 21))
    assert found.residual_autocorrelation == pytest.approx(residuals[1:] @ residuals[:-1] / squares)


def test_the_plan_that_rickershift_opens_has_the_same_standard_error(client):
    link = link_in(client.get(f"/rickershift/?{query(SERIES)}"), "Plan a study from these data")
    planned = client.get(f"/api{link.replace('draft=1', 'ratio=2')}").json()["results"][
        "se_log_ratio"
    ]
    assert planned == pytest.approx(rickershift(**SERIES).se_log_ratio)


def test_pilot_data_offer_one_mean_and_variance_for_both_periods():
    found = rickershift(**SERIES | {"first_year_after": None})
    assert found.mean_spawners_before == found.mean_spawners_after == np.mean(SERIES["spawners"])
    assert found.spawner_variance_after == pytest.approx(np.var(SERIES["spawners"]))
    assert found.ratio is None
    assert "come in runs" in found.warnings[0]  # the shift, left unfitted


def test_missing_and_zero_years_are_left_out_and_named():
    found = rickershift(**SERIES | {"spawners": [None, 0, float("nan"), *SERIES["spawners"][3:]]})
    assert found.years_before == 9
    assert found.warnings[0].endswith("2000, 2001, 2002.")


def test_autocorrelation_skips_gaps():
    found = rickershift(**SERIES | {"brood_year": range(1990, 2038, 2)})
    assert found.residual_autocorrelation is None


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"brood_year": [2000] * 24}, "brood_year, row 2: 2000 appears twice"),
        ({"first_year_after": 2000}, "first_year_after: Must be from 2001 to 2023"),
        ({"spawners": [5] * 24}, "spawners: Spawners must vary"),
    ],
)
def test_rickershift_refuses_a_series_that_cannot_be_fitted(changes, message):
    with pytest.raises(ValueError, match=message):
        rickershift(**SERIES | changes)
