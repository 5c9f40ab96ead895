import pytest

from fishtools import stats
from tests.support import example


# From R 4.2.2: power.t.test(n, log(ratio), sqrt(0.47 * (1/2 + 1/10) + 1.19),
#                            type = "one.sample", alternative = "one.sided")
@pytest.mark.parametrize(
    ("sites", "ratio", "power"),
    [
        (8, 4.4817, 0.931782123966),
        (2, 3, 0.164746553424),
        (25, 1.5, 0.491539481638),
        (5, 0.7, 0.0136822672489),
    ],
)
def test_one_sided_paired_power_agrees_with_r(sites, ratio, power):
    design = example("paired", sites=sites)
    assert stats.paired(**design | {"ratio": ratio}, alternative="greater").power == pytest.approx(
        power, rel=1e-8
    )
    assert stats.paired(**design | {"ratio": 1 / ratio}, alternative="less").power == pytest.approx(
        power, rel=1e-8
    )
