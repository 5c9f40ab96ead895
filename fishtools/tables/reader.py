"""Files in, one table out: the single reader behind every table input."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from .extract import extract
from .filters import RowFilter
from .header import Header, Pick, best_header, is_number, picked_positions, position_of
from .matching import Matching, Question, match_columns
from .numbers import counted, quoted
from .screening import check_unique
from .shape import align, check_shape
from .sheets import MAX_BYTES, MAX_FILES, MAX_ROWS, TOO_LARGE, TableError
from .table import File, NeedsChoice, Options, Table
from .values import MARKS
from .wanted import Layout, mid_sentence

_MOST_SHEETS = 20
_MANY = "More than one sheet could hold the table."


def _has_numbers(header: Header) -> bool:
    """A sheet of notes has few numbers or none."""
    return 2 * sum(any(map(is_number, cells)) for _, cells in header.sample) >= len(header.sample)


def header_of(file: File, layouts: Sequence[Layout], options: Options) -> Header:
    sheets = file.sheets
    tables = [sheets] if sheets and sheets[0].delimiter else [[sheet] for sheet in sheets]
    if (options.sheet or len(sheets) > _MOST_SHEETS) and sheets and sheets[0].name:
        names = [sheet.name for sheet in sheets]
        if not options.sheet or (position := position_of(options.sheet, names)) is None:
            problem = f"There is no sheet {quoted(options.sheet)}." if options.sheet else _MANY
            raise NeedsChoice(file.name, [Question("sheet", problem, names)], [])
        tables = [tables[position]]
    headers: list[Header] = []
    errors = {}
    for each in tables:
        try:
            headers += filter(None, [best_header(each, layouts, options.columns)])
        except TableError as error:
            errors[each[0].name] = error
    if errors and not any(header.is_complete for header in headers):
        raise next(iter(errors.values()))
    headers = [header for header in headers if header.sample]
    headers = [header for header in headers if not header.sheet.hidden] or headers
    headers = [header for header in headers if header.is_complete] or headers
    headers = [header for header in headers if _has_numbers(header)] or headers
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
    return replace(headers[0], unopened_sheets=list(errors))


def _columns_note(header: Header, matching: Matching) -> str:
    parts = []
    for wanted in header.layout.wanted:
        if heading := matching.heading(wanted.name, header.names):
            if positions := matching.sums.get(wanted.name):
                heading = ", ".join(quoted(header.names[at]) for at in positions[:30])
            else:
                heading = quoted(heading)
            heading = f"{heading}, added up," if positions and wanted.adds_parts else heading
            others = ", ".join(map(quoted, matching.passed_over.get(wanted.name, [])[:3]))
            parts.append(
                f"{heading} as {mid_sentence(wanted.label)}{f' (not {others})' if others else ''}"
            )
    return f"Columns used: {'; '.join(parts)}."


def _read_file(
    file: File, header: Header, options: Options, rows_allowed: int
) -> tuple[Table, int]:
    named_rows = align(header)
    layout, matching = header.layout, match_columns(header, options.columns)
    positions, questions = matching.positions, list(matching.questions)
    row_filter = RowFilter(header, options.only, rows_allowed)
    if row_filter.not_understood or (options.only and not next(row_filter.rows(), None)):
        questions.append(row_filter.unmatched_question())
    elif layout.key and layout.key[0] in positions:
        key = [positions[name] for name in layout.key if name in positions]
        questions += filter(None, [row_filter.stacked_question(key, matching.used)])
    elif layout.asks_for_stock:
        questions += filter(None, [row_filter.named_stocks_question(matching.used)])
    if questions or options.preview:
        raise NeedsChoice(file.name, questions, [header], matching)

    check_shape(header, matching)
    found = extract(header, matching, row_filter.rows(), MARKS.get(options.decimal))
    if found.questions:
        raise NeedsChoice(file.name, found.questions, [header], matching)
    columns_note = _columns_note(header, matching)
    if not found.rows:
        raise TableError(
            " ".join(["No row can be used.", columns_note, *found.notes, *found.warnings])
        )
    sheet = f" of sheet {quoted(header.sheet.name)}" if header.sheet.name else ""
    summary = [f"{len(found.rows):,} of {counted(row_filter.rows_read, 'row')}{sheet} used."]
    if options.only:
        summary.append(f"Only rows with {' and '.join(options.only)} were kept.")
    if named_rows:
        summary.append("The first column has no heading, and was assumed to hold row names.")
    if header.rows_above:
        summary.append(f"What is above the headings in row {header.row} was skipped.")
    if header.unopened_sheets:
        names = ", ".join(map(quoted, header.unopened_sheets))
        noun = "sheet" if len(header.unopened_sheets) == 1 else "sheets"
        found.warnings.append(f"Passed over, as too large to open: {noun} {names}.")
    table = Table(
        layout,
        found.columns,
        [(file.name, row) for row in found.rows],
        {name: matching.heading(name, header.names) for name in (*positions, *matching.sums)},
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
    rows_read = row_filter.rows_read
    table.warnings += row_filter.flag_warning(set(found.rows))
    if layout.is_one_stock:
        table.warnings += row_filter.mixed_stocks_warning(matching.used)
        table.subject = row_filter.subject(matching.used)
    return table, rows_read


def _joined(tables: Sequence[Table]) -> Table:
    first = tables[0]
    needed = {wanted.name for wanted in first.layout.wanted if not wanted.is_incidental}
    joined = Table(first.layout, {name: [] for table in tables for name in table.columns})
    for table in tables:
        if table.layout is not first.layout or needed & (
            table.columns.keys() ^ first.columns.keys()
        ):
            raise TableError(
                f"{first.places[0][0]} and {table.places[0][0]} do not have the same columns. "
                f"{first.notes[-1]} {table.notes[-1]}"
            )
        for name, column in joined.columns.items():
            column += table.columns.get(name) or [None] * len(table.places)
        joined.places += table.places
        joined.headings = table.headings | joined.headings
    joined.notes = list(dict.fromkeys([t.notes[-1] for t in tables] + [t.notes[0] for t in tables]))
    joined.warnings = list(dict.fromkeys(warning for t in tables for warning in t.warnings))
    joined.subject = first.subject if all(t.subject == first.subject for t in tables) else ""
    return joined


def _check_options(layouts: Sequence[Layout], options: Options) -> None:
    for name, given, allowed in (
        ("decimal", options.decimal, list(MARKS)),
        ("layout", options.layout, [layout.name for layout in layouts]),
    ):
        if given and given not in allowed:
            raise TableError(f"{name} must be {' or '.join(allowed)}, not {quoted(given)}.")


def check_request(files: Sequence[File], layouts: Sequence[Layout], options: Options) -> None:
    if sum(len(file.content) for file in files) > MAX_BYTES:
        raise TableError(TOO_LARGE)
    if not 0 < len(files) <= MAX_FILES:
        raise TableError(f"Give from 1 to {MAX_FILES} files.")
    if len({file.content for file in files}) < len(files):
        raise TableError("Two of the files are the same, so their fish would count twice.")
    _check_options(layouts, options)


@contextmanager
def naming(file: File) -> Iterator[None]:
    try:
        yield
    except TableError as error:
        raise TableError(f"{file.name}: {error}") from None


def _options_for(header: Header, everywhere: Sequence[Header], options: Options) -> Options:
    """An option is for the files that have its heading. If none has, each asks about it."""

    def applies(has: Callable[[Header], bool]) -> bool:
        return has(header) or not any(map(has, everywhere))

    def has_condition(condition: str) -> Callable[[Header], bool]:
        return lambda each: not RowFilter(each, [condition]).not_understood

    def has_pick(pick: Pick) -> Callable[[Header], bool]:
        return lambda each: None not in picked_positions(pick, each.names)

    return replace(
        options,
        only=[condition for condition in options.only if applies(has_condition(condition))],
        columns={name: pick for name, pick in options.columns.items() if applies(has_pick(pick))},
    )


def read_alike(
    found: Sequence[tuple[File, Header]], everywhere: Sequence[Header], options: Options
) -> Table:
    """Files of one layout, as one table."""
    tables, rows_allowed = [], MAX_ROWS
    for file, header in found:
        with naming(file):
            own_options = _options_for(header, everywhere, options)
            table, rows_read = _read_file(file, header, own_options, rows_allowed)
        tables.append(table)
        rows_allowed -= rows_read
    table = _joined(tables)
    check_unique(table.layout, table.columns)
    return table


def headers_of(
    files: Sequence[File], layouts: Sequence[Layout], options: Options
) -> list[tuple[File, Header]]:
    found = []
    for file in files:
        with naming(file):
            found.append((file, header_of(file, layouts, options)))
    return found


def read_table(files: Sequence[File], layouts: Sequence[Layout], options: Options) -> Table:
    """Read files that hold one of the layouts. Raises `TableError` or `NeedsChoice`."""
    check_request(files, layouts, options)
    picked = [each for each in layouts if options.columns.keys() <= {w.name for w in each.wanted}]
    layouts = [each for each in layouts if each.name == options.layout] or picked or layouts
    found = headers_of(files, layouts, options)
    return read_alike(found, [header for _, header in found], options)
