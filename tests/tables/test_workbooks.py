"""Simulated workbooks, read as a spreadsheet shows them."""

import datetime
import io
import zipfile

import pytest

from fishtools.tables import TableError
from tests.tables.test_reader import FILES, HEADINGS, ROWS, SERIES, read
from tests.tables.workbooks import workbook

GROUPS = [["Group", "HOS", "Mark rate (%)", "Tag rate"], ["A", 10, 25, 0.5], ["B", 20, 50, 0.5]]


def series(adjust):
    return workbook(adjust=adjust, Data=[HEADINGS, *ROWS])


def merge(sheet, cells, value):
    sheet.merge_range(cells, "", None)
    sheet.write(cells.split(":")[0], value)


def dates(book, sheet):
    days = [datetime.date(year, 1, 1) for year, *_ in ROWS]
    sheet.write_column("A2", days, book.add_format({"num_format": "yyyy"}))


REFUSED = {
    "cell C3.*#REF!.* an error": lambda _, s: s.write_formula("C3", "=X", None, "#REF!"),
    "cell A3.*#DIV/0!": lambda _, s: [
        s.write_formula(2, at, "=1/0", None, "#DIV/0!") for at in range(3)
    ],
    "cell B4.*“TRUE”.*not a number": lambda _, s: s.write("B4", True),
    "cell C2.*never been calculated. Open": lambda _, s: s.write_formula("C2", "=B2*2", None, ""),
    "cell C5.*never been calculated": lambda _, s: s.write_formula("C5", "=B5*2"),
    "Rows 2 to 3 share one merged count": lambda _, s: merge(s, "C2:C3", 6300),
    "years holds dates": dates,
}


@pytest.mark.parametrize("message", REFUSED)
def test_what_a_spreadsheet_shows_is_not_a_count_is_refused_by_its_cell(message):
    with pytest.raises(TableError, match=message):
        read(series(REFUSED[message]))


def test_a_table_away_from_the_corner_has_its_cells_named_rightly():
    def adjust(_, sheet):
        sheet.write_formula("E6", "=X", None, "#REF!")

    rows = {3 + row: [None, None, *cells] for row, cells in enumerate([HEADINGS, *ROWS])}
    with pytest.raises(TableError, match=r"cell E6.*Recruits"):
        read(workbook(adjust=adjust, Data=rows))


HARMLESS = {
    "a calculated formula": lambda _, s: s.write_formula("B3", "=800+50", None, 850),
    "an error in another column": lambda _, s: s.write_formula("E3", "=X", None, "#REF!"),
    "rounding noise": lambda _, s: s.write("A3", 2002.0000000000002),
}


@pytest.mark.parametrize("adjust", HARMLESS.values(), ids=HARMLESS)
def test_what_looks_right_in_a_spreadsheet_is_read(adjust):
    assert read(series(adjust)).columns == SERIES


def test_rows_hidden_by_a_filter_are_used_and_counted():
    table = read(series(lambda _, s: [s.set_row(row, options={"hidden": True}) for row in (1, 2)]))
    assert table.columns == SERIES
    assert "2 of the rows used are hidden" in table.warnings[0]


@pytest.mark.parametrize(("code", "rates"), [("0.0%", [0.25, 0.5]), ('0"%"', [25, 50])])
def test_a_percent_format_and_a_merged_rate(code, rates):
    def adjust(book, sheet):
        sheet.write_column("C2", rates, book.add_format({"num_format": code}))
        merge(sheet, "D2:D3", 0.7)

    columns = read(workbook(adjust=adjust, Data=GROUPS), "hatchmark2").columns
    assert (columns["mark_rate"], columns["tag_rate"]) == ([0.25, 0.5], [0.7, 0.7])


def test_a_merged_label_fills_its_rows():
    rows = [["origin", "rs"], ["W", 0], [None, 3], ["H", 1], ["H", 2]]
    content = workbook(adjust=lambda _, sheet: merge(sheet, "A2:A3", "W"), Data=rows)
    assert read(content, "rrse").columns["origin"] == ["wild"] * 2 + ["hatchery"] * 2


@pytest.mark.parametrize(
    "other",
    [
        [[1] * 600],
        {0: ["Notes"], 1_000_000: [None] * 16_000 + [1]},
        [["Year", "Spawners", "Recruits"], ["The brood year", "At the weir", "All ages"]],
    ],
    ids=["too wide", "a far cell", "notes"],
)
def test_another_sheet_does_not_block_the_table(other):
    assert read(workbook(Other=other, Data=[HEADINGS, *ROWS])).columns == SERIES


def ods_groups():
    def text(words):
        shown = f"<text:p>{words}</text:p>"
        return f'<table:table-cell office:value-type="string">{shown}</table:table-cell>'

    def number(value, kind="float", more=""):
        return f'<table:table-cell office:value-type="{kind}" office:value="{value}" {more}/>'

    def sheet(name, count):
        rows = [
            ("", "".join(map(text, GROUPS[0]))),
            ("", text("A") + number(10) + number(0.25, "percentage") + number(0.5, more=spanning)),
            (hidden, text("B") + count + number(0.5, "percentage") + "<table:covered-table-cell/>"),
        ]
        body = "".join(f"<table:table-row {a}>{cells}</table:table-row>" for a, cells in rows)
        return f'<table:table table:name="{name}">{body}</table:table>'

    spanning, hidden = 'table:number-rows-spanned="2"', 'table:visibility="filter"'
    error = text("#REF!").replace("cell ", 'cell calcext:value-type="error" ')
    sheets, content = sheet("Good", number(20)) + sheet("Bad", error), io.BytesIO()
    with (
        zipfile.ZipFile(FILES / "simulated-series.ods") as old,
        zipfile.ZipFile(content, "w") as new,
    ):
        for name in ("mimetype", "META-INF/manifest.xml"):
            new.writestr(name, old.read(name))
        new.writestr("content.xml", f"<office:spreadsheet>{sheets}</office:spreadsheet>")
    return content.getvalue()


@pytest.mark.parametrize("kind", ["xls", "ods"])
def test_the_other_formats_show_the_same(kind):
    content = ods_groups() if kind == "ods" else (FILES / "simulated-groups.xls").read_bytes()
    table = read(content, "hatchmark2", sheet="Good")
    assert (table.columns["mark_rate"], table.columns["tag_rate"]) == ([0.25, 0.5], [0.5, 0.5])
    assert "1 of the rows used is hidden" in table.warnings[0]
    with pytest.raises(TableError, match=r"cell B3.* an error"):
        read(content, "hatchmark2", sheet="Bad")
