import html
import json
import re

import plotly.graph_objects as go
import pytest

from tests.support import TOOLS, answer_of, every_tool, example, link_in, query, text_of


def page_for(client, label, **changes):
    return client.get(f"/{label}/?{query(example(label, **changes))}")


def test_the_home_page_lists_every_calculator_by_its_question(client):
    page = client.get("/")
    for tool in TOOLS.values():
        assert link_in(page, re.escape(html.escape(tool.entry.question))) == tool.url
        assert tool.entry.original_name in text_of(page)


@every_tool
def test_every_link_on_a_page_leads_somewhere(client, tool):
    page = client.get(tool.url)
    assert tool.examples[0].note in text_of(page)
    for link in set(re.findall(r'(?:href|src|data-plotly)="(/[^"]*)"', page.content.decode())):
        assert client.get(html.unescape(link)).status_code == 200, link


@every_tool
def test_charts_are_valid_plotly_with_titled_axes_and_their_numbers(client, tool):
    for method in tool.fields["method"].domain.options:
        markup = page_for(client, tool.label, method=method).content.decode()
        specs = re.findall(r'type="application/json">(.*?)</script>', markup)
        assert len(specs) == markup.count("<summary>Numbers</summary>") > 0
        for spec in specs:
            figure = go.Figure(json.loads(spec))
            assert figure.layout.xaxis.title.text
            assert figure.layout.yaxis.title.text


def test_a_small_sample_offers_the_better_method(client):
    page = page_for(client, "rrs", hatchery_parents=10, progeny=50, rrs=0.5)
    assert "very few expected progeny of hatchery parents (1.2)" in text_of(page)
    assert "In 29% of samples there is no finite estimate" in text_of(
        client.get(link_in(page, "Use the exact"))
    )


def test_an_estimate_opens_a_plan_filled_in_from_it(client):
    link = link_in(page_for(client, "rrs2e", family_cv=1.5, alpha=0.1), "Plan a study")
    assert "rrs=" not in link
    inputs = client.get(f"/api{link.replace('draft=1', 'rrs=0.8')}").json()["inputs"]
    assert inputs["progeny"] == [1670, 1828, 2884, 1982]
    assert (inputs["family_cv"], inputs["alpha"]) == (1.5, 0.1)


@pytest.mark.parametrize("blank", [0, None])
def test_a_group_with_no_offspring_needs_no_sd_for_the_plan(client, blank):
    counts = {"wild_parents": [51, 41], "hatchery_parents": [31, 21], "brood_year": None}
    counts |= {"wild_progeny": [102, 82], "hatchery_progeny": [62, 0]}
    sds = {"wild_offspring_sd": [3, 3], "hatchery_offspring_sd": [3, blank]}
    link = link_in(page_for(client, "rrs2e", **counts, **sds), "Plan a study")
    assert "family_cv=1.32&" in link  # the root of (3² - 2) / 2²


def test_an_examples_credit_goes_when_its_data_are_changed(client):
    assert "Sard" in text_of(page_for(client, "rrs2e", alpha=0.1))
    assert "Sard" not in text_of(page_for(client, "rrs2e", wild_progeny=[1, 2, 3, 4]))


def test_labels_stay_text_in_charts(client):
    markup = page_for(client, "rrs2e", brood_year=["<a href=x>y</a>", "%{x}", "3", "4"]).content
    spec = json.loads(re.search(rb'type="application/json">(.*?)</script>', markup)[1])
    assert spec["layout"]["yaxis"]["ticktext"][2] == "&lt;a href=x&gt;y&lt;/a&gt;"
    assert "%{x}" not in spec["data"][3]["hovertemplate"]


def test_a_sibling_that_needs_more_opens_as_a_form_to_finish(client):
    page = client.get(link_in(page_for(client, "rrs", wild_parents=77), "Estimate RRS"))
    assert page.status_code == 200
    assert "Fill in the empty fields" in text_of(page)
    assert b'name="wild_parents" value="77"' in page.content
    assert b'name="wild_progeny" value=""' in page.content


def test_years_that_were_left_out_are_not_counted_in_the_words(client):
    assert "With 800 progeny in 1 year" in answer_of(
        page_for(client, "rrs2", hatchery_parents=[200, 0])
    )
    page = page_for(
        client, "rrs2e", hatchery_parents=[209, 0, 0, 0], hatchery_progeny=[59, 0, 0, 0]
    )
    assert "From 57 wild and 209 hatchery females with 255 and 59 assigned" in text_of(page)


def test_an_interval_wholly_past_100_percent_is_not_shown_as_certainty(client):
    words = text_of(page_for(client, "hatchmark2e", marked_untagged=9000, unmarked=10))
    assert "too far past 100% to be chance" in words
    assert "100% to 100%" not in words


@pytest.mark.parametrize(
    ("label", "changes", "words"),
    [
        ("rrs", {"rrs": 0.05}, "The smallest design that meets the target has fewer than 10"),
        (
            "rrs",
            {"hatchery_parents": 3, "progeny": 5000, "family_cv": 1.8},
            "parents of one origin",
        ),
        (
            "rrs2",
            {"wild_parents": [500, 2], "hatchery_parents": [500, 2], "family_cv": 1.8},
            "2 wild and 2 hatchery parents lowers",
        ),
        ("hatchmark", {"wild_spawners": 1, "mark_rate": 1}, "fewer than 10 expected marks"),
        (
            "hatchmark2",
            {"hatchery_spawners": [30, 30], "mark_rate": [0.9, 0.3], "tag_rate": [0.1, 0.5]},
            "need to be tagged",
        ),
        ("tmratio", {"sar_transported": 0.999}, "expected losses in one group"),
        ("rickershift", {"brood_year": [*range(88, 100), *range(12)]}, "Write all four digits"),
    ],
)
def test_a_figure_that_could_mislead_comes_with_the_reason(client, label, changes, words):
    assert words in text_of(page_for(client, label, **changes))
