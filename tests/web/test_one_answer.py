"""A link's model chooses one answer, and every output gives that one."""

import html
import re

import pytest
from django.http import QueryDict

from fishtools.web import links
from tests.support import (
    TOOLS,
    answer_of,
    every_tool,
    example,
    link_in,
    paragraph_of,
    query,
    sentence_of,
    text_of,
    tools_where,
)
from tests.web.test_comparing import charts_of
from tests.web.test_reports import rows_of, sheets_of

PAPER = "wild_parents=200&hatchery_parents=200&progeny=800&rrs=0.8"
CASES = [
    pytest.param(
        tool,
        {**each.inputs, **(tool.changes_for_model(each.inputs, model) if model else {})},
        id=f"{label}-{model}-{number}",
    )
    for label, tool in TOOLS.items()
    for number, each in enumerate(tool.examples[:2])
    for model in (tool.models.labels if tool.model_for(each.inputs) else [None])
]
every_model = pytest.mark.parametrize(("tool", "inputs"), CASES)
with_two_models = tools_where(lambda tool: tool.models)


@every_model
def test_page_json_csv_workbook_and_paragraph_lead_with_the_same_figure(client, tool, inputs):
    link = query(inputs)
    body, page = client.get(f"/api/{tool.label}/?{link}").json(), client.get(f"{tool.url}?{link}")
    answer, name = body["answer"], body["answer"]["figures"][0]
    value = body["results"][name]
    assert answer["model"] == inputs.get("model")
    assert set(answer["figures"]) <= body["results"].keys()

    text = tool.result_figures[name].format(value, body["inputs"])
    assert sentence_of(page) == answer["sentence"]
    assert text in answer["sentence"]
    assert answer["sentence"].isascii()  # or the CSV would gain a byte-order mark
    assert text in paragraph_of(page)

    model, sentence, lead, *_ = rows_of(client.get(f"{tool.url}results.csv?{link}"))
    assert (model["value"] or None, sentence["value"]) == (answer["model"], answer["sentence"])
    assert (lead["name"], float(lead["value"])) == (name, value)
    _, model, sentence, lead, *_ = sheets_of(client.get(f"{tool.url}results.xlsx?{link}"))[
        "Results"
    ]
    assert (model[2] or None, sentence[2]) == (answer["model"], answer["sentence"])
    assert lead[1:3] == [name, pytest.approx(value, rel=1e-15)]

    charts = charts_of(page)
    if tool.is_plan:
        assert [t["y"] for t in charts[0]["data"] if t["name"].startswith("This design")] == [
            [value]
        ]
    assert not re.search(
        r"\byour?\b", str(charts) + text_of(page, ("<figcaption>", "</figcaption>")), re.I
    )


@tools_where(lambda tool: tool.models and not tool.starting_fields)
def test_the_model_changes_no_figure(client, tool):
    address = f"/api/{tool.label}/?{query(example(tool.label))}"
    plain, *named = (
        client.get(address + m).json() for m in ("", "&model=published", "&model=realistic")
    )
    assert [(each["inputs"], each["results"]) for each in named] == [
        (plain["inputs"], plain["results"])
    ] * 2
    assert named[0]["answer"]["figures"] != named[1]["answer"]["figures"]


@with_two_models
def test_the_other_model_is_one_click_away_and_gives_the_figure_that_its_line_gave(client, tool):
    page = client.get(tool.url)
    for _ in range(2):
        line = re.search(r'class="other-model">.*?<b>(.*?)</b', page.text, re.DOTALL)[1]
        figure = " ".join(line.split()).removesuffix(" power")
        before = re.search(r'value="(realistic|published)"\s+checked', page.text)[1]
        page = client.get(link_in(page, "Switch"))
        assert figure in answer_of(page).partition(tool.models.flaw)[0]
        assert re.search(r'value="(realistic|published)"\s+checked', page.text)[1] != before


@every_tool
def test_every_link_that_a_page_writes_names_its_model(client, tool):
    for link in re.findall(r'href="/(\w+)/[^"?]*\?([^"]*)"', client.get(tool.url).text):
        label, given = link[0], html.unescape(link[1])
        if not given.startswith("layout="):
            assert ("model=" in given) == bool(TOOLS[label].model_for(QueryDict(given))), link


@with_two_models
def test_published_examples_open_as_published(client, tool):
    page = client.get(tool.url)
    for each in (each for each in tool.examples if each.name.startswith("Published")):
        assert "model=published" in link_in(page, re.escape(each.name))


def test_the_papers_example_gives_the_papers_figure_and_assumes_nothing_unseen(client):
    page = client.get(f"/rrs/?{PAPER}")
    assert "an 88% chance" in sentence_of(page)
    assert "1.8" not in paragraph_of(page)
    assert 'name="family_cv"' not in page.text
    assert "With real variation (family variation 1.8): 20% power." in answer_of(page)


def test_choosing_a_model_on_an_rrs_plan_puts_the_family_variation_in_or_takes_it_out(client):
    typed = example("rrs")
    assert client.post("/rrs/", typed | {"model": "realistic"}).url.endswith("&family_cv=1.8")
    own = typed | {"family_cv": "2.5"}
    assert client.post("/rrs/", own | {"model": "realistic"}).url.endswith("&family_cv=2.5")
    assert (
        client.post("/rrs/", own | {"model": "published"}).url == f"/rrs/?model=published&{PAPER}"
    )
    exact = client.post("/rrs/", typed | {"model": "realistic", "method": "exact"}).url
    assert exact.endswith("family_cv=1.8&method=simulation")
    emptied = client.post("/rrs/", typed | {"model": "realistic", "family_cv": ""})
    assert "Family variation: Enter a value. The usual one is 1.8." in text_of(emptied)


def test_a_link_at_odds_with_its_model_keeps_its_figures_and_says_so(client):
    body = client.get(f"/api/rrs/?{PAPER}&family_cv=1.8&model=published").json()
    assert (body["answer"]["model"], round(body["results"]["power"], 2)) == ("realistic", 0.21)
    assert body["warnings"] == [
        "This link asks for the published method, which has no “Family variation”, and also gives "
        "one. The answer allows for it, so it is not the published one."
    ]
    body = client.get(f"/api/rrs/?{PAPER}&model=realistic").json()
    assert round(body["results"]["power"], 2) == 0.88
    assert body["warnings"] == [
        "A family variation of 0 makes all parents equally fertile, which is far too hopeful for "
        "real salmon. A typical value is 1.8."
    ]


def test_a_field_of_the_other_model_is_out_of_sight_and_keeps_its_value(client):
    page = client.get(f"/tmratio2/?{query(example('tmratio2', year_sd=0.15, model='published'))}")
    assert '<input type="hidden" name="year_sd" value="0.15">' in page.text
    assert "Swing in the ratio" not in text_of(page, ("<form", "</form>"))
    assert "year_sd=0.15" in link_in(page, "Switch")


def test_a_model_that_does_not_exist_is_refused(client):
    assert client.get(f"/api/rrs/?{PAPER}&model=best").json()["errors"] == {
        "model": ["Model: Must be realistic or published, not 'best'."]
    }
    assert client.get(f"/rrs/?{PAPER}&model=best").status_code == 400
    assert "model" in client.get("/api/sar/?released=9&adults=1&model=published").json()["errors"]


def test_a_model_added_to_a_checked_link_is_no_damage(client):
    link = client.get(f"/api/baci/?{query(example('baci'))}").json()["link"]
    released = links.checked(query(example("baci")))
    assert client.get(f"/api/baci/?{released}&model=published").json()["warnings"] == []
    assert "cut short" in client.get(link.replace("realistic", "published")).text


@tools_where(lambda tool: tool.is_plan)
def test_what_if_varies_a_guess_on_both_sides_and_plots_the_leading_figure(client, tool):
    link = link_in(client.get(tool.url), "What if my guess is wrong")
    body = client.get(f"/api{link}").json()
    single = client.get(f"/api/{tool.label}/?{query(tool.examples[0].inputs)}").json()
    (name,) = body["answer"]["figures"]
    assert (name, body["answer"]["model"]) == (
        single["answer"]["figures"][0],
        single["answer"]["model"],
    )
    values = [row["results"][name] for row in body["rows"]]
    assert min(values) < single["results"][name] < max(values)
    assert sentence_of(client.get(link)) == body["answer"]["sentence"]
    assert sentence_of(client.get(f"{tool.url}explore/")) == body["answer"]["sentence"]
