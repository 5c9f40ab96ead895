"""Simulated pedigrees with their lists of candidates, and files that must not be pooled."""

import pytest

from tests.support import answer_of
from tests.web.test_uploads import counts, file_of

# Each candidate's origin, sex and offspring.
CANDIDATES = {
    f"{origin}{sex}{number}": (origin, sex, offspring)
    for origin, families in (("W", (0, 4, 3, 5)), ("H", (0, 0, 2, 1, 3)))
    for sex in "FM"
    for number, offspring in enumerate(families)
}
MOTHERS, FATHERS = (
    [fish for fish, (_, each, count) in CANDIDATES.items() if each == sex for _ in range(count)]
    for sex in "FM"
)
TRIOS = [(f"K{n}", *pair) for n, pair in enumerate(zip(MOTHERS, FATHERS[::-1], strict=True))]
EXPECTED = [4, 5, 12, 6]


def roster(years=True, more=""):
    rows = [(fish, origin, sex, 2018) for fish, (origin, sex, _) in CANDIDATES.items()]
    rows += [(kid, "W", "F", 2022) for kid, *_ in TRIOS]
    lines = [f"{n},{a},{b},{c}{f',{y}' * years}" for n, (a, b, c, y) in enumerate(rows)]
    return file_of("\n".join([f"Fish ID,code,origin,sex{',year' * years}", *lines, more]), "list")


def pedigree(headings, line, more=""):
    return file_of("\n".join([headings, *(line.format(*trio) for trio in TRIOS), more]), "pedigree")


FRANZ = "Offspring,Loci Typed,Parent 1,Loci Typed,Parent 2,Loci Typed,LOD,Posterior"
PEDIGREES = {
    "FRANz": (FRANZ, "{0},290,{2},288,{1},291,3.5E+001,0.9,<", "K0,290,WF0,280,,,3.1E+001,0.1"),
    "COLONY": ("OffspringID FatherID MotherID ClusterIndex", "{0} {2} {1} 1", "K99 *1 #1 2"),
    "dams and sires": ("id\tdam\tsire", "{0}\t{1}\t{2}", "K99\t0\t0"),
    "no offspring IDs": ("Mother,Father", "{1},{2}", "NA,unknown"),
    "mothers only": ("Offspring,Mother", "{0},{1}", ""),
}


@pytest.mark.parametrize("shape", PEDIGREES.values(), ids=PEDIGREES)
def test_a_pedigree_is_joined_to_its_candidates(client, shape):
    body = client.post("/api/rrse/", {"file": [roster(), pedigree(*shape)]}).json()
    assert counts(body) == EXPECTED
    assert "not among the candidates" not in str(body["warnings"])
    page = client.post("/rrs2e/", {"file": [pedigree(*shape), roster()]}, follow=True)
    assert "females left 0.40 times" in answer_of(page)


PLAIN = ("Offspring,Mother,Father", "{0},{1},{2}")


def test_offspring_in_a_list_without_years_are_not_candidates(client):
    body = client.post("/api/rrse/", {"file": [roster(years=False), pedigree(*PLAIN)]}).json()
    assert counts(body) == EXPECTED


def test_unassigned_offspring_and_unknown_ids_are_reported(client):
    files = [roster(), pedigree(*PLAIN, "K98,,\nK99,Stranger,")]
    words = " ".join(client.post("/api/rrse/", {"file": files}).json()["warnings"])
    assert "18 have a parent in the list, and 2 are unassigned" in words
    assert '1 of the pedigree\'s parent IDs is not among the candidates used: "Stranger"' in words


def test_options_apply_to_the_file_that_has_the_heading(client):
    files = [roster(), pedigree("Offspring,A,B,stage", "{0},{1},{2},fry", "K99,WF0,WM0,adult")]
    options = {"column_mother": "A", "column_father": "B", "column_id": "code"}
    options |= {"only": ["stage=fry", "year=2018"], "file": files}
    assert counts(client.post("/api/rrse/", options).json()) == EXPECTED


CERVUS = "Offspring ID,Candidate mother ID,Candidate father ID"


@pytest.mark.parametrize(
    ("files", "message"),
    [
        (lambda: [pedigree(*PLAIN)], "also needs the list of all the candidate parents"),
        (lambda: [pedigree(CERVUS, PLAIN[1])], "as Cervus does, not assignments"),
        (lambda: [pedigree(CERVUS, PLAIN[1]), roster()], "as Cervus does, not assignments"),
        (lambda: [pedigree(*PLAIN, "K0,WF0,WM0"), roster()], "“K0” is in the pedigree more than"),
        (lambda: [pedigree(*PLAIN), roster(more="99,WF1,W,F,2018")], "“WF1” is in the list"),
        (lambda: [pedigree(PLAIN[0], "{0},x{1},x{2}"), roster()], "need the same IDs"),
        (lambda: [creek("a", 10), creek("a", 10, "copy", "a9,2020,H,1")], "“a0” is listed twice"),
        (lambda: [creek("a", 10, more="a1,2020,W,7")], "“a1” is listed twice"),
    ],
)
def test_files_that_would_mislead_are_refused(client, files, message):
    assert message in client.post("/api/rrs2e/", {"file": files()}).json()["errors"]["file"][0]


def creek_rows(name, mean):
    """RRS is 1 in each creek, but the richer one has more of the wild fish."""
    origins = "WWWWH" if mean > 5 else "WHHHH"
    return [f"{name}{number},2020,{origin},{mean}" for number, origin in enumerate(origins)]


def creek(name, mean, file_name=None, more=""):
    rows = ["id,year,origin,offspring", *creek_rows(name, mean), more]
    return file_of("\n".join(rows), file_name or name)


def test_two_files_or_two_streams_with_both_origins_stay_separate_rows(client):
    rows = [
        f"{row},{name}" for name, mean in (("a", 10), ("b", 2)) for row in creek_rows(name, mean)
    ]
    one_file = [file_of("\n".join(["id,year,origin,offspring,stream", *rows]))]
    for files in (one_file, [creek("a", 10), creek("b", 2)]):
        body = client.post("/api/rrs2e/", {"file": files}).json()
        assert body["inputs"]["brood_year"] == ["2020 a", "2020 b"]
        assert body["results"]["rrs"] == pytest.approx(1)
        assert "Kept as separate rows" in " ".join(body["warnings"])


def test_a_file_for_each_origin_is_pooled_and_said_to_be(client):
    files = [file_of(f"year,origin,rs\n2020,{each},0\n2020,{each},4", each) for each in "WH"]
    body = client.post("/api/rrs2e/", {"file": files}).json()
    assert counts(body) == [[2], [2], [4], [4]]
    assert "Pooled within each year" in " ".join(body["warnings"])


def test_a_release_group_never_drops_out_for_a_blank_rate(client):
    text = "group,tags,mark_rate,tag_rate\nA,4,1,0.5\nB,7,,0.9\n"
    errors = client.post("/api/hatchmark2e/", {"file": file_of(text)}).json()["errors"]
    assert "Row 3 has no value under “mark_rate”" in errors["file"][0]
