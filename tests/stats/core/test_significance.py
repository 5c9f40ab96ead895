import numpy as np
import pytest
from scipy import integrate
from scipy.stats import chi2, nct, norm, t

from fishtools.stats.core.significance import Test


@pytest.mark.parametrize("df", [1, 2, 17, 400, 10**6])
def test_t_power_has_no_holes(df):
    sizes, critical = np.linspace(0, 60, 1201), t.isf(0.025, df)
    expected = nct.sf(critical, df, sizes) + nct.sf(critical, df, -sizes)
    assert Test(0.05).power(sizes, df) == pytest.approx(expected, abs=1e-12)
    assert [Test(0.05).power(float(size), df) for size in sizes] == pytest.approx(
        expected, abs=1e-12
    )


@pytest.mark.parametrize("alpha", [1e-9, 1e-4, 0.05, 0.999])
@pytest.mark.parametrize("df", [1, 9, 10**5])
def test_a_curve_of_t_powers_agrees_with_single_ones_from_no_effect_to_a_vast_one(alpha, df):
    sizes = np.concatenate([[0, 1e-160, 1e-10, 1e5], np.geomspace(1e-4, 1500, 300)])
    singles = [Test(alpha).power(float(size), df) for size in sizes]
    assert Test(alpha).power(-sizes, df) == pytest.approx(singles, rel=1e-9)
    assert singles[:3] == pytest.approx([alpha] * 3, rel=1e-6)


def test_t_power_need_not_be_1_at_a_huge_noncentrality():
    critical = t.isf(5e-7, 1)
    expected, _ = integrate.quad(
        lambda z: norm.pdf(z) * chi2.cdf(((z + 5e5) / critical) ** 2, 1), -9, 9
    )
    assert Test(1e-6).power(5e5, 1) == pytest.approx(expected, rel=1e-8)
    assert Test(0.05).power(1e12, 1) == 1
    assert Test(0.05, "less").power(1e12, 1) == 0


@pytest.mark.parametrize("alpha", [0.4997, 0.5 - 1e-9, 0.5, 0.5 + 1e-9])
def test_power_is_0_or_1_for_a_vast_effect_and_a_critical_value_near_zero(alpha):
    test, sizes = Test(alpha, "greater"), np.linspace(35, 40, 51)
    assert test.power(sizes, 1) == pytest.approx(1)
    assert [test.power(-float(size), 1) for size in sizes] == pytest.approx([0] * 51)
