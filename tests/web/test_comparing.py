"""Designs kept, and then set side by side."""

import csv
import html
import io
import json
import re
from urllib.parse import parse_qsl, urlencode, urlsplit

import plotly.graph_objects as go
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support import answer_of, every_tool, example, link_in, query, text_of
from tests.web.test_any_input import quick_inputs, refuse_constant

SMALL = {"wild_parents": 200, "hatchery_parents": 200, "progeny": 100, "rrs": 0.6, "family_cv": 1}
LARGE = SMALL | {"progeny": 900, "title": "Large"}


def designs(*inputs):
    return urlencode([("design", query(each)) for each in inputs])


def charts_of(page):
    specs = re.findall(r'type="application/json">(.*?)</script>', page.content.decode())
    return [json.loads(spec, parse_constant=refuse_constant) for spec in specs]


@every_tool
def test_each_row_equals_the_single_result_and_all_are_on_one_chart(client, tool):
    examples = [each.inputs for each in tool.examples]
    rows = client.get(f"/api/{tool.label}/compare/?{designs(*examples)}").json()["rows"]
    for row, inputs in zip(rows, examples, strict=True):
        single = client.get(f"/api/{tool.label}/?{query(inputs)}").json()
        assert (row["inputs"], row["results"]) == (single["inputs"], single["results"])
    (chart,) = charts_of(client.get(f"/{tool.label}/compare/"))
    go.Figure(json.loads(re.sub(r"var\(--[\w-]+\)", "red", json.dumps(chart))))
    table = client.get(f"/{tool.label}/compare/results.csv?{designs(*examples)}")
    lines = list(csv.DictReader(io.StringIO(table.content.decode("utf-8-sig"))))
    name = next(name for name in tool.key_figures if rows[0]["results"].get(name))
    assert (len(lines), float(lines[0][name])) == (len(rows), rows[0]["results"][name])


@every_tool
@settings(max_examples=min(10, settings.default.max_examples))
@given(data=st.data())
def test_any_two_designs_can_be_compared(client, tool, data):
    both = designs(quick_inputs(data, tool), quick_inputs(data, tool))
    page = client.get(f"/{tool.label}/compare/?{both}")
    assert page.status_code == 200
    assert not re.search(r"\b(nan|inf|None)\b", text_of(page).replace("None of", ""))
    assert len(charts_of(page)) <= 1


def test_the_page_names_the_best_and_shows_only_the_inputs_that_differ(client):
    page = client.get(f"/rrs/compare/?{designs(SMALL, LARGE)}")
    assert answer_of(page) == "Large does best. Its power is 99%."
    table = text_of(page, ('aria-label="The comparison">', "</table>"))
    assert "Power 60% best 99%" in table
    assert table.endswith("Inputs that differ Progeny 100 900")


def test_data_are_marked_only_for_their_precision(client):
    few, many = {"released": 1000, "adults": 30}, {"released": 90_000, "adults": 900}
    words = text_of(client.get(f"/sar/compare/?{designs(few, many)}"))
    assert "SAR 3.00% 1.00% Interval (narrowest is best) 2.03% to 4.26% best 0.936%" in words


def test_a_bad_design_shows_its_error_and_leaves_the_others_standing(client):
    three = designs(SMALL, SMALL | {"progeny": "<b>x"}, LARGE | {"prgoeny": 1})
    rows = client.get(f"/api/rrs/compare/?{three}").json()["rows"]
    assert [list(row["errors"]) for row in rows] == [[], ["progeny"], ["prgoeny"]]
    assert [row["results"] is None for row in rows] == [False, True, True]
    words = text_of(client.get(f"/rrs/compare/?{three}"))
    assert "Design 2 cannot be worked out. Progeny: “<b>x” is not a number." in words
    assert "Power 60% – –" in words


def test_the_limits_on_designs_and_on_the_sum_of_their_work(client):
    reply = client.get(f"/api/rrs/compare/?{designs(*[SMALL] * 11)}")
    assert reply.json()["errors"] == {
        "design": ["A comparison holds up to 10 designs. This has 11."]
    }
    heavy = example("hatchpbt", method="simulation", simulations=150_000)
    reply = client.get(f"/api/hatchpbt/compare/?{designs(*[heavy] * 3)}")
    assert reply.status_code == 400
    assert "limit of 5 seconds. The first 2 would fit" in reply.json()["errors"]["design"][0]


def fields_of(page):
    hidden = re.findall(r'type="hidden" name="(design|changing)" value="([^"]*)"', page.text)
    return {n: [html.unescape(v) for name, v in hidden if name == n] for n, _ in hidden}


def names_in(link):
    designs = [text for name, text in parse_qsl(urlsplit(link).query) if name == "design"]
    return [dict(parse_qsl(design)).get("title") for design in designs]


def test_keeping_changing_renaming_and_removing_without_javascript(client):
    page = client.post("/rrs/", SMALL | {"change": "keep"}, follow=True)
    assert "1 design kept." in text_of(page)
    page = client.post("/rrs/", LARGE | fields_of(page), follow=True)
    assert "design=" not in text_of(page, ('id="result-link"', "</a>"))
    comparison = link_in(page, "Compare")
    renamed = client.post(comparison, {"name": ["=Small & cheap", "Large"]})["Location"]
    assert names_in(renamed) == ["=Small & cheap", "Large"]
    assert "'=Small & cheap" in client.get(link_in(client.get(renamed), "CSV")).text

    page = client.get(link_in(client.get(renamed), "Change"))
    page = client.post("/rrs/", SMALL | {"title": "New"} | fields_of(page), follow=True)
    assert names_in(link_in(page, "Compare")) == ["New", "Large"]
    assert names_in(link_in(client.get(renamed), "Remove")) == ["Large"]


def test_an_eleventh_design_is_refused_and_the_ten_stay(client):
    ten = [query(SMALL | {"progeny": count}) for count in range(10, 20)]
    page = client.post("/rrs/", LARGE | {"change": "keep", "design": ten})
    assert "holds up to 10 designs" in text_of(page)
    assert fields_of(page)["design"] == ten
