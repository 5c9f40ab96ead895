"""Simulated files that invite a wrong number: each is read rightly, or asked about."""

import jsonschema_rs
import pytest

from tests.support import answer_of
from tests.tables.workbooks import workbook
from tests.web.misleading_files import ASKED, BY_AGE, INTACT, PLACES, READ, groups, repacked
from tests.web.simulated_files import (
    BROODS,
    RECRUITS,
    csv,
    fish,
    long,
    post,
)


@pytest.mark.parametrize(("label", "file", "options", "inputs", "doubt"), READ.values(), ids=READ)
def test_a_file_is_read_rightly_and_its_reading_settles_it(
    client, label, file, options, inputs, doubt
):
    body = post(client, label, file, **options)
    assert {name: body["inputs"][name] for name in inputs} == inputs
    doubts = body["reading"]["doubts"]
    assert doubt in " ".join(doubts)
    assert body["reading"]["certain"] == (not doubt) == (not doubts)
    again = post(client, label, file, **options | body["reading"]["options"])
    assert (again["results"], again["reading"]) == (
        body["results"],
        body["reading"] | {"certain": True, "doubts": []},
    )
    for text in (doubt.replace("“", '"').replace("”", '"') for doubt in doubts):
        assert f"Warning: {text}" in body["inputs"]["source"]
        assert f"Warning: {text}" not in again["inputs"]["source"]


@pytest.mark.parametrize(
    ("label", "file", "option", "candidate", "words"), ASKED.values(), ids=ASKED
)
def test_what_only_the_user_knows_is_asked(client, label, file, option, candidate, words):
    body = post(client, label, file)
    assert candidate in body["candidates"][option]
    assert words in body["errors"][option][0]
    assert option in post(client, label, file, **body["reading"]["options"])["errors"]


def test_an_age_class_is_never_offered_as_a_stock(client):
    assert post(client, "rickershift", BY_AGE)["candidates"]["only"] == ["River=Ash", "River=Elm"]


def test_a_doubt_stays_while_only_other_options_are_given(client):
    body = post(client, "hatchmarke", PLACES, layout="clips", column_clip="clip", header_rows=1)
    assert "“Location Code”" in body["reading"]["doubts"][0]


def test_a_formula_that_was_never_calculated_is_not_a_missing_value(client):
    book = workbook(
        adjust=lambda _, s: s.write_formula("C3", "=B3*2", None, "x"),
        A=[["year", "spawners", "recruits"], *BROODS],
    )
    book = repacked(book, "xl/worksheets/sheet1.xml", lambda xml: xml.replace("<v>x</v>", ""))
    assert "(cell C3), the formula" in post(client, "rickershift", book)["errors"]["file"][0]


def test_a_repeated_row_is_refused_by_its_site_and_rows(client):
    error = post(client, "bacishift", long() + "\nElm,2013,122")["errors"]["file"][0]
    assert "2013 appears twice for Elm, in rows 10 and 20" in error


def test_staggered_sites_are_named_with_their_years(client):
    label, file, options, *_ = READ["staggered sites"]
    assert "begin in 2014: Elm 2014." in " ".join(post(client, label, file, **options)["warnings"])


def test_the_answer_names_both_groups(client):
    page = client.get(post(client, "sar2", groups("untreated", "barged"))["link"])
    assert "the first group, “barged”, returned" in answer_of(page)
    assert "the control, “untreated”" in answer_of(page)


def test_the_account_is_one_line_of_the_link(client):
    body = post(client, "hatchmarke", fish("clip", (37, "Y"), (375, "N"), (6, "Unk")))
    account = "Account: 412 carcasses: 37 clipped, 375 not; 6 unknown left out"
    assert body["inputs"]["source"].splitlines()[0] == account


def test_headings_and_a_delimiter_can_be_given(client):
    text = csv("a b c\nyear,spawners,recruits\nBY,S,R", BROODS)
    body = post(client, "rickershift", text, header_rows=3, delimiter="comma")
    assert (body["inputs"]["recruits"], body["reading"]["options"]["column_recruits"]) == (
        RECRUITS,
        "R",
    )
    assert (
        "no table under row 40"
        in post(client, "rickershift", text, header_rows=40)["errors"]["file"][0]
    )


def test_files_that_call_a_column_differently_share_one_reading(client):
    files = [
        csv(f"year,origin,{name}", [(year, o, n) for o in "HW" for n in (0, 3, year % 9)])
        for year, name in ((2010, "n"), (2011, "rs"))
    ]
    body = post(client, "rrs2e", files)
    again = post(client, "rrs2e", files, **body["reading"]["options"])
    assert (body["reading"]["certain"], again["reading"]["certain"]) == (False, True)
    assert again["inputs"]["wild_progeny"] == body["inputs"]["wild_progeny"] == [6, 7]


ROSTER = csv("id,origin", [(f"{n:03}", "HW"[n % 2]) for n in range(1, 9)])


def test_ids_that_lost_their_leading_zeros_are_said_to_have(client):
    pedigree = csv("offspring,mother", [(f"k{n}", n) for n in range(1, 9)])
    assert "leading zeros" in post(client, "rrse", [pedigree, ROSTER])["errors"]["file"][0]


def test_the_limit_on_rows_is_for_a_pedigree_and_its_list_together(client):
    pedigree = "offspring,mother\n" + "k,001\n" * 199_995
    assert "files together" in post(client, "rrse", [pedigree, ROSTER])["errors"]["file"][0]


def test_totals_of_unequal_numbers_of_rows_are_pointed_out(client):
    rows = [(y, "Ash", s, r) for y, s, r in BROODS] + [(2011, "Elm", 50, 70)]
    body = post(client, "rickershift", csv("year,creek,spawners,recruits", rows), pool="creek")
    assert body["inputs"]["spawners"][:2] == [850, 1500]
    assert "The totals are of 1 to 2 rows each." in " ".join(body["warnings"])


def test_a_reply_about_a_file_is_as_the_description_says(client):
    document = client.get("/api/openapi.json").json()
    replies = document["paths"]["/api/hatchmarke/"]["post"]["responses"]
    for status, file in (("200", PLACES), ("400", INTACT)):
        schema = replies[status]["content"]["application/json"]["schema"]
        jsonschema_rs.validate(
            schema | {"components": document["components"]}, post(client, "hatchmarke", file)
        )
