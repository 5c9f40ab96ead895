"""Every calculator, over the whole range of its form."""

import json
import re

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from fishtools.stats import InputError
from fishtools.stats.core.results import OUT_OF_RANGE
from tests.strategies import inputs_for
from tests.support import every_tool, query, text_of, tools_where


def quick_inputs(data, tool):
    inputs = data.draw(inputs_for(tool))
    try:
        assume(not 0.3 < tool.signature.seconds(tool.signature.check(inputs)) <= 5)
    except InputError:
        assume(False)
    return inputs


def refuse_constant(name):
    raise AssertionError(f"{name} in JSON")


@every_tool
@given(data=st.data())
def test_any_allowed_input_gives_finite_figures_explained_nulls_or_a_message(client, tool, data):
    inputs = quick_inputs(data, tool)
    reply = client.get(f"/api/{tool.label}/?{query(inputs)}")
    body = json.loads(reply.content, parse_constant=refuse_constant)
    page = client.get(f"/{tool.label}/?{query(inputs)}")
    assert page.status_code == reply.status_code
    if reply.status_code == 400:
        assert body["errors"].keys() <= tool.fields.keys()
        return

    results = body["results"]
    always = {
        n for n in tool.signature.result.figure_names() if not hasattr(tool.signature.result, n)
    }
    assert always <= results.keys()
    assert {n for n, value in results.items() if value is None} == body["null_reasons"].keys()
    assert OUT_OF_RANGE.reason not in body["null_reasons"].values()
    for name in ("power", "power_lr", "power_ceiling", "p_value", "undefined_fraction"):
        assert 0 <= (results.get(name) or 0) <= 1
    if results.get("ci_low") is not None and results.get("ci_high") is not None:
        assert 0 <= results["ci_low"] <= results["ci_high"]

    words = text_of(page)
    assert not re.search(r"\b(nan|inf|None)\b", words.replace("None of", ""))
    assert all(" ".join(reason.split()) in words for reason in body["null_reasons"].values())
    for spec in re.findall(r'type="application/json">(.*?)</script>', page.content.decode()):
        json.loads(spec, parse_constant=refuse_constant)


@every_tool
@given(data=st.data())
def test_any_text_in_any_field_gives_a_result_or_a_message(client, tool, data):
    name = data.draw(st.sampled_from(list(tool.fields)))
    text = data.draw(st.text(max_size=12) | st.text('0123456789.,e-%" \n', max_size=6))
    assume(name != "simulations" or len(text) < 5)
    inputs = {**tool.examples[0].inputs, name: text}
    assert client.get(f"/{tool.label}/?{query(inputs)}").status_code in (200, 400)
    assert client.post(tool.url, inputs).status_code in (303, 400)


def _set(name):
    return lambda inputs, value: {name: value}


def _first_years(inputs, years):
    columns = {n: value for n, value in inputs.items() if isinstance(value, list)}
    return {name: (column * years)[:years] for name, column in columns.items()}


def _split_tags(inputs, total):
    entered = inputs["tagged_transported"] + inputs["tagged_inriver"]
    return {n: inputs[n] * total / entered for n in ("tagged_transported", "tagged_inriver")}


NEEDED = {
    "tagged_needed": _split_tags,
    "trials_needed": lambda inputs, n: {
        "trials": n,
        "marked": inputs["marked"] * n / inputs.get("trials", 15),
    },
    "years_needed": _first_years,
    "progeny_per_year_needed": lambda inputs, n: {"progeny": [n] * len(inputs["progeny"])},
}


def meets_target(tool, inputs, prefix):
    try:
        # Unchecked, since a share of the tags needed is not a whole number.
        result = tool.signature.unchecked(**{**tool.signature.defaults, **inputs})
    except InputError:
        return False
    target = {**tool.signature.defaults, **inputs}
    if prefix == "verdict_":
        return (result.verdict_chance or 0) >= target["target_power"]
    if tool.label == "cjs":
        return result.cv <= target["target_cv"] and round(result.seen_again, 9) >= 20
    if "target_cv" not in target:
        return (getattr(result, f"{prefix}power") or 0) >= target["target_power"]
    return (
        getattr(result, "cv_phos" if "hatch" in tool.label else f"{prefix}cv")
        <= target["target_cv"]
    )


@tools_where(lambda tool: tool.is_plan and "formula" in tool.fields["method"].domain.options)
@given(data=st.data())
def test_a_needed_figure_meets_its_target_and_one_less_does_not(tool, data):
    inputs = data.draw(inputs_for(tool)) | {"method": "formula"}
    try:
        results = tool.function(**inputs).as_dict()
    except InputError:
        assume(False)
    for name, value in results.items():
        if not name.endswith("_needed") or value is None:
            continue
        prefixes = "drift_|pooled_|score_|long_run_|verdict_|"
        prefix, name = re.fullmatch(f"({prefixes})(.*)", name).groups()
        is_input = name[:-7] in tool.fields and name != "trials_needed"
        change = _set(name[:-7]) if is_input else NEEDED[name]
        if prefix == "pooled_" and value == 1:  # one year is tmratio's to check
            continue
        assert meets_target(tool, inputs | change(inputs, value), prefix)
        less = value - 1 if isinstance(value, int) else value * 0.999
        domain = tool.signature.domains.get(name[:-7])
        if less > 1.5 if domain is None else not domain.unmet(less):
            assert not meets_target(tool, inputs | change(inputs, less), prefix)


@tools_where(lambda tool: "detectable_ratio_below" in tool.plottable_figures)
@given(data=st.data())
def test_power_at_a_detectable_ratio_is_the_target(tool, data):
    inputs = data.draw(inputs_for(tool)) | {"method": tool.signature.defaults["method"]}
    inputs |= {"alpha": 0.05, "target_power": 0.8}
    try:
        result = tool.function(**inputs)
    except InputError:
        assume(False)
    for ratio in filter(None, (result.detectable_ratio_below, result.detectable_ratio_above)):
        assume(abs(ratio - 1) > 1e-6)
        change = {name: ratio for name in ("rrs", "ratio") if name in inputs}
        change = change or {"sar_transported": ratio * inputs["sar_inriver"]}
        # Nearer to 1 than this, a float cannot hold 1 - SAR finely enough to be put back in.
        assume(change.get("sar_transported", 0) < 1 - 1e-6)
        assume(not tool.signature.domains[next(iter(change))].unmet(*change.values()))
        power = tool.function(**inputs | change).power
        if inputs["method"] == "formula":
            assert power == pytest.approx(0.8, abs=1e-6)
        else:  # simulated power rises in steps of one replicate
            nearer = {name: value**0.99 for name, value in change.items()}
            assert tool.function(**inputs | nearer).power < 0.8 <= power
