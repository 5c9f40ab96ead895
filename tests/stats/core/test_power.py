import pytest
from scipy.stats import norm

from fishtools import stats
from tests.support import example, tools_where


@pytest.mark.parametrize("label", ["rrs", "rrs2", "baci", "tmratio", "tmdesign"])
@pytest.mark.parametrize(("alternative", "sign"), [("less", -1), ("greater", 1)])
def test_one_sided_normal_power_follows_its_formula(label, alternative, sign):
    plan = getattr(stats, label)(**example(label), alternative=alternative)
    assert plan.power == pytest.approx(
        norm.cdf(sign * plan.log_ratio / plan.se_log_ratio - norm.isf(0.05))
    )


@tools_where(lambda tool: "alternative" in tool.fields)
def test_an_effect_on_the_wrong_side_has_power_below_alpha_and_nothing_is_enough(tool):
    inputs = example(tool.label)
    wrong = "less" if tool.function(**inputs).log_ratio > 0 else "greater"
    for method in tool.fields["method"].domain.options:
        plan = tool.function(**inputs, alternative=wrong, method=method)
        assert plan.power < 0.05
        assert "on the other side" in plan.warnings[0]
        for name, value in plan.as_dict().items():
            if name.endswith("_needed"):
                assert value is None
                assert "on the other side" in plan.null_reasons[name]
