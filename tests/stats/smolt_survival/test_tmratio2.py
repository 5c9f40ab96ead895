import numpy as np
import pytest

from fishtools import stats
from tests.support import example


@pytest.mark.slow
def test_tmratio2_gives_the_power_of_the_test_that_sar2_makes():
    random, plan, found = (
        np.random.RandomState(1),
        stats.tmratio2(**example("tmratio2", years=6)),
        [],
    )
    for _ in range(2000):
        sars = 0.01 * np.exp(random.normal(0, 0.9, 6))
        treated = np.minimum(1, sars * 1.5 * np.exp(random.normal(0, 0.3, 6)))
        tags = [10_000] * 6
        result = stats.sar2(
            released=tags, adults=random.binomial(tags, treated),
            control_released=tags, control_adults=random.binomial(tags, sars),
        )  # fmt: skip
        found.append(result.long_run_p_value < 0.05)
    assert plan.power == pytest.approx(np.mean(found), abs=0.04)
