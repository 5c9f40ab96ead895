"""Simulated files that look readable, but would give a wrong number if taken at face value."""

import pytest

from fishtools.tables import NeedsChoice, TableError
from tests.tables.test_reader import CLEAN, SERIES, read

HEADINGS = "Year,Wild parents,Hatchery parents,Wild progeny,Hatchery progeny\n"
YEARS = "2010,100,120,40,41\n2011,90,110,35,33\n2012,80,100,30,28\n"
PARENTS = "".join(
    f"{origin},{sex},{count}\n" for origin in "HW" for sex in "FM" for count in (0, 3)
)


@pytest.mark.parametrize(
    "label", ["2010-2012", "Tot.", "Σ", "Both years", "3-yr average", "SD", ""]
)
@pytest.mark.parametrize("values", ["270,330,105,102", "90,110,35,34"])
def test_a_row_among_the_years_that_is_not_a_year_is_left_out_and_named(label, values):
    table = read(f"{HEADINGS}{YEARS}{label},{values}\n", "rrs2e")
    assert table.columns["wild_parents"] == [100, 90, 80]
    assert "Left out row 5" in " ".join(table.notes + table.warnings)


def test_a_series_keeps_a_footnoted_year_and_drops_an_average():
    assert read(CLEAN.replace("2003", "2003*") + "2001-05 average,1314,3203\n").columns == SERIES


def test_a_labelled_row_of_sums_is_pointed_out():
    table = read("Group,HOS,Mark rate,Tag rate\nA,10,1,1\nB,20,1,1\nBoth,30,1,1\n", "hatchmark2")
    assert "Row 4 equals the sum" in table.warnings[0]


def test_names_that_begin_like_summaries_are_kept():
    rows = "".join(f"{name},{10 + len(name)},1,1\n" for name in ("Sum Chinook", "Means Creek"))
    assert len(read("Group,HOS,Mark rate,Tag rate\n" + rows, "hatchmark2").places) == 2


@pytest.mark.parametrize("heading", ["Sex (M/F)", "M/F", "Gender"])
def test_a_column_of_sexes_is_found_beside_an_odd_value(heading):
    table = read(f"origin,{heading},rs\n{PARENTS * 2}H,J,9\n", "rrse")
    assert set(table.columns["sex"]) == {"female", "male"}
    assert "“J” is not known" in table.warnings[-1]


def test_points_are_thousands_marks_beside_plain_hundreds():
    table = read(
        "Year\tSpawners\tRecruits\n2000\t1.200\t3.400\n2001\t950\t2.100\n2002\t1.500\t870\n"
    )
    assert (table.columns["spawners"], table.columns["recruits"]) == (
        [1200, 950, 1500],
        [3400, 2100, 870],
    )
    assert "“1.200” was read as 1200" in table.warnings[0]


def test_a_percent_sign_in_a_row_of_units_counts():
    table = read(
        "Group,pHOS,Mark rate,PBT rate\n,%,fraction,fraction\nA,0.5,0.9,0.9\nB,3,0.8,0.9\n",
        "hatchpbt",
    )
    assert table.columns["hatchery_fraction"] == [0.005, 0.03]


def test_a_heading_with_words_that_are_not_understood_is_pointed_out():
    assert not read(CLEAN.replace("Spawners", "Number of adult spawners")).warnings
    assert (
        "“Hatchery spawners” was read as spawners"
        in read(CLEAN.replace("Spawners", "Hatchery spawners")).warnings[0]
    )


def test_r_row_names_may_be_words_or_the_numbers_of_a_subset():
    for first in ("a", "7"):
        rows = "".join(f"{first}{i} {2001 + i} {100 + i} 7\n" for i in range(3))
        table = read("Year Spawners Recruits\n" + rows)
        assert table.columns["spawners"] == [100, 101, 102]
        assert "assumed to hold row names" in table.notes[1]


@pytest.mark.parametrize(
    ("tool", "content", "option"),
    [
        ("hatchmark2", "HOS,Fraction not marked,Tag rate\n9,0.1,1\n", "column_mark_rate"),
        ("hatchmark2", "HOS,Mark rate,Tag loss rate\n9,1,0.1\n", "column_tag_rate"),
        ("hatchmark2", "Wild spawners,Mark rate,Tag rate\n9,1,1\n", "column_hatchery_spawners"),
        ("hatchmark2e", "Tags released,Mark rate,Tag rate\n9000,1,1\n", "column_tags"),
        ("hatchpbt", "pHOS,Mark rate,CWT tag rate\n0.1,1,1\n", "column_pbt_rate"),
        ("rrs2", "Sw,Sh,Wild progeny\n9,9,9\n", "column_progeny"),
        ("rrs2", "Sw,Sh,N,Progeny sampled\n9,9,18,50\n", "column_progeny"),
        ("rrse", "origin,n\n" + "".join(f"H,{n}\n" for n in range(1, 9)), "column_offspring"),
        ("rrse", "Mate origin,rs\nH,1\nW,2\n", "column_origin"),
        ("rrs2e", "origin,rs,SpawnYear,BroodYear\nH,1,2014,2010\n", "column_brood_year"),
        ("rrse", "origin,Gender,rs\nH,1,0\nH,2,3\n", "code_sex"),
        ("rrs2e", "Year,Origin,rs\n2010-09-01,W,3\n2010-09-02,W,0\n", "column_brood_year"),
        ("rickershift", "Return year,Spawners,Returns\n2001,5,6\n", "column_brood_year"),
    ],
)
def test_a_heading_that_may_mean_something_else_is_asked_about(tool, content, option):
    with pytest.raises(NeedsChoice) as needs:
        read(content, tool)
    assert [question.option for question in needs.value.questions] == [option]


@pytest.mark.parametrize(
    ("tool", "content", "message"),
    [
        ("rrs2e", HEADINGS + YEARS.replace("\n", ",7\n"), "Row 2 has 6 cells under 5"),
        ("rrs2e", f"Females\n{HEADINGS}{YEARS}\nMales\n{HEADINGS}{YEARS}", "2010 appears twice"),
        (
            "rrs2e",
            HEADINGS.replace("Wild parents,Hatchery parents", "Wild females,Hatchery males")
            + YEARS,
            "mix females and males",
        ),
        ("rrs2e", "Year,Origin,rs\n2010,W,3\n,W,0\n,H,1\n,H,0\n", "Put the year in every row"),
        (
            "rickershift",
            "Year,Spawners,Recruits,Notes\n2006,7,8,\n2007,7,8,\n2008,1,200,900,\n",
            "Row 4 has 5 cells",
        ),
    ],
)
def test_a_file_of_another_shape_is_refused(tool, content, message):
    with pytest.raises(TableError, match=message):
        read(content, tool)


def test_a_guessed_code_page_is_pointed_out_and_a_stray_byte_does_not_spoil_utf_8():
    table = "Group,HOS,Mark rate,Tag rate\nÄlvkarleby Ö å,10,1,1\n"
    guessed = read(table.encode("cp1252"), "hatchmark2")
    assert "read as cp1252" in guessed.warnings[0]
    assert read(table.encode() + b"\xff", "hatchmark2").columns == guessed.columns
