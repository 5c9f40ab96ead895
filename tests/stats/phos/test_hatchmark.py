import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishtools import stats

rates = st.floats(0.02, 0.98) | st.sampled_from([0.5, 1.0])


@given(
    st.integers(5000, 10**7),
    st.integers(5000, 10**7),
    st.floats(0.1, 0.9),
    rates.filter(lambda rate: rate > 0.1),
)
def test_formula_and_simulation_agree_for_large_surveys(hatchery, wild, sample_rate, mark_rate):
    design = {
        "hatchery_spawners": hatchery,
        "wild_spawners": wild,
        "sample_rate": sample_rate,
        "mark_rate": mark_rate,
    }
    formula, simulated = stats.hatchmark(**design), stats.hatchmark(**design, method="simulation")
    for name in ("se_phos", "se_hatchery_spawners", "se_wild_spawners"):
        assert getattr(simulated, name) == pytest.approx(getattr(formula, name), rel=0.04)
