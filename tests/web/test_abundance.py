"""Traps and closed counts on the page and from files. All the counts are made up."""

from urllib.parse import urlencode

import pytest

from tests.support import TOOLS, link_in, query, sentence_of, text_of
from tests.web.forms_on_pages import Form
from tests.web.reviewing import answer_after
from tests.web.test_comparing import charts_of
from tests.web.test_remedies import is_met, remedies_of, reply_after
from tests.web.test_uploads import file_of

SEASONS = """stream,run_year,year,week,count,hours_fished,number_released,number_recaptured
mill creek,2020,2019,51,40,168,99,9
mill creek,2020,2019,52,80,168,199,19
mill creek,2020,2020,1,60,168,199,39
mill creek,2020,2020,2,30,168,99,29
mill creek,2021,2020,51,10,168,NA,NA
mill creek,2021,2020,52,90,168,199,19
mill creek,2021,2021,1,NA,NA,NA,NA
mill creek,2021,2021,2,200,168,99,19
"""
COUNTS = "marked,recaptured,unmarked"
CLOSED = {"study": "closed", "abundance": 2500, "marked": 300, "examined": 450}
TRAP = {"abundance": 120_000, "marked": 3000, "examined": 12_000}


def sent(client, text, **options):
    return client.post("/api/markrecape/", {"file": file_of(text), **options}).json()


def test_the_usual_symbols_are_read_with_no_doubt(client):
    body = sent(client, "jweek, n1, m2, u2\n 9 ,0, 0, 15\n10,199, 19, 85\n11,99,19, 200\n")
    assert (body["results"]["abundance"], body["reading"]["certain"]) == (2000, True)


def test_one_season_keeps_its_order_and_names_what_was_not_fished(client):
    body = sent(client, SEASONS, only="run_year=2021")
    assert body["inputs"]["period"] == ["51", "52", "2"]
    assert (body["inputs"]["marked"], body["results"]["abundance"]) == ([0, 199, 99], 2000)
    assert (
        "Left out, because the catch is blank: week 1. Fish that passed then are not in the "
        "estimate."
    ) in body["warnings"]
    again = sent(client, SEASONS, **body["reading"]["options"])
    assert (again["results"], again["reading"]["doubts"]) == (body["results"], [])


def test_the_review_page_gives_the_same_season(client):
    review = client.post("/markrecape/", {"file": file_of(SEASONS)})
    reply = answer_after(client, review, {"only": "run_year=2021"})
    assert "About 2,000 fish" in sentence_of(reply)


def test_seasons_are_refused_until_one_is_chosen(client):
    refusal = sent(client, SEASONS)
    assert "run_year=2021" in refusal["candidates"]["only"]
    assert "appears more than once under “week”" in str(refusal["errors"])
    by_year = f"year,{COUNTS}\n2019,99,19,300\n2020,99,19,350\n2021,99,19,310\n"
    assert "“year” shows several seasons" in str(sent(client, by_year)["errors"])
    assert sent(client, by_year, only="year=2020")["results"]["abundance"] == 1750


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (f"date,{COUNTS}\n2019-04-01,99,19,30\n2020-04-01,99,19,35\n", "taken as one season"),
        (f"season,week,{COUNTS}\n1,1,99,19,30\n1,2,99,9,35\n2,5,99,7,31\n2,6,50,9,3\n", "season"),
        (f"week,{COUNTS}\n7,99,19,300\n8,50,,35\n", "blank, and were taken as 0: week 8."),
    ],
)
def test_what_could_mislead_is_a_doubt(client, text, doubt):
    assert doubt in " ".join(sent(client, text)["reading"]["doubts"])


def test_a_period_with_only_its_name_gets_a_warning(client):
    body = sent(client, f"week,{COUNTS}\n7,99,19,300\n8,,,\n9,99,19,100\n")
    assert body["inputs"]["period"] == ["7", "9"]
    assert "Fish that passed then are not in the estimate." in " ".join(body["warnings"])


def test_a_catch_that_may_include_the_recaptures_gets_a_warning(client):
    body = sent(client, "marked,examined,recaptured\n99,300,19\n", column_unmarked="examined")
    assert "If it includes the recaptures" in " ".join(body["warnings"])


def test_a_count_that_cannot_be_is_named_by_its_row_in_the_file(client):
    body = sent(client, f"week,{COUNTS}\n7,99,19,300\n8,,3,35\n")
    assert "Row 3 has 3 recaptured, which is more than the 0 marked." in str(body["errors"])


def test_a_file_loaded_over_the_closed_example_is_a_closed_count(client):
    typed = TOOLS["markrecape"].examples[1].inputs | {"pasted": f"{COUNTS}\n99,19,200\n"}
    reply = client.post("/markrecape/", typed | {"load": "1"})
    assert "There are about 1,099 fish" in sentence_of(client.get(reply.url))


def test_each_study_shows_only_its_own_fields_and_keeps_the_others(client):
    def fields(page):
        return text_of(page, ('<form id="inputs"', "</form>"))

    trap = client.get(f"/markrecap/?{query(TRAP)}&trials=22")
    form = Form(client, trap, "inputs")
    form.tick("study", "trap", False)
    form.tick("study", "closed", True)
    closed = form.press("Calculate")
    for words in ("Efficiency trials", "Swing among trials", "As published"):
        assert (words in fields(trap), words in fields(closed)) == (True, False)
    assert ("Margin" in fields(trap), "Margin" in fields(closed)) == (False, True)
    assert '<input type="hidden" name="trials" value="22">' in closed.text


def test_a_closed_count_has_one_model(client):
    body = client.get(f"/api/markrecap/?{query(CLOSED)}&model=published").json()
    assert (body["answer"]["model"], body["answer"]["figures"][0]) == (None, "cv")
    assert "model=" not in body["link"]


@pytest.mark.parametrize(
    ("inputs", "ways"),
    [
        (TRAP | {"trials": 30}, ["trials with", "marked fish", "a catch of"]),
        (TRAP | {"trials": 10}, ["trials with"]),
        (TRAP | {"model": "published", "target_cv": 0.04}, ["marked fish", "a catch of"]),
        (CLOSED | {"target_cv": 0.08}, ["marked fish", "a catch of"]),
    ],
)
def test_each_way_to_the_target_is_a_button_that_reaches_it(client, inputs, ways):
    link = f"/markrecap/?{query(inputs)}"
    for way, (words, action) in zip(ways, remedies_of(client.get(link)).items(), strict=True):
        assert way in words
        assert is_met(reply_after(client, link, action))


def test_the_estimate_opens_the_plan_with_its_own_numbers(client):
    trap = client.get("/markrecape/?marked=0,199,99&recaptured=0,19,9&unmarked=15,85,100")
    carried = "abundance=2062&marked=298&examined=200&trials=2"
    assert link_in(trap, "Plan next season").endswith(carried)
    steady = client.get("/markrecape/?marked=99,99&recaptured=19,19&unmarked=15,85")
    assert link_in(steady, "Plan next season").endswith("&trial_sd=0.4")
    closed = client.get("/markrecape/?study=closed&marked=99&recaptured=19&unmarked=200")
    carried = "study=closed&abundance=1099&marked=99&examined=219"
    assert link_in(closed, "Plan the next count").endswith(carried)


def test_a_closed_count_is_explored_with_no_model(client):
    body = client.get(f"/api/markrecap/explore/?{query(CLOSED)}&vary=marked&steps=3").json()
    assert (body["answer"]["model"], body["answer"]["figures"]) == (None, ["cv"])
    assert "real variation" not in client.get(body["link"]).text


def test_compared_estimates_are_numbers_of_fish_and_not_ratios(client):
    designs = [("design", f"marked=99&recaptured=19&unmarked={catch}") for catch in (200, 300)]
    (chart,) = charts_of(client.get(f"/markrecape/compare/?{urlencode(designs)}"))
    assert not chart["layout"]["shapes"]
    assert chart["layout"]["xaxis"]["range"][1] > max(chart["data"][1]["x"]) > 1500


@pytest.mark.parametrize(
    ("weeks", "is_doubted"),
    [
        ("1 10 11 2 3", True),
        ("Wk1 Wk10 Wk2", True),
        ("14 13 12", True),
        ("1 2 51 52", True),
        ("51 52 1 2", False),
        ("9 10 14", False),
        ("4/1/2019 4/15/2019 4/8/2019", True),
        ("2019-04-15 2019-04-01 2019-04-08", True),
        ("2019-04-01 2019-03-08 2019-05-15", True),
        ("12/24/2018 12/31/2018 1/7/2019", False),
        ("25.3.19 1.4.19 8.4.19", False),
        ("2019-03-25 2019-04-01 2019-04-08", False),
        ("01-Apr-2019 01-May-2019 08-Apr-2019", True),
        ("25-Mar-19 01-Apr-19 08-Apr-19", False),
        ("4/1 4/15 4/8", True),
        ("5/1 4/8 4/15", True),
        ("4/1 4/8 4/15", False),
        ("25/12 1/1 8/1", False),
        ("Apr_1-7 Apr_15-21 Apr_8-14", True),
        ("Dec_25-31 Jan_1-7 Jan_8-14", False),
        ("April June March May", True),
        ("Sept Oct Nov Dec Jan", False),
        ("20190401 20190415 20190408", True),
        ("20181231 20190107 20190114", False),
        ("14 15 16 13", True),
        ("11 12 1 2", False),
        ("350 357 364 6", False),
        ("2019-W14 2019-W16 2019-W15", True),
        ("2018-W52 2019-W01 2019-W02", False),
        ("13-14 17-18 15-16", True),
        ("9-10 11-12 13-14", False),
        ("Marsh Junction Mayfield Decker", False),
    ],
)
def test_periods_out_of_the_seasons_order_are_a_doubt(client, weeks, is_doubted):
    text = f"week,{COUNTS}\n" + "".join(
        f"{w},99,9,{100 + n}\n" for n, w in enumerate(weeks.split())
    )
    doubts = sent(client, text)["reading"]["doubts"]
    assert any("the season’s order" in each for each in doubts) == is_doubted
