import csv
import html
import json
import re

import plotly.graph_objects as go
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.strategies import inputs_for
from tests.support import TOOLS, example, key_figures_of, query, sampled, text_of

EXPLORABLE = {label: tool for label, tool in TOOLS.items() if tool.is_plan or tool.explored}
explorable = pytest.mark.parametrize("tool", EXPLORABLE.values(), ids=EXPLORABLE)


def address(label, options, **changes):
    return f"/{label}/explore/?{query(example(label, **changes))}&{options}"


def rows_of(client, label, options, **changes):
    return client.get("/api" + address(label, options, **changes)).json()["rows"]


def spec_of(page):
    return json.loads(re.search(rb'type="application/json">(.*?)</script>', page.content)[1])


@explorable
def test_each_point_of_each_variable_equals_the_single_result(client, tool):
    for name in tool.variables:
        needs = "&pilot_years=6" if name == "pilot_df" else ""
        rows = rows_of(client, tool.label, f"vary={name}&steps=3{needs}")
        assert any(row["results"] for row in rows), name
        for row in rows:
            single = client.get(f"/api/{tool.label}/?{query(row['inputs'])}").json()
            assert row["results"] == single.get("results")
            assert row["errors"].keys() == single.get("errors", {}).keys()


@sampled("tool", EXPLORABLE, "rrs2", "hatchpbt", "paired", "tmdesign")
@pytest.mark.slow
def test_every_second_input_and_result_can_be_drawn(client, tool):
    others = [name for name in tool.variables if name != tool.explored]
    options = [f"by={name}&view={view}" for name in others for view in ("lines", "contour")]
    options += [f"result={name}" for name in tool.plottable_figures]
    changes = {"simulations": 100} if tool.label == "baci2" else {}
    for each in options:
        page = client.get(address(tool.label, f"steps=3&{each}", **changes))
        assert page.status_code == 200, each
        assert go.Figure(spec_of(page)).layout.xaxis.title.text


def test_the_hatchmark_papers_grid(client):
    options = "vary=sample_rate&from=0.1&to=0.9&steps=9&by=mark_rate&values=0.1+to+0.9"
    rows = rows_of(client, "hatchmark", options)
    cvs = {tuple(row["at"].values()): row["results"]["cv_phos"] for row in rows}
    assert set(cvs) == {(a / 10, b / 10) for a in range(1, 10) for b in range(1, 10)}
    assert (cvs[0.2, 0.8], cvs[0.8, 0.2]) == pytest.approx((0.2202271555, 0.228582589))
    names = [
        trace.get("name") for trace in spec_of(client.get(address("hatchmark", options)))["data"]
    ]
    assert names == [None, "", "", "Target 15%", "This design"]


def first_enough(rows, name, **held):
    chosen = [row for row in rows if held.items() <= row["at"].items()]
    return next((row["at"][name] for row in chosen if row["results"]["power"] >= 0.8), None)


def test_the_papers_power_figures(client):
    rows = rows_of(client, "rrs", "vary=progeny&from=100&to=1000&steps=901&by=rrs&values=0.8,1.2")
    assert [first_enough(rows, "progeny", rrs=rrs) for rrs in (0.8, 1.2)] == [639, 953]
    rows = rows_of(client, "rrs2", "vary=years&from=1&to=10&steps=10", progeny=[100, 100])
    assert first_enough(rows, "years") == 7
    options = "vary=total_years&from=4&to=20&steps=9&by=ratio&values=1.5,2,3"
    assert first_enough(rows_of(client, "baricker", options), "total_years") is None
    level = rows_of(client, "baricker", options, mean_spawners_after=1000)
    assert first_enough(level, "total_years", ratio=3) == 16


def test_a_column_is_set_in_every_row(client):
    assert rows_of(client, "rrs2", "vary=progeny&from=5&to=6&steps=9")[1]["inputs"]["progeny"] == [
        6,
        6,
    ]


def test_an_impossible_point_is_a_gap_with_a_reason(client):
    options = "vary=sample_rate&from=0&to=1.5&steps=4"
    assert [bool(row["results"]) for row in rows_of(client, "hatchmark", options)] == [
        False,
        True,
        True,
        False,
    ]
    page = client.get(address("hatchmark", options))
    assert "At 0%: Sample rate: Must be above 0" in text_of(page)
    assert spec_of(page)["data"][0]["y"][0] is None
    download = client.get(address("hatchmark", options).replace("/?", "/results.csv?"))
    table = list(csv.DictReader(download.content.decode().splitlines()))
    assert (table[0]["cv_phos"], table[0]["note"]) == ("", "Sample rate: Must be above 0, not 0.")
    assert float(table[2]["cv_phos"]) == pytest.approx(0.05)


def test_a_point_links_to_its_design(client):
    page = client.get(address("rrs", "vary=progeny&from=100&to=300&steps=3&by=rrs&values=0.5,2"))
    number = spec_of(page)["data"][1]["customdata"][2]
    link = re.search(f'id="point-{number}" href="([^"]*)"', page.content.decode())[1]
    assert (
        html.unescape(link)
        == "/rrs/?model=published&wild_parents=200&hatchery_parents=200&progeny=300&rrs=2"
    )


@pytest.mark.parametrize(
    ("options", "name", "message"),
    [
        ("", "vary", "Name the input"),
        ("vary=title", "vary", "Must be"),
        ("vary=rrs&from=nan", "from", "not a number"),
        ("vary=rrs&steps=0", "steps", "at least 1"),
        ("vary=rrs&by=rrs", "by", "other than"),
        ("vary=rrs&values=1,2", "by", "Choose the second input"),
        ("vary=rrs&by=alpha&values=0.1,x", "values", "not a number"),
        ("vary=rrs&steps=1251&by=alpha&values=0.1,0.2", "steps", "limit is 2,500"),
        ("vary=rrs&steps=99&method=simulation&family_cv=1&simulations=1e6", "steps", "would fit"),
        ("vary=rrs&stesp=3", "stesp", "not an input"),
    ],
)
def test_bad_options_get_a_message(client, options, name, message):
    assert message in client.get("/api" + address("rrs", options)).json()["errors"][name][0]


def test_choosing_another_input_fills_in_its_own_range(client):
    typed = {"shown_vary": "progeny", "vary": "wild_parents", "from": "5000", "to": "9000"}
    assert "vary=wild_parents&from=40&to=400&steps=19" in client.post(address("rrs", ""), typed).url


def test_an_estimate_has_nothing_to_explore(client):
    assert client.get("/rrs2e/explore/").status_code == 404


@explorable
@given(data=st.data())
def test_any_range_over_any_design_gives_a_chart_or_a_message(client, tool, data):
    inputs = data.draw(inputs_for(tool)) | {"method": tool.signature.defaults["method"]}
    names, ends = (
        st.sampled_from(list(tool.variables)),
        st.floats(-2, 300) | st.integers(-2, 10**10),
    )
    options = {"from": ends, "to": ends, "by": names, "view": st.sampled_from(["lines", "contour"])}
    options["result"] = st.sampled_from(
        [name for name in key_figures_of(tool) if name in tool.plottable_figures]
    )
    chosen = data.draw(
        st.fixed_dictionaries({"vary": names, "steps": st.integers(1, 3)}, optional=options)
    )
    for prefix in ("", "/api"):
        reply = client.get(f"{prefix}{tool.url}explore/?{query(inputs | chosen)}")
        assert reply.status_code in (200, 400)
        assert not re.search(rb"NaN|Infinity", reply.content)


def test_a_variable_that_sets_several_inputs_has_its_value_whatever_the_second_input_does(client):
    design = "hatchery_spawners=100&wild_spawners=900&sample_rate=0.1&mark_rate=1"
    options = "vary=carcasses&from=50&to=50&steps=1&by=wild_spawners&values=400,1900"
    rows = client.get(f"/api/hatchmark/explore/?{design}&{options}").json()["rows"]
    assert [row["inputs"]["sample_rate"] for row in rows] == [50 / 500, 50 / 2000]
