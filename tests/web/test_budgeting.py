"""The search for the cheapest design, through its page, JSON and CSV."""

import csv
import io
import re

import jsonschema_rs
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.stats.budget.test_search import CASES
from tests.support import TOOLS, answer_of, example, link_in, query, text_of, tools_where
from tests.web.test_any_input import quick_inputs
from tests.web.test_comparing import charts_of

RRS = CASES[0]["inputs"]
with_costs = tools_where(lambda tool: tool.costing)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["tool"])
def test_the_reference_costs(client, case):
    body = client.get(f"/api/{case['tool']}/budget/?{query(case['inputs'])}").json()
    assert body["cheapest"]["cost"] == case["cheapest_cost"]
    assert "best_affordable" not in body


@with_costs
def test_each_design_equals_its_single_result_and_the_reply_fits_its_schema(client, tool):
    costs = {name: cost.example for name, cost in tool.costing.costs.items()}
    inputs = query(example(tool.label) | costs | {"budget": 400_000})
    body = client.get(f"/api/{tool.label}/budget/?{inputs}").json()
    for design in (body["best_affordable"], *body["nearly_as_cheap"], *body["frontier"]):
        single = client.get(f"/api/{tool.label}/?{query(design['inputs'])}").json()
        assert (design["results"], design["link"]) == (single["results"], single["link"])
    document = client.get("/api/openapi.json").json()
    reply = document["paths"][f"/api/{tool.label}/budget/"]["get"]["responses"]["200"]
    schema = reply["content"]["application/json"]["schema"]
    jsonschema_rs.validate(schema | {"components": document["components"]}, body)
    table = client.get(f"/{tool.label}/budget/results.csv?{inputs}").content.decode("utf-8-sig")
    rows = {row["design"]: row for row in csv.DictReader(io.StringIO(table))}
    assert float(rows["best_affordable"]["cost"]) == body["best_affordable"]["cost"]


def test_the_page_gives_its_conclusion_first_and_a_justification(client):
    page = client.get(f"/rrs2/budget/?{query(RRS)}&budget=30000&model=realistic")
    assert answer_of(page).startswith(
        "A budget of 30,000 buys at best 426 progeny a year for 2 years, with 59% power."
    )
    paragraph = text_of(page, ('id="paragraph">', "</p>"))
    assert "costs of 8,000 for each year and 10 for each fish genotyped" in paragraph
    assert "16,000 is for running the study; 5,480 is for genotyping parents" in paragraph
    (chart,) = charts_of(page)
    assert [each["name"] for each in chart["layout"]["shapes"]] == ["Target 80%", "Budget 30,000"]
    assert [each["name"] for each in chart["data"]] == ["Best design", "As entered", "Cheapest"]
    assert "Cost best 47,340" in text_of(client.get(link_in(page, "Compare them all")))


def test_a_target_out_of_reach_is_explained(client):
    inputs = query(RRS | {"max_years": 1, "budget": 5})
    body = client.get(f"/api/rrs2/budget/?{inputs}").json()
    assert (body["cheapest"], body["best_affordable"]) == (None, None)
    words = answer_of(client.get(f"/rrs2/budget/?{inputs}"))
    assert all(reason in words for reason in body["null_reasons"].values())


@with_costs
@settings(max_examples=min(20, settings.default.max_examples))
@given(data=st.data())
def test_any_design_and_costs_give_an_answer_or_a_message(client, tool, data):
    amounts = st.sampled_from([0, 1e-6, 0.1, 3, 8000, 1e12])
    options = {name: data.draw(amounts) for name in (*tool.costing.costs, "budget")}
    options["max_years"] = data.draw(st.sampled_from([1, 2, 9]))
    inputs = query(quick_inputs(data, tool) | options)
    reply = client.get(f"/api/{tool.label}/budget/?{inputs}")
    page = client.get(f"/{tool.label}/budget/?{inputs}")
    assert page.status_code == reply.status_code in (200, 400)
    assert not re.search(r"\b(nan|inf|None)\b", text_of(page))
    assert len(charts_of(page)) <= 1
    if affordable := reply.json().get("best_affordable"):
        assert affordable["cost"] <= options["budget"]


@pytest.mark.parametrize(
    ("label", "taker"),
    [
        ("rrs", "rrs2"),
        ("baci2", "baci"),
        ("tmratio", "tmratio2"),
        ("tmdesign", "tmratio2"),
        ("hatchmark", "hatchpbt"),
        ("hatchmark2", "hatchpbt"),
        ("paired", "paired"),
    ],
)
def test_siblings_carry_their_values_over_and_ask_only_for_what_is_new(client, label, taker):
    link = link_in(client.get(f"/{label}/"), "Find the cheapest")
    assert link.startswith(f"/{taker}/budget/?")
    assert "Enter your costs" in text_of(client.get(link))
    lacking = client.get(f"/api{link.replace('&draft=1', '')}").json()["errors"].keys()
    assert lacking - {"pbt_rate"} == TOOLS[taker].costing.costs.keys()


def test_a_typed_form_leads_to_its_link_and_a_mistake_is_kept(client):
    typed = RRS | {"cost_per_year": "$8,000", "budget": "", "max_years": "30 years"}
    typed["model"] = "realistic"
    assert client.post("/rrs2/budget/", typed)["Location"].endswith("year=8000&cost_per_fish=10")
    page = client.post("/rrs2/budget/", typed | {"budget": "lots"})
    assert (page.status_code, 'value="lots"' in page.text) == (400, True)
    assert client.get("/sar/budget/").status_code == 404


@pytest.mark.parametrize(
    ("label", "model", "figure"),
    [
        ("baci", "published", "power"),
        ("baci", "realistic", "drift_power"),
        ("paired", "published", "power"),
        ("tmratio2", "published", "pooled_power"),
        ("tmratio2", "realistic", "power"),
    ],
)
def test_the_search_holds_the_models_figure_and_naming_that_figure_is_the_same(
    client, label, model, figure
):
    costs = {name: cost.example for name, cost in TOOLS[label].costing.costs.items()}
    address = f"/api/{label}/budget/?{query(TOOLS[label].examples[0].inputs | costs)}"
    body = client.get(f"{address}&model={model}").json()
    assert (body["answer"]["model"], body["answer"]["figures"]) == (model, [figure])
    assert 0.8 <= body["cheapest"]["results"][figure] < 0.95
    assert client.get(f"{address}&result={figure}").json() == body
    assert f"model={model}" in body["cheapest"]["link"]
