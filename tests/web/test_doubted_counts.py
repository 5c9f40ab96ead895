"""Simulated files whose columns read well, but may not count the fish that are wanted."""

import pytest

from tests.web.simulated_files import BROODS, csv, fish, long, post

RETURNS = [(2015, 10000, 150), (2016, 12000, 90), (2017, 9000, 200), (2018, 11000, 130)]
CLIPS = [(6, 2019, "AD"), (14, 2019, "UM"), (4, 2020, "AD"), (16, 2020, "UM")]
CARCASSES = [(f"{clip}{n}", year, clip) for count, year, clip in CLIPS for n in range(count)]
SIZES = {"W0": 0, "W1": 1, "W2": 3, "W3": 2, "H0": 0, "H1": 0, "H2": 1, "H3": 2}
CANDIDATES = csv("id,sex,origin", [(mother, "F", mother[0]) for mother in SIZES])
FAMILIES = [(mother, size) for mother, size in SIZES.items() if size]
YOUNG = [(f"{mother}-{n}", mother) for mother, size in FAMILIES for n in range(size)]
PROGENY = {"wild_parents": 4, "wild_progeny": 6, "hatchery_parents": 4, "hatchery_progeny": 3}
JACKS = csv("Year,Smolts,Jacks,Adults,All", [(y, s, a // 5, a - a // 5, a) for y, s, a in RETURNS])
RECAPTURES = fish("year,clip,seen before", *((*c, "N") for c in CLIPS), (5, 2019, "AD", "Y"))
DOUBTED = {
    "thousands": ("sar2", csv("Year,Smolts (thousands),Adults", RETURNS), "in multiples"),
    "units row": ("sar2", csv("Year,Smolts,Adults\n,x1000,fish", RETURNS), "in multiples"),
    "two units": ("rickershift", csv("Year,Spawners ('000),Recruits", BROODS), "in multiples"),
    "part": ("sar2", JACKS, "rather than “All”, which adds “Jacks” to it"),
    "percentages": (
        "sar2",
        csv("Year,Smolts,Adults", [(y, s, round(100 * a / s, 2)) for y, s, a in RETURNS]),
        "“Adults” holds small numbers with fractions",
    ),
    "shares": ("hatchmarke", "Year,Sampled,Marked\n2019,20,0.3\n2020,40,0.65", "may be a rate"),
    "unknown": (
        "hatchmarke",
        "Year,Carcasses,Marked,Unknown\n2019,30,6,10\n2020,26,4,6",
        "If “Carcasses” includes those fish",
    ),
    "yes or no": ("hatchmarke", RECAPTURES, "values of “seen before” were used together"),
    "same fish": (
        "hatchmarke",
        csv("carcass,year,clip", CARCASSES + CARCASSES[:4]),
        "4 values are on several rows, such as “AD0”",
    ),
    "improbable": (
        "rrse",
        [csv("id,dam,probability", [*((*y, 1) for y in YOUNG), ("x", "H0", 0.08)]), CANDIDATES],
        "1 assignment has a probability of a half or less",
    ),
}


@pytest.mark.parametrize(("tool", "contents", "doubt"), DOUBTED.values(), ids=DOUBTED)
def test_it_is_doubted_until_the_reading_is_sent_back(client, tool, contents, doubt):
    reading = post(client, tool, contents)["reading"]
    assert doubt in " ".join(reading["doubts"])
    assert post(client, tool, contents, **reading["options"])["reading"]["certain"]


@pytest.mark.parametrize(
    ("tool", "contents"),
    [
        ("rickershift", csv("Year,Spawners (thousands),Recruits (thousands)", BROODS)),
        ("sar2", csv("Year,Smolts,Adults", [(y, s, a + 0.4) for y, s, a in RETURNS])),
    ],
    ids=["one unit", "estimates"],
)
def test_its_harmless_like_is_certain(client, tool, contents):
    assert post(client, tool, contents)["reading"]["doubts"] == []


def test_fish_may_be_numbered_afresh_each_year(client):
    reply = post(client, "hatchmarke", csv("carcass,year,clip", CARCASSES), pool="carcass")
    assert "on several rows" not in " ".join([*reply["reading"]["doubts"], *reply["warnings"]])
    assert reply["inputs"]["sampled"] == [20, 20]


def test_the_doubts_can_be_settled_the_other_way(client):
    assert post(client, "sar2", JACKS, column_adults="All")["inputs"]["adults"] == [
        adults for *_, adults in RETURNS
    ]
    first_seen = post(client, "hatchmarke", RECAPTURES, only="seen before=N")
    assert first_seen["inputs"]["marked"] == [6, 4]


def test_a_row_of_a_pedigree_may_be_a_family(client):
    reply = post(client, "rrse", [csv("dam,N", FAMILIES), CANDIDATES])
    assert reply["inputs"].items() >= PROGENY.items()
    assert "as many fish as “N” says" in reply["reading"]["doubts"][0]


def test_offspring_that_could_be_ids_or_counts_are_asked_about(client):
    files = [csv("dam,offspring", FAMILIES), CANDIDATES]
    assert post(client, "rrse", files)["candidates"]["column_count"] == ["offspring", "(none)"]
    inputs = post(client, "rrse", files, column_count="offspring")["inputs"]
    assert inputs.items() >= PROGENY.items()


def test_a_family_has_whole_fish(client):
    reply = post(client, "rrse", [csv("dam,count", [*FAMILIES, ("H0", 1.5)]), CANDIDATES])
    assert "In row 7, 1.5 is not a whole number" in reply["errors"]["file"][0]


def test_candidates_may_have_rows_in_the_pedigree(client):
    pedigree = csv("id,dam", [*((mother, "NA") for mother in SIZES), *YOUNG])
    assert post(client, "rrse", [pedigree, CANDIDATES])["inputs"].items() >= PROGENY.items()


@pytest.mark.parametrize(
    ("heading", "given", "expected"),
    [
        ("Smolts", {}, "smolts"),
        ("SAR", {}, "SAR"),
        ("Smolts", {"counted": "coho"}, "coho"),
        ("Value", {}, None),
        ("abund_est", {}, None),
        ("n", {}, None),
    ],
)
def test_a_plain_heading_says_what_was_counted(client, heading, given, expected):
    inputs = post(client, "bacishift", long(f"site,year,{heading}"), **given)["inputs"]
    assert inputs.get("counted") == expected


def test_the_page_keeps_a_typed_word_for_what_was_counted(client):
    pasted = {"pasted": long("site,year,smolts")}
    assert "counted=smolts" in client.post("/bacishift/", pasted).url
    assert "counted=coho" in client.post("/bacishift/", pasted | {"counted": "coho"}).url
