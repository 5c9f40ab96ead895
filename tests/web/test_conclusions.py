"""What the charts and files behind a conclusion hold. The words are in `sentences`."""

import json
import re

import pytest

from tests.support import example, link_in, query, text_of
from tests.web.test_uploads import file_of, parents


def specs_of(page):
    return list(map(json.loads, re.findall(rb'application/json">(.*?)</script>', page.content)))


def test_the_forest_has_the_intervals_of_the_model_that_answers(client):
    inputs = query(example("rrs2e"))
    results = client.get(f"/api/rrs2e/?{inputs}").json()["results"]
    for model, prefix, first_year in (("realistic", "score_", 2), ("published", "", 1)):
        rows = specs_of(client.get(f"/rrs2e/?{inputs}&model={model}"))[0]["data"]
        for row, figures in ((rows[0], results), (rows[first_year], results["years"][0])):
            assert row["x"] == [figures[n] for n in (f"{prefix}ci_low", "rrs", f"{prefix}ci_high")]


def test_the_averages_in_a_chart_of_productivity_are_those_of_the_sentence(client):
    inputs = query(example("rickershift"))
    _, before, _, after = specs_of(client.get(f"/rickershift/?{inputs}"))[0]["data"]
    ratio = client.get(f"/api/rickershift/?{inputs}").json()["results"]["ratio"]
    assert after["y"][0] / before["y"][0] == pytest.approx(ratio)


def test_a_file_of_parents_fills_in_the_sds_and_charts_each_sexs_families(client):
    females = client.post("/rrse/", {"file": parents()}, follow=True)
    assert b'name="wild_offspring_sd" value="3.10146"' in females.content
    wild, hatchery = specs_of(females)[1]["data"]
    assert (wild["y"][0], hatchery["y"][0]) == (2 / 7, 3 / 8)
    assert specs_of(client.get(link_in(females, "Show the males")))[1]["data"][0]["y"][0] == 1 / 3
    assert "Tally" not in text_of(females, ('id="source"', "</details>"))


def test_a_table_of_totals_may_have_sds_with_a_gap_for_a_lone_parent(client):
    table = "Sw,Sh,nw,nh,SD wild,Hatchery SD\n40,30,90,50,4.5,3.5\n50,1,80,2,3,\n"
    body = client.post("/api/rrs2e/", {"file": file_of(table)}).json()
    assert body["inputs"]["hatchery_offspring_sd"] == [3.5, None]
    assert body["results"]["score_p_value"] > body["results"]["p_value"]
