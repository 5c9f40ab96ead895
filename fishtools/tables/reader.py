"""Files in, one table out: the single reader behind every table input."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from .extract import extract
from .files import sheets_of
from .filters import RowFilter
from .header import Header, best_header, position_of
from .matching import Matching, Question, check_shape, has_row_names, match_columns
from .numbers import quoted
from .screening import check_unique
from .sheets import MAX_BYTES, MAX_FILES, MAX_ROWS, TOO_LARGE, TableError
from .values import MARKS
from .wanted import Layout, mid_sentence

_MOST_SHEETS = 20
_MANY = "More than one sheet could hold the table."


@dataclass(frozen=True)
class File:
    name: str
    content: bytes


@dataclass(frozen=True)
class Options:
    """The user's answers. `columns` maps a wanted column's name to a heading."""

    columns: Mapping[str, str] = field(default_factory=dict)
    only: Sequence[str] = ()
    sheet: str = ""
    layout: str = ""
    decimal: str = ""
    # Stop to show the columns even when nothing is in doubt.
    preview: bool = False


@dataclass
class Table:
    """The usable rows of all the files. `places` has each row's file name and row number."""

    layout: Layout
    columns: dict[str, list[Any]] = field(default_factory=dict)
    places: list[tuple[str, int]] = field(default_factory=list)
    headings: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def where(self, name: str, value: object) -> "Table":
        keep = [row for row, cell in enumerate(self.columns[name]) if cell == value]
        columns = {each: [column[row] for row in keep] for each, column in self.columns.items()}
        return Table(self.layout, columns, [self.places[row] for row in keep], self.headings)


@dataclass
class NeedsChoice(Exception):
    """The file can be read once the user answers. The rest is what a preview shows."""

    file: str
    questions: Sequence[Question]
    headers: Sequence[Header]
    matching: Matching | None = None

    def __str__(self) -> str:
        return " ".join(map(str, self.questions))


def _header(file: File, layouts: Sequence[Layout], options: Options) -> Header:
    sheets = sheets_of(file.content)
    tables = [sheets] if sheets and sheets[0].delimiter else [[sheet] for sheet in sheets]
    if (options.sheet or len(sheets) > _MOST_SHEETS) and sheets and sheets[0].name:
        names = [sheet.name for sheet in sheets]
        if not options.sheet or (position := position_of(options.sheet, names)) is None:
            problem = f"There is no sheet {quoted(options.sheet)}." if options.sheet else _MANY
            raise NeedsChoice(file.name, [Question("sheet", problem, names)], [])
        tables = [tables[position]]
    headers = [h for each in tables if (h := best_header(each, layouts, options.columns))]
    headers = [header for header in headers if header.sample]
    headers = [header for header in headers if not header.sheet.hidden] or headers
    headers = [header for header in headers if header.is_complete] or headers
    if not headers:
        raise TableError("There are no rows of data in it.")
    if len(headers) > 1:
        names = [header.sheet.name for header in headers]
        question = Question("sheet", _MANY, names)
        raise NeedsChoice(file.name, [question], headers)
    if len(headers[0].texts) < 2:
        raise TableError(
            "It has only one column. Separate the columns with commas, semicolons, tabs or spaces."
        )
    return headers[0]


def _columns_note(header: Header, matching: Matching) -> str:
    parts = []
    for wanted in header.layout.wanted:
        if wanted.name in matching.positions:
            heading = quoted(header.names[matching.positions[wanted.name]])
            others = ", ".join(map(quoted, matching.passed_over.get(wanted.name, [])[:3]))
            parts.append(
                f"{heading} as {mid_sentence(wanted.label)}{f' (not {others})' if others else ''}"
            )
    return f"Columns used: {'; '.join(parts)}."


def _read_file(
    file: File, layouts: Sequence[Layout], options: Options, rows_allowed: int
) -> tuple[Table, int]:
    header = _header(file, layouts, options)
    if named_rows := has_row_names(header):
        header.texts.insert(0, "")
    layout, matching = header.layout, match_columns(header, options.columns)
    positions, questions = matching.positions, list(matching.questions)
    row_filter = RowFilter(header, options.only, rows_allowed)
    if row_filter.not_understood or (options.only and not next(row_filter.rows(), None)):
        questions.append(row_filter.unmatched_question())
    elif layout.key and layout.key[0] in positions:
        key = [positions[name] for name in layout.key if name in positions]
        questions += filter(None, [row_filter.stacked_question(key, list(positions.values()))])
    if questions or options.preview:
        raise NeedsChoice(file.name, questions, [header], matching)

    check_shape(header, matching)
    found = extract(header, positions, row_filter.rows(), MARKS.get(options.decimal))
    if found.questions:
        raise NeedsChoice(file.name, found.questions, [header], matching)
    columns_note = _columns_note(header, matching)
    if not found.rows:
        raise TableError(
            " ".join(["No row can be used.", columns_note, *found.notes, *found.warnings])
        )
    sheet = f" of sheet {quoted(header.sheet.name)}" if header.sheet.name else ""
    summary = [f"{len(found.rows):,} of {row_filter.rows_read:,} rows{sheet} used."]
    if options.only:
        summary.append(f"Only rows with {' and '.join(options.only)} were kept.")
    if named_rows:
        summary.append("The first column has no heading, and was taken as row names.")
    if header.rows_above:
        summary.append(f"What is above the headings in row {header.row} was skipped.")
    table = Table(
        layout,
        found.columns,
        [(file.name, row) for row in found.rows],
        {name: header.names[position] for name, position in positions.items()},
        [f"{file.name}: {' '.join(summary + found.notes)}", columns_note],
        [f"{file.name}: {warning}" for warning in found.warnings] + matching.warnings,
    )
    if header.sheet.code_page and not all(
        label.isascii() for label in found.columns.get("group", ())
    ):
        table.warnings.append(
            f"The file does not say how its letters are encoded, and was read as "
            f"{header.sheet.code_page}. If the names look wrong, save it as CSV UTF-8."
        )
    if layout.is_one_stock:
        table.warnings += row_filter.mixed_stocks_warning(list(positions.values()))
    return table, row_filter.rows_read


def _joined(tables: Sequence[Table]) -> Table:
    first = tables[0]
    joined = Table(first.layout, headings=first.headings)
    for table in tables:
        if table.layout is not first.layout or table.columns.keys() != first.columns.keys():
            raise TableError(
                f"{first.places[0][0]} and {table.places[0][0]} do not have the same columns. "
                f"{first.notes[-1]} {table.notes[-1]}"
            )
        for name, column in table.columns.items():
            joined.columns.setdefault(name, []).extend(column)
        joined.places += table.places
    joined.notes = list(dict.fromkeys([t.notes[-1] for t in tables] + [t.notes[0] for t in tables]))
    joined.warnings = list(dict.fromkeys(warning for t in tables for warning in t.warnings))
    return joined


def _check_options(layouts: Sequence[Layout], options: Options) -> None:
    for name, given, allowed in (
        ("decimal", options.decimal, list(MARKS)),
        ("layout", options.layout, [layout.name for layout in layouts]),
    ):
        if given and given not in allowed:
            raise TableError(f"{name} must be {' or '.join(allowed)}, not {quoted(given)}.")


def read_table(files: Sequence[File], layouts: Sequence[Layout], options: Options) -> Table:
    """Read files that hold one of the layouts. Raises `TableError` or `NeedsChoice`."""
    if sum(len(file.content) for file in files) > MAX_BYTES:
        raise TableError(TOO_LARGE)
    if not 0 < len(files) <= MAX_FILES:
        raise TableError(f"Give from 1 to {MAX_FILES} files.")
    if len({file.content for file in files}) < len(files):
        raise TableError("Two of the files are the same, so their fish would count twice.")
    _check_options(layouts, options)
    picked = [each for each in layouts if options.columns.keys() <= {w.name for w in each.wanted}]
    layouts = [each for each in layouts if each.name == options.layout] or picked or layouts
    tables, rows_allowed = [], MAX_ROWS
    for file in files:
        try:
            table, rows_read = _read_file(file, layouts, options, rows_allowed)
        except TableError as error:
            raise TableError(f"{file.name}: {error}") from None
        tables.append(table)
        rows_allowed -= rows_read
    table = _joined(tables)
    check_unique(table.layout, table.columns)
    return table
