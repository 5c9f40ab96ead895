"""Simulated carcass lists, tables of sites and returns, through the pages and the API."""

import datetime
import re

import numpy as np
import pytest

from fishtools import stats
from tests.support import (
    TOOLS,
    answer_of,
    example,
    link_in,
    paragraph_of,
    query,
    sentence_of,
    text_of,
    tools_where,
)
from tests.web.test_uploads import file_of


def post(client, label, text, **options):
    return client.post(f"/api/{label}/", options | {"file": file_of(text)}).json()


def carcasses(heading, marked, unmarked, unknown):
    values = {
        2019: [marked] * 3 + [unmarked] * 9,
        2020: [marked] * 2 + [unknown] * 2 + [unmarked] * 3,
    }
    rows = [f"{p},{y},{v}" for p in ("Ash", "Elm") for y, each in values.items() for v in each]
    return "\n".join([f"population,year,{heading}", *rows])


@pytest.mark.parametrize(
    "text",
    [
        carcasses("origin", "Hat", "Nat", "Unk"),
        carcasses("Ad clip", "Y", "N", "U"),
        carcasses("mark", "AD", "UM", "?"),
    ],
)
def test_carcasses_are_counted_by_year_without_the_unknown_ones(client, text):
    assert post(client, "hatchmarke", text)["candidates"] == {
        "only": ["population=Ash", "population=Elm"]
    }
    body = post(client, "hatchmarke", text, only="population=Elm", mark_rate=1)
    assert (body["inputs"]["sampled"], body["inputs"]["marked"]) == ([12, 5], [3, 2])
    assert "Left out 2 rows" in " ".join(body["warnings"])
    assert list(post(client, "hatchmarke", text, only="population=Elm")["errors"]) == ["mark_rate"]


def test_a_mark_rate_on_top_of_known_origins_is_questioned(client):
    text = carcasses("origin", "H", "W", "NA")
    body = post(client, "hatchmarke", text, only="population=Ash", mark_rate=0.5)
    assert "otherwise pHOS is too high" in body["warnings"][0]


def test_one_mark_rate_in_the_first_row_stands_for_every_year(client):
    typed = {"sampled": [100, 200], "marked": [5, 30], "mark_rate": ["25%", ""], "grid": 1}
    page = client.post("/hatchmarke/", typed, follow=True)
    assert "40.0% of the spawners" in answer_of(page)
    assert "25% of hatchery fish were marked in every year" in answer_of(page)


def test_a_long_table_of_sites_gives_its_treatment_and_its_gaps(client):
    rows = [
        f"{site},{kind},{year},{'After' if year > 2003 else 'Before'},{100 + year * len(site) % 17}"
        for site, kind in (("Ash", "Impact"), ("Birch", "Control"), ("Cedar Cr", "Control"))
        for year in range(2001, 2007)
    ]
    body = post(client, "bacishift", "\n".join(["Stream,Type,Year,Period,Smolts", *rows[:-1]]))
    assert (body["inputs"]["treated"], body["inputs"]["first_year_after"]) == (["Ash"], 2004)
    assert body["warnings"][0].endswith("Cedar Cr 2006.")


def test_thirty_years_of_twenty_sites_fit_in_a_link(client):
    values = np.random.RandomState(1).uniform(0.001, 0.05, (30, 20))
    lines = [",".join(map(str, [1990 + at, *row])) for at, row in enumerate(values)]
    headings = ",".join(["Year", *(f"Simulated Creek {number}" for number in range(20))])
    body = post(client, "bacishift", "\n".join([headings, *lines]))
    assert body["inputs"]["value"] == pytest.approx(values.T.ravel(), rel=1e-5)
    assert client.get(body["link"]).status_code == 200


def test_the_grid_of_sites_is_edited_without_javascript(client):
    typed = {"grid": 1, "site": ["A", "B", "C"], "year": [1, "", 2, 3], "treated_site": [2]}
    typed |= {"value_1": [5, "", 7, 9], "value_2": [4, "", 8, ""], "value_3": [3, "", 1, 2]}
    assert client.post("/bacishift/", typed).url.endswith(
        "year=1,2,3&value=5,7,9,4,8,NA,3,1,2&treated=B"
    )
    assert (
        "site=B,C&year=1,2,3&value=4,8,NA,3"
        in client.post("/bacishift/", typed | {"change": "remove_site=1"}).url
    )
    assert "site=A,B,C,Site+4" in client.post("/bacishift/", typed | {"change": "add_site"}).url
    assert (
        "year=2,3&value=7,9,8,NA,1,2" in client.post("/bacishift/", typed | {"remove_row": 1}).url
    )
    assert "B, 2: “x” is not" in text_of(
        client.post("/bacishift/", typed | {"value_2": [4, "", "x", 1]})
    )


def test_pilot_data_open_one_plan_that_says_what_was_counted_and_where_the_variances_are_from(
    client,
):
    pilot = example("bacishift", first_year_after=None, treated=["Alder", "Fir"], ratio_to_detect=2)
    page = client.get(f"/bacishift/?{query(pilot)}")
    found = stats.bacishift(**TOOLS["bacishift"].arguments_among(pilot))
    assert page.text.count('href="/baci/?') == 1
    link = link_in(page, "Plan a study with these sites")
    body = client.get(f"/api{link}").json()
    shared = body["inputs"]
    assert (shared["treatments"], shared["controls"], shared["measurement_sd"]) == (2, 4, 0)
    assert shared["correlation"] == pytest.approx(found.correlation, rel=1e-5)
    assert shared["years_after"] == found.drift_years_after_needed
    assert body["results"]["drift_power"] >= 0.8
    plan = client.get(link)
    assert "a doubling in smolts" in sentence_of(plan)
    assert "estimated from 14 years of smolts at 6 sites" in paragraph_of(plan)
    assert "survival" not in answer_of(plan) + paragraph_of(plan)
    loaded = {"loaded": re.search(r'name="loaded" value="(\d+)"', plan.text)[1]}
    assert "pilot=" in client.post("/baci/", shared | loaded | {"controls": 9}).url
    assert "pilot=" not in client.post("/baci/", shared | loaded | {"year_variance": 9}).url

    link = link_in(plan, "Pair each").replace("draft=1", "site_variance=0")
    paired = client.get(f"/api{link}").json()["inputs"]
    assert paired["year_variance"] == pytest.approx(2 * found.site_year_variance, rel=1e-5)
    assert "best case" in answer_of(client.get(link))
    assert (
        "site_variance=0.03127"
        in client.post("/paired/", paired | {"site_variance": "0% to +100%"}).url
    )


def test_ocean_ages_are_added_up_and_an_unfinished_year_is_left_out(client):
    text = (
        "year,juvCount,ocean1Count,ocean2Count\n2001,9000,50,60\n2002,8000,30,25\n2003,7000,40,NA"
    )
    for options in ({}, {"column_adults": ["ocean1Count", "ocean2Count"]}):
        body = post(client, "sar2", text, **options)
        assert body["inputs"]["adults"] == [110, 55]
        assert "2003 (50%)" in " ".join(body["warnings"])


def test_no_result_depends_on_the_day_that_it_is_opened(client):
    def warnings(first):
        inputs = example("sar2", year=list(range(first, first + 8)))
        return client.get(f"/api/sar2/?{query(inputs)}").json()["warnings"]

    assert warnings(datetime.date.today().year - 7) == warnings(1980) == []


@pytest.mark.parametrize("label", ["sar", "tmratio", "tmdesign"])
def test_one_years_calculators_point_to_those_for_several(client, label):
    words = "Enter several years" if label == "sar" else "Plan for a claim about more than one year"
    page = client.get(f"/{label}/")
    assert "covers one release only" in answer_of(page)
    assert client.get(link_in(page, words)).status_code == 200


@tools_where(lambda tool: not tool.file_sources)
def test_a_file_sent_to_a_calculator_that_takes_none_is_pointed_elsewhere(client, tool):
    assert tool.file_taker_entry.view.file_sources
    assert f"(/{tool.file_taker}/)" in post(client, tool.label, "a,b")["errors"]["file"][0]
    assert "takes no file. Load it into" in text_of(client.post(tool.url, {"file": file_of("a,b")}))


def test_a_site_spelt_in_two_ways_is_one_site_and_a_misspelt_one_is_named(client):
    rows = ["Ash,2001,5", "ash,2002,7", "Ash.,2003,4", "Ash,2004,9", "Elm,2001,50", "Elm,2002,81"]
    rows += ["Elm,2003,33", "Eml,2004,70"]
    body = post(client, "bacishift", "\n".join(["Site,Year,Smolts", *rows]))
    assert body["inputs"]["site"] == ["Ash", "Elm", "Eml"]
    assert "Only one year, so perhaps misspelt, and of no use: Eml." in body["warnings"]


def test_round_thousands_with_points_are_not_read_as_a_few_smolts(client):
    body = post(client, "sar2", "year;released;adults\n2001;10.000;8\n2002;20.000;9")
    assert body["inputs"]["released"] == [10_000, 20_000]
