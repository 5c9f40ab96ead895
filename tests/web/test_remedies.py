"""A plan that misses its target offers each way of reaching it, and no button lowers the power."""

import html
import re
from urllib.parse import parse_qsl, urlsplit

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from tests.support import TOOLS, example, query, tools_where
from tests.web.test_any_input import quick_inputs
from tests.web.test_comparing import charts_of


def remedies_of(page):
    """Each button's words, and its change or its link."""
    group = page.text.partition('class="actions remedies"')[2].partition("</p>")[0]
    found = re.findall(r'(?:value|href)="([^"]*)"\s*>(.*?)</', group, re.DOTALL)
    return {" ".join(words.split()): html.unescape(action) for action, words in found}


def reply_after(client, link, action):
    if not action.startswith("/"):
        path, _, texts = link.partition("?")
        action = client.post(path, dict(parse_qsl(texts)) | {"change": action}).url
    return client.get(f"/api{action}").json()


def lead_of(body):
    return body["results"][body["answer"]["figures"][0]]


def is_met(body):
    inputs, lead = body["inputs"], lead_of(body)
    if lead is None:
        return False
    is_cv = "cv" in body["answer"]["figures"][0].split("_")
    return lead <= inputs["target_cv"] if is_cv else lead >= inputs["target_power"]


REAL, PUBLISHED = {"model": "realistic"}, {"model": "published"}
# fmt: off
MISSES = [
    ("rrs", {"rrs": 1.2}, ["progeny", "years like this one", "more offspring"]),
    ("rrs", {"family_cv": 1.8}, ["years like this one", "hatchery parents", "fewer offspring"]),
    ("rrs", {"rrs": 1.2, "method": "simulation"}, ["progeny", "years like", "more offspring"]),
    ("rrs2", {"family_cv": 0.6}, ["years", "progeny a year", "parents a year", "fewer offspring"]),
    ("baci", REAL, ["treated and", "-fold rise"]),
    ("baci", {"ratio": 1.65, **PUBLISHED}, ["years after", "controls", "treated and", "% rise"]),
    ("baci2", PUBLISHED, ["years after", "treated and", "% rise"]),
    ("paired", {"sites": 6, **PUBLISHED},
     ["pairs", "-fold rise"]),
    ("paired", {"site_variance": 0, "ratio": 1.8, "years_after": 2, **PUBLISHED},
     ["pairs", "years after", "-fold rise"]),
    ("baricker", {"mean_spawners_after": 1000, "ratio": 2.2, **PUBLISHED},
     ["years after", "years before", "-fold rise"]),
    ("tmratio", {}, ["smolts", "fewer adults"]),
    ("tmdesign", {"tagged": 3000}, ["smolts", "fewer adults"]),
    ("tmratio2", {"year_sd": 0.2}, ["years", "smolts a year", "more adults"]),
    ("tmratio2", {"sar_transported": 0.011, **PUBLISHED},
     ["years", "smolts a year", "more adults"]),
    ("hatchmark", {"target_cv": 0.21}, ["carcasses", "a mark rate of"]),
    ("hatchmark2", {"target_cv": 0.204}, ["carcasses", "mark rate of", "tag rate of"]),
    ("hatchpbt", {"target_cv": 0.32}, ["genotyped", "carcasses with"]),
]
# fmt: on


@pytest.mark.parametrize(("label", "changes", "ways"), MISSES)
def test_each_way_is_offered_and_just_reaches_the_target(client, label, changes, ways):
    link = f"/{label}/?{query(example(label, **changes))}"
    remedies = remedies_of(client.get(link))
    assert len(remedies) == len(ways), list(remedies)
    for way, (words, action) in zip(ways, remedies.items(), strict=True):
        assert way in words
        body = reply_after(client, link, action)
        assert is_met(body)
        assert (
            lead_of(body) > 0.85 * body["inputs"]["target_cv"]
            if "target_cv" in body["inputs"]
            else lead_of(body) < 0.96
        )


@tools_where(lambda tool: tool.is_plan)
@settings(max_examples=min(20, settings.default.max_examples))
@given(data=st.data())
def test_no_button_is_offered_to_a_plan_that_meets_its_target_and_none_falls_short(
    client, tool, data
):
    inputs = quick_inputs(data, tool)
    if tool.models and not tool.starting_fields:
        inputs["model"] = data.draw(st.sampled_from(list(tool.models.labels)))
    link = f"{tool.url}?{query(inputs)}"
    reply = client.get(f"/api{link}")
    assume(reply.status_code == 200)
    remedies = remedies_of(client.get(link))
    assert not (remedies and is_met(reply.json()))
    if inputs["method"] == "formula":
        assert all(is_met(reply_after(client, link, action)) for action in remedies.values())


@tools_where(lambda tool: tool.is_plan)
def test_a_point_of_a_curve_becomes_a_design_with_that_points_figure(client, tool):
    link = client.get(f"/api/{tool.label}/?{query(tool.examples[0].inputs)}").json()["link"]
    link = f"{tool.url}?{urlsplit(link).query}"
    curves = [t for chart in charts_of(client.get(link)) for t in chart["data"] if t.get("meta")]
    assert curves
    for curve in curves:
        at = len(curve["x"]) * 2 // 3
        body = reply_after(client, link, f"use:{curve['meta']}={curve['x'][at]}")
        # Whole fish are rounded up in each group.
        assert lead_of(body) == pytest.approx(curve["y"][at], abs=0.002)


@pytest.mark.parametrize("change", ["use:nothing=1", "use:years=0", "use:years=x", "use:progeny="])
def test_a_change_that_cannot_be_made_gets_a_message_and_leaves_the_form(client, change):
    page = client.post("/rrs2/", TOOLS["rrs2"].examples[0].inputs | {"change": change})
    assert (page.status_code, 'value="0.7"' in page.text) == (400, True)
