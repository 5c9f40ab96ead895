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

from tests.support import TOOLS, answer_of, every_tool, example, link_in, query, sampled, text_of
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
        assert all(row[part] == single[part] for part in ("inputs", "answer", "results"))
    (chart,) = charts_of(client.get(f"/{tool.label}/compare/"))
    go.Figure(json.loads(re.sub(r"var\(--[\w-]+\)", "red", json.dumps(chart))))
    table = client.get(f"/{tool.label}/compare/results.csv?{designs(*examples)}")
    lines = list(csv.DictReader(io.StringIO(table.content.decode("utf-8-sig"))))
    name = rows[0]["answer"]["figures"][0]
    assert (len(lines), float(lines[0][name])) == (len(rows), rows[0]["results"][name])


@sampled("tool", TOOLS, "rrs2", "rrs2e", "hatchpbt", "hatchmarke", "bacishift", "baci", "sar")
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
    assert answer_of(page).startswith("Large has the highest power: 99%.")
    table = text_of(page, ('aria-label="The comparison">', "</table>"))
    assert "Power 60% best 99%" in table
    assert table.endswith("What differs Progeny 100 900")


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


YEARS = {"wild_parents": [179], "hatchery_parents": [95], "rrs": 0.7, "family_cv": 1.5}
COSTS = "cost_per_year=8000&cost_per_fish=10"


def studies(*sizes):
    rows = [
        {n: v * years if isinstance(v, list) else v for n, v in YEARS.items()} for years, _ in sizes
    ]
    return designs(
        *(row | {"progeny": [n] * years} for row, (years, n) in zip(rows, sizes, strict=True))
    )


def table_of(page):
    return text_of(page, ('aria-label="The comparison">', "</table>"))


def test_designs_that_tie_as_shown_have_no_best_until_they_have_costs(client):
    tied = studies((3, 504), (4, 187), (5, 115))
    table = table_of(client.get(f"/rrs2/compare/?{tied}"))
    assert "Power 80% 80% 80%" in table
    assert table.endswith("What differs Years 3 4 5 Progeny, each year 504 187 115")
    priced = client.get(f"/rrs2/compare/?{tied}&{COSTS}&budget=50000")
    # Each year costs 8,000, and 10 for each of 274 parents and of the progeny.
    assert "Cost best 47,340 50,440 (over budget) 59,450 (over budget)" in table_of(priced)
    rows = client.get(f"/api/rrs2/compare/?{tied}&{COSTS}").json()["rows"]
    assert [row["cost"] for row in rows] == [47_340, 50_440, 59_450]
    assert "name,cost," in client.get(link_in(priced, "CSV")).text


def test_a_cheap_design_that_misses_the_target_is_not_the_best(client):
    page = client.get(f"/rrs2/compare/?{studies((1, 100), (3, 504))}&{COSTS}")
    assert "Cost 11,740 best 47,340" in table_of(page)


def test_costs_stay_through_removing_changing_and_renaming(client):
    page = client.get(f"/rrs2/compare/?{studies((1, 100), (3, 504))}&{COSTS}")
    assert link_in(page, "Remove").endswith(COSTS)
    editing = client.get(link_in(page, "Change"))
    assert "is not an input" not in text_of(editing)
    assert link_in(editing, "Compare").endswith(COSTS)
    typed = {"name": ["A", "B"], "cost_per_year": "$9,000", "cost_per_fish": "12", "budget": ""}
    address = link_in(page, "http")
    assert client.post(address, typed).url.endswith("cost_per_year=9000&cost_per_fish=12")
    refused = client.post(address, typed | {"cost_per_fish": ""})
    assert (refused.status_code, 'value="$9,000"' in refused.text) == (400, True)


def test_designs_by_different_models_have_no_best(client):
    both = designs(*(example("baci", model=model) for model in ("published", "realistic")))
    table = table_of(client.get(f"/baci/compare/?{both}"))
    assert "Power 50% 19%" in table
    assert "best" not in table
    assert table.endswith("Model As published With real variation")
