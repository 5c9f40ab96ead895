"""The reader on small simulated files that have the quirks of real ones."""

import io
import zipfile
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fishtools.tables import File, NeedsChoice, Options, TableError, read_table
from tests.support import TOOLS
from tests.tables.workbooks import workbook

FILES = Path(__file__).parent / "files"
HEADINGS = ["Year", "Spawners", "Recruits"]
ROWS = [
    [2001, 1200, 3400.5],
    [2002, 850, 2900],
    [2003, 2150, 4125],
    [2004, 640, 1980],
    [2005, 1730, 3610],
]
SERIES = dict(
    zip(("brood_year", "spawners", "recruits"), map(list, zip(*ROWS, strict=True)), strict=True)
)


def lines(separator=",", headings=HEADINGS, write=str):
    rows = [headings, *([str(year), *map(write, rest)] for year, *rest in ROWS)]
    return "".join(separator.join(row) + "\n" for row in rows)


CLEAN = lines()


def read(content, tool="rickershift", **options):
    layouts = [source.layout for source in TOOLS[tool].file_sources]
    content = content.encode() if isinstance(content, str) else content
    return read_table([File("data", content)], layouts, Options(**options))


def european(number):
    return f"{number:,}".translate(str.maketrans(",.", ".,"))


SAME_TABLE = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": lines("\t").encode("utf-16"),
    "UTF-16 unmarked": CLEAN.encode("utf-16-be"),
    "Windows code page": lines(";", ["Année", "Spawners", "Recruits"]).encode("cp1252"),
    "old Mac lines": CLEAN.replace("\n", "\r"),
    "spaces": lines(" "),
    "aligned spaces": lines("    ", ["Brood year", "Total spawners", "Recruits"]),
    "comma and space": lines(", ", ["Brood year", "Spawners (fish)", "Adult recruits"]),
    "decimal commas": lines(";", write=european),
    "decimal commas and spaces": lines(" ", write=european),
    "quoted thousands": lines(write=lambda number: f'"{number:,}"'),
    "tabs and thousands": lines("\t", write=lambda number: f"{number:,}"),
    "case and spacing": lines(",", [" BROOD_YEAR ", "spawners", "RECRUITS"]),
    "symbols": lines(",", ["BY", "S", "R"]),
    "order and extras": "Recruits,R/S,Note,Year,Spawners SE,Spawners\n"
    + "".join(f'{r},2,"a, b\nc",{y},9,{s}\n' for y, s, r in ROWS),
    "titles": "sep=,\nYear, spawners, recruits\nSource: simulated in 2020\n\n" + CLEAN,
    "blank rows": CLEAN.replace("\n", "\n\n,,\n"),
    "units row": CLEAN.replace("Recruits\n", "Recruits\n,fish,fish\n"),
    "totals": CLEAN + "Total,6570,16015.5\n",
    "unlabelled totals": CLEAN + ",6570,16015.5\n",
    "footnote": CLEAN + "* counts, from the weir, are rough, mostly\n",
    "long notes": lines("\t") + "Counts, as ever, are rough\n" * 9,
    "repeated headings": CLEAN.replace("2003", "Year,Spawners,Recruits\n2003"),
    "R row names": "Year Spawners Recruits\n"
    + "".join(f'"{i}" {y} {s} {r}\n' for i, (y, s, r) in enumerate(ROWS, 1)),
    "R write.csv": '"","Year","Spawners","Recruits"\n'
    + "".join(f'"{i}",{y},{s},{r}\n' for i, (y, s, r) in enumerate(ROWS, 1)),
    "trailing separators": CLEAN.replace("\n", ",\n").replace(",\n", "\n", 1),
    "missing values": CLEAN + "2006,NA,5\n2007,,5\n2008,-99,5\n2009,7,-99.0\n",
    "xlsx": workbook(Notes=[["Simulated"]], Data={2: HEADINGS, **dict(enumerate(ROWS, 4))}),
    "xlsx text": workbook(Data=[HEADINGS, *([str(cell) for cell in row] for row in ROWS)]),
    "hidden sheet": workbook(hidden=["Old"], Data=[HEADINGS, *ROWS], Old=[HEADINGS, [1, 2, 3]]),
    "xls": (FILES / "simulated-series.xls").read_bytes(),
    "ods": (FILES / "simulated-series.ods").read_bytes(),
}


@pytest.mark.parametrize("content", SAME_TABLE.values(), ids=SAME_TABLE)
def test_an_untidy_file_gives_the_same_table(content):
    assert read(content).columns == SERIES


@pytest.mark.parametrize("separator", ["\t", ", "])
def test_spaces_inside_headings_are_not_taken_for_the_separator(separator):
    rows = [
        ["Fish ID", "Sample Year", "Otolith Mark", "origin", "n"],
        *[["7", "2014", "NO", "W", "3"]] * 3,
    ]
    assert read("\n".join(map(separator.join, rows)), "rrs2e").columns["offspring"] == [3, 3, 3]


def test_the_notes_name_the_columns_used_and_the_rows_left_out():
    rows = {1: [*HEADINGS, "Adults"], 3: [*ROWS[0], 7], 4: [2002, "NA", 5], 6: ["Total", 9, 9]}
    table = read(workbook(Data=rows | dict(enumerate(ROWS[2:], 7))))
    assert table.notes == [
        "Columns used: “Year” as brood year; “Spawners” as spawners (not “Adults”); "
        "“Recruits” as recruits.",
        "data: 4 of 6 rows of sheet “Data” used. Left out row 5 (2002): the value of spawners is "
        "missing. Left out row 7: a total or summary.",
    ]


def test_an_unlabelled_row_of_sums_is_left_out_only_when_that_is_sure():
    table = "Year,Sw,Sh,n\n2001,10,20,30\n2002,11,21,31\n,21,41,61\n"
    assert read(table, "rrs2").columns["progeny"] == [30, 31]
    unsure = read("Sw,Sh,n\n10,20,30\n10,20,30\n20,40,60\n", "rrs2")
    assert unsure.columns["progeny"] == [30, 30, 60]
    assert "Row 4 equals the sum" in unsure.warnings[0]


def test_a_run_called_sum_is_not_a_total():
    assert read("run,year,origin,rs\nSUM,2010,H,3\nSUM,2010,W,0\nMean,,W,1\n", "rrs2e").columns[
        "offspring"
    ] == [3, 0]


def questions(content, **options):
    with pytest.raises(NeedsChoice) as needs:
        read(content, **options)
    return {question.option: list(question.candidates) for question in needs.value.questions}


def test_stacked_stocks_and_rival_columns_are_asked_about_together():
    content = "Unit,Year,rec4,total rec,Spawners\n" + "".join(
        f"{unit},{y},{r / 2},{r * scale},{s}\n"
        for unit, scale in (("A", 3), ("B=2", 1))
        for y, s, r in ROWS
    )
    assert questions(content) == {
        "column_recruits": ["rec4", "total rec"],
        "only": ["Unit=A", "Unit=B=2"],
    }
    assert read(content, columns={"recruits": "Total Rec"}, only=["unit=b=2"]).columns == SERIES
    assert questions(content, columns={"recruits": "rec4"}, only=["Unit=C"]) == {
        "only": ["Unit=A", "Unit=B=2"]
    }


def test_stocks_that_share_no_year_are_pointed_out():
    content = "Stream,Year,Spawners,Recruits\n" + "".join(
        f"{'AB'[y > 2003]},{y},{s},{r}\n" for y, s, r in ROWS
    )
    assert "2 different values of “Stream”" in read(content).warnings[0]


def test_two_possible_sheets_are_asked_about():
    content = workbook(North=[HEADINGS, [1, 2, 3]], South=[HEADINGS, *ROWS])
    assert questions(content) == questions(content, sheet="East") == {"sheet": ["North", "South"]}
    assert read(content, sheet="South").columns == SERIES


def test_a_table_without_headings_is_read_once_its_columns_are_chosen():
    content = CLEAN.split("\n", 1)[1]
    assert questions(content)["column_spawners"] == ["Column 2", "Column 3", "Column 1"]
    picks = {name: f"Column {position}" for position, name in enumerate(SERIES, 1)}
    assert read(content, columns=picks).columns == SERIES


def test_a_decimal_mark_that_nothing_settles_is_asked_about_or_pointed_out():
    content = "Year;Spawners;Recruits\n2001;1,200;3,400\n2002;1,850;2,900\n"
    assert questions(content) == {"decimal": ["point", "comma"]}
    assert read(content, decimal="comma").columns["spawners"] == [1.2, 1.85]
    with_points = read(content.replace(",", "."))
    assert with_points.columns["spawners"] == [1200, 1850]
    assert "“1.200” was read as 1200" in with_points.warnings[0]


def packed(size):
    content = io.BytesIO()
    with (
        zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive,
        archive.open("a", "w") as member,
    ):
        for _ in range(size):
            member.write(bytes(2**20))
    return content.getvalue()


REFUSED = {
    "a PDF": lambda: b"%PDF-1.7 ...",
    "an image": lambda: b"\x89PNG\r\n",
    "damaged": lambda: workbook(Data=[HEADINGS, *ROWS])[:900],
    "not a workbook": lambda: packed(1),
    "web page": lambda: "<html><table></table></html>",
    "no rows of data": lambda: "",
    "only one column": lambda: "Spawners\n1\n2\n",
    "row 3, “850ish” under “Spawners” is not a number": lambda: CLEAN.replace("850", "850ish"),
    "Row 2 has 4 cells under 3 headings": lambda: CLEAN.replace("1200", "1,200"),
    "Row 2 has 4 cells": lambda: "Year,Spawners,Recruits\n2001,1,200,50\n2002,1,300,60\n",
    "Row 3 has 2 cells": lambda: lines(" ").replace("850", ""),
    "Row 3 opens a quotation mark": lambda: CLEAN.replace("2900", '"2900'),
    "holds percentages": lambda: CLEAN.replace("850", "85%"),
    "200,000 rows": lambda: CLEAN + "x,1,1\n" * 200_000,
    "500 columns": lambda: CLEAN.replace("\n", ",1" * 500 + "\n"),
    "20 MB": lambda: b"1" * (20 * 2**20 + 1),
    "200 MB unpacked": lambda: packed(201),
    "too large to open": lambda: workbook(Data={0: HEADINGS, 1_000_000: [None] * 16_000 + [1]}),
}


@pytest.mark.parametrize("message", REFUSED)
def test_what_cannot_be_read_gets_a_message_that_names_the_cause(message):
    with pytest.raises(TableError, match=message):
        read(REFUSED[message]())


def table_or_message(content, tool):
    try:
        table = read(content, tool)
    except (TableError, NeedsChoice) as refusal:
        return len(str(refusal)) > 10
    return {len(column) for column in table.columns.values()} == {len(table.places)} != {0}


PIECES = [
    *HEADINGS,
    "origin",
    "rs",
    "sex",
    "H",
    "W",
    "F",
    "NA",
    "Total",
    "1",
    "2001",
    "1,200",
    "0.5",
    "1e999",
    "²",
    *',,;\t \n\n"%',
]


@settings(max_examples=400)
@given(
    st.binary() | st.lists(st.sampled_from(PIECES)).map("".join),
    st.sampled_from(["rickershift", "rrs2e"]),
)
def test_any_bytes_give_a_table_or_a_message(content, tool):
    assert table_or_message(content, tool)


@given(st.sampled_from(list(SAME_TABLE.values())), st.data())
def test_a_damaged_file_gives_a_table_or_a_message(content, data):
    content = bytearray(content.encode() if isinstance(content, str) else content)
    for _ in range(3):
        at = data.draw(st.integers(0, len(content) - 1))
        content[at : at + 1] = data.draw(st.binary(min_size=1, max_size=2))
    assert table_or_message(bytes(content), "rickershift")
