"""Simulated fish, in each shape of file that `cjse` takes or refuses."""

import pytest

from tests.support import answer_of
from tests.web.reviewing import answer_after
from tests.web.simulated_files import csv, fish, post
from tests.web.test_uploads import file_of

FISH = {"111": 12, "110": 9, "101": 7, "100": 14, "011": 8, "010": 6, "001": 5, "200": 4, "000": 35}
COUNTS = {"released": 100, "detected": [46, 35, 32], "missed": [19, 12, 0], "removed": [4, 0, 0]}
HISTORIES = fish("ch", *((n, f"1{history}") for history, n in FISH.items()))
TABLE = "Dam,Seen here,Missed here but seen later,Barged\nA,46,19,4\nB,35,12,\nC,32,0,"
STUDIES = fish(
    "ch,StudyID",
    *(
        (n, f"1{history}", study)
        for study in ("May", "June", "July")
        for history, n in FISH.items()
    ),
    (50, "1000", "June"),
)


def inp(ending):
    lines = [
        f"/* fish */ 1{h.replace('2', '1')} {ending(-n if '2' in h else n)};"
        for h, n in FISH.items()
    ]
    return "\n".join(["/* Simulated,\n at three dams */", *lines])


def barged(heading, yes, no):
    """The four removed fish have a 1 at their dam, and a mark in a column of its own."""
    rows = ((n, f"1{h.replace('2', '1')}", yes if "2" in h else no) for h, n in FISH.items())
    return fish(f"ch,{heading}", *rows)


BARGED_COUNTS = csv(
    "ch,count,barged",
    [(h, n + 4 * (h == "100"), 4 * (h == "100")) for h, n in FISH.items() if h != "200"],
)


def counts_in(body, prefix=""):
    assert "errors" not in body, body["errors"]
    return {name: body["inputs"].get(prefix + name) for name in COUNTS}


SHAPES = {
    "a history for each fish": HISTORIES,
    "leading zeros": csv("cap_hist,freq", FISH.items()),
    "a negative count": csv("ch,count", [("100", -4), *(p for p in FISH.items() if p[0] != "200")]),
    "barged, as yes or no": barged("Barged", "Y", "N"),
    "transported, as 1 or 0": barged("transported", 1, 0),
    "removed, as a tick": barged("Removed at dam", "x", ""),
    "a count of the barged": BARGED_COUNTS,
    "sites and the barged": fish(
        "A,B,C,barged", *((n, *h.replace("2", "1"), int("2" in h)) for h, n in FISH.items())
    ),
    "a 2 and a mark as well": fish("ch,barged", *((n, f"1{h}", "2" in h) for h, n in FISH.items())),
    "an unknown heading": HISTORIES.replace("ch", "V2"),
    "MARK": inp(str),
    "MARK with a covariate": inp(lambda n: f"{n} 9.5"),
    "a column for each site": fish("Rel,A,B,C", *((n, 1, *each) for each, n in FISH.items())),
    "sites and a count": csv("Lower Dam,Big Dam,C,n", [(*each, n) for each, n in FISH.items()]),
    "blanks for unseen": fish("A,B,C", *((n, *(d.strip("0") for d in h)) for h, n in FISH.items())),
    "decimals": csv("A,B,C,n", [(*(f"{d}.0e0" for d in h), n) for h, n in FISH.items()]),
    "counts": "site,detected,missed,removed,released\nA,46,19,4,100\nB,35,12,0,\nC,32,0,0,",
}


@pytest.mark.parametrize("text", SHAPES.values(), ids=SHAPES)
def test_every_shape_gives_the_same_counts_and_its_options_leave_no_doubt(client, text):
    body = post(client, "cjse", text)
    assert counts_in(body) == COUNTS
    again = post(client, "cjse", text, **body["reading"]["options"])
    assert (counts_in(again), again["reading"]["doubts"]) == (COUNTS, [])


def test_a_table_of_counts_takes_the_number_released_from_the_form(client):
    assert counts_in(post(client, "cjse", TABLE, released=100)) == COUNTS
    assert list(post(client, "cjse", TABLE)["errors"]) == ["released"]


@pytest.mark.parametrize(
    ("text", "what"),
    [
        (barged("barged", "Y", "N"), "mark the rows whose"),
        (BARGED_COUNTS, "count how many of each row’s"),
    ],
    ids=["marks", "counts"],
)
def test_a_column_of_barged_fish_is_a_doubt_and_can_be_left_unused(client, text, what):
    doubt = f"“barged” was taken to {what} fish were removed where they were last seen."
    assert doubt in post(client, "cjse", text)["reading"]["doubts"]
    unused = post(client, "cjse", text, column_removed="(none)")
    assert counts_in(unused) == COUNTS | {"removed": None}


@pytest.mark.parametrize("count", ["1200", "1 200", '"1,200"', "1200.00"])
def test_a_count_of_the_barged_is_read_as_other_counts_are(client, count):
    text = f"ch,count,barged\n111,90,0.0\n110,2340,{count}\n101,70,\n100,400,NA"
    assert counts_in(post(client, "cjse", text))["removed"] == [1200, 0]


def test_each_group_keeps_its_own_barged_fish(client):
    rows = [("treated", *row.split(",")) for row in BARGED_COUNTS.splitlines()[1:]]
    rows += [("control", history, count, 0) for _, history, count, _ in rows]
    body = post(client, "cjse", csv("group,ch,count,barged", rows))
    assert (counts_in(body), counts_in(body, "control_")) == (COUNTS, COUNTS | {"removed": None})


def test_the_release_digit_is_a_doubt_that_the_layout_settles(client):
    assert post(client, "cjse", HISTORIES)["reading"]["doubts"] == [
        "The first digit is 1 for every fish, so it was taken for the release and not for a site."
    ]
    page = client.post("/cjse/", {"file": file_of(HISTORIES)})
    assert 'value="layout=histories_no_release"' in page.text
    body = post(client, "cjse", HISTORIES, layout="histories_no_release")
    assert body["inputs"]["detected"] == [100, 46, 35, 32]
    assert "If the file leaves out those that never were" in " ".join(body["warnings"])


def test_one_or_two_of_several_studies_are_chosen(client):
    assert "has 3 groups. Keep one, or two" in post(client, "cjse", STUDIES)["errors"]["only"][0]
    assert counts_in(post(client, "cjse", STUDIES, only="StudyID=May")) == COUNTS
    options = {"only": ["StudyID=May", "StudyID=June"], "code_group": "May=control"}
    body = post(client, "cjse", STUDIES, **options)
    assert counts_in(body, "control_") == COUNTS
    assert body["results"]["ratio"] == pytest.approx(100 / 150)
    options["code_group"] = ["May=control", "June=treated"]
    page = answer_after(client, client.post("/cjse/", {"file": file_of(STUDIES)}), options)
    assert '"June", survived at 0.67 times the rate of the control, "May"' in answer_of(page)


def test_two_groups_in_marks_columns_or_stacked_counts(client):
    body = post(client, "cjse", inp(lambda n: f"{2 * n} {n}"))
    assert (counts_in(body, "control_"), body["inputs"]["released"]) == (COUNTS, 200)
    rows = [("A", 46, 19, 4), ("B", 35, 12, 0), ("C", 32, 0, 0)]
    stacked = [(g, n, *row) for g, n in (("control", 100), ("test", 120)) for row in rows]
    body = post(client, "cjse", csv("group,released,site,detected,missed,removed", stacked))
    assert (counts_in(body, "control_"), body["inputs"]["released"]) == (COUNTS, 120)


def test_in_mark_a_negative_count_is_never_a_missing_code_nor_a_covariate_a_group(client):
    body = post(client, "cjse", "111 50;\n101 20;\n110 -111;\n100 90;")
    assert body["inputs"]["removed"] == [111, 0]
    body = post(client, "cjse", "111 1 95;\n101 1 88;\n110 1 102;\n100 1 91;")
    assert (body["inputs"]["released"], body["inputs"].get("control_released")) == (4, None)


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (inp(lambda n: f"{n} {n}"), "“Group 2” was taken to count the fish of a second group"),
        (f"{HISTORIES}\nf3,1100", "Under “fish”, 1 value is on several rows"),
        (fish("ch,fed", (9, 111, 0), (9, 111, 1), (9, 100, 1)), "different values of “fed”"),
        (csv("ch,n", [("111", 9), ("101", 9), ("000", 4)]), "The first digit was taken for a site"),
    ],
)
def test_what_could_be_meant_otherwise_is_a_doubt(client, text, doubt):
    assert doubt in " ".join(post(client, "cjse", text)["reading"]["doubts"])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1101 4;\n0110 3;\n0011 2;", "row 2, the history “0110” does not start with 1"),
        ("1101 4;\n1100 3\n", "Row 2 is “1100 3”, where MARK’s format has"),
        ("ch,n\n101,4\n11,3\n110,5", "row 3, the history “11” has 2 digits where most have 3"),
        (f"{HISTORIES}\nlast,", "row 102, there is no history"),
        (f"{HISTORIES}\nlast,1.01", "row 102, “1.01” is not a history"),
        (f"{HISTORIES}\nlast,1201", "row 102, a fish is seen again after it was removed"),
        ("ch,n\n111,4\n100,-3", "row 3, fish are marked as removed, but no site saw them"),
        ("ch,barged\n111,N\n100,Y", "row 3, fish are marked as removed, but no site saw them"),
        ("ch,n,barged\n111,4,0\n110,3,5", "“barged” has “5”. To mark removed fish it must have"),
        ("ch,barged\n111,\n110,LGR", "or how many of the row’s 1 were removed"),
        ("ch,group 1,group 2,barged\n111,4,4,0\n110,3,5,2", "removed fish of two groups"),
        ("ch,n\n111,4\n100,2.5", "row 3, 2.5 under “n” is not a number of fish"),
        ("ch,n\n111,4\n101,\n100,2", "Row 3 has no value under “n”"),
        ("ch,n\n111,4\n101,about 5\n100,2", "“about 5” under “n” is not a number"),
        ("ch,n\n11,4\n10,2", "1 site after the release"),
        (SHAPES["a column for each site"] + "\nlast,1,0,3,0", "row 102, “B” has 3"),
        (SHAPES["counts"].replace("12,0,", "12,0,42"), "row 3, “released” is 42, after 100"),
        (
            "Tag Code,Event Type Name,Event Site Code Value\nX.1,Mark,AAA\nX.1,Observation,BBB",
            "as PTAGIS exports. It does not say which fish were barged",
        ),
    ],
    ids=lambda text: text[:20],
)
def test_a_file_that_cannot_be_used_is_refused_with_its_row_or_advice(client, text, words):
    assert words in str(post(client, "cjse", text)["errors"])
