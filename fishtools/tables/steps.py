"""One file taken through the three steps: open, suggest, apply."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from itertools import islice

from .apply.table import Application
from .numbers import counted, listed, quoted
from .open.files import File
from .open.grid import Grid, grid_of
from .open.selection import Selection, condition_in
from .review import Account, Doubt, FileReview, LeftOut
from .sheets import TableError
from .suggest import checks, whole_sheet
from .suggest.columns import picked_positions
from .suggest.layouts import choose_sheet, header_rows_of
from .suggest.reading import Suggestion
from .table import NO_COLUMN, Options, Pick, Table
from .wanted import Layout, mid_sentence

_ROWS_SHOWN, _LONGEST_CELL = 12, 60


@contextmanager
def naming(file: File) -> Iterator[None]:
    try:
        yield
    except TableError as error:
        raise TableError(f"{file.name}: {error}") from None


@dataclass
class Opened:
    file: File
    grid: Grid
    doubts: list[Doubt]
    # Why the rows that were given as headings could not be.
    error: str = ""


def open_file(file: File, layouts: Sequence[Layout], options: Options) -> Opened:
    with naming(file):
        choice = choose_sheet(file, layouts, options)
        grid, error = grid_of(choice.sheet, header_rows_of(options)), ""
        if options.header_rows and not (
            grid.numbers and set(grid.header_rows) <= dict(grid.top).keys()
        ):
            error = f"There is no table under row {options.header_rows}."
            grid = grid_of(choice.sheet, None)
        if not grid.numbers:
            if len(file.sheets) == 1 or choice.sheet.delimiter:
                raise TableError("There are no rows of data in it.")
            error = f"There are no rows of data in sheet {quoted(choice.sheet.name)}."
    return Opened(file, grid, choice.doubts, error)


def _own_pick(pick: Pick, grid: Grid, everywhere: Sequence[Grid]) -> Pick | None:
    def has(each: Grid, pick: Pick) -> bool:
        return None not in picked_positions(pick, each)

    if pick == NO_COLUMN or has(grid, pick):
        return pick
    if any(has(each, pick) for each in everywhere):
        return None
    # No file has them all, so they are what different files call one column.
    names = [pick] if isinstance(pick, str) else pick
    own = [name for name in names if has(grid, name)]
    if len(own) <= 1 and all(any(has(each, name) for each in everywhere) for name in names):
        return own[0] if own else None
    return pick


def options_for(grid: Grid, everywhere: Sequence[Grid], options: Options) -> Options:
    """An option is for the files that have its heading. If none has, each asks about it."""
    picks = {name: _own_pick(pick, grid, everywhere) for name, pick in options.columns.items()}
    return replace(
        options,
        columns={name: pick for name, pick in picks.items() if pick is not None},
        only=[
            condition
            for condition in options.only
            if condition_in(grid, condition)
            or not any(condition_in(g, condition) for g in everywhere)
        ],
        pool=[
            heading
            for heading in options.pool
            if grid.position(heading) is not None
            or all(g.position(heading) is None for g in everywhere)
        ],
    )


@dataclass
class Outcome:
    """What came of one file. `table` is None where a doubt blocks or there is an error."""

    review: FileReview
    reading: Options
    doubts: list[Doubt] = field(default_factory=list)
    error: str = ""
    table: Table | None = None


def _shown(rows: Iterator[tuple[int, Sequence[str]]]) -> list[tuple[int, list[str]]]:
    return [(n, [cell[:_LONGEST_CELL] for cell in row]) for n, row in islice(rows, _ROWS_SHOWN)]


def _file_review(opened: Opened, suggestion: Suggestion, layouts: Sequence[Layout]) -> FileReview:
    grid, plan = suggestion.grid, suggestion.plan
    # A long preamble is cut in the middle, so that the headings are among the rows shown.
    first = min(grid.header_rows, default=0)
    skipped = [number for number, _ in grid.top if number < first][3:-3]
    return FileReview(
        name=opened.file.name,
        sheet=grid.sheet.name,
        sheets=[sheet.name for sheet in opened.file.sheets if sheet.name],
        delimiter=suggestion.reading.delimiter,
        top_rows=_shown(row for row in grid.top if row[0] not in skipped),
        header_rows=grid.header_rows,
        headings=grid.names,
        first_rows=_shown(zip(grid.numbers, zip(*grid.columns, strict=True), strict=True)),
        layout=plan.layout,
        layouts=layouts,
        columns={w.name: [grid.names[at] for at in positions] for w, positions in plan.roles()},
        codes=suggestion.codes,
        groupings=suggestion.groupings,
    )


def _columns_note(suggestion: Suggestion) -> str:
    names, parts = suggestion.grid.names, []
    for wanted, positions in suggestion.plan.roles():
        heading = listed([names[at] for at in positions], 30)
        heading += ", added up," if len(positions) > 1 and wanted.adds_parts else ""
        rivals = [names[at] for at in suggestion.matching.rivals.get(wanted.name, ())]
        others = f" (not {listed(rivals, 3)})" if rivals else ""
        parts.append(f"{heading} as {mid_sentence(wanted.label)}{others}")
    return f"Columns used: {'; '.join(parts)}."


def _summary(selection: Selection, used: int) -> list[str]:
    grid = selection.whole
    sheet = f" of sheet {quoted(grid.sheet.name)}" if grid.sheet.name else ""
    summary = [f"{used:,} of {counted(len(grid.numbers), 'row')}{sheet} used."]
    if conditions := selection.conditions:
        more = f" and {len(conditions) - 6:,} more" if len(conditions) > 6 else ""
        summary.append(f"Only rows with {', '.join(conditions[:6])}{more} were kept.")
    if grid.has_row_names:
        summary.append("The first column has no heading, and was assumed to hold row names.")
    if grid.header_rows and grid.top[0][0] < grid.header_rows[0]:
        summary.append(f"What is above the headings in row {grid.header_rows[0]} was skipped.")
    return summary


def _apply(outcome: Outcome, selection: Selection, suggestion: Suggestion) -> None:
    name = outcome.review.name
    checks.refuse_other_shapes(suggestion.matching)
    application = Application(name, suggestion.grid, suggestion.plan)
    account = application.account
    outcome.doubts += whole_sheet.about_losses(account, suggestion.grid)
    if rows := selection.passed_over:
        passed_over = LeftOut("not among the rows to keep", rows, "only")
        account = Account(account.used, [passed_over, *account.left_out])
    outcome.review = replace(outcome.review, account=account)
    losses, columns_note = application.losses(), _columns_note(suggestion)
    if not account.used:
        raise TableError(" ".join(["No row can be used.", columns_note, *losses]))
    table = outcome.table = application.table()
    summary = [*_summary(selection, account.used), *table.notes, *losses]
    table.notes = [f"{name}: {' '.join(summary)}", columns_note]
    table.subject = suggestion.subject


def read_file(opened: Opened, layouts: Sequence[Layout], options: Options) -> Outcome:
    for layout in layouts:
        if layout.refusal and (problem := layout.refusal(opened.grid.names)):
            raise TableError(f"{opened.file.name}: {problem}")
    selection = Selection(opened.grid, options.only)
    allowed = [layout for layout in layouts if layout.name == options.layout] or layouts
    if not opened.grid.numbers:
        sheets = [sheet.name for sheet in opened.file.sheets]
        review = FileReview(name=opened.file.name, sheet=opened.grid.sheet.name, sheets=sheets)
        return Outcome(review, options, opened.doubts, f"{opened.file.name}: {opened.error}")
    suggestion = Suggestion(selection, allowed, options)
    outcome = Outcome(_file_review(opened, suggestion, layouts), suggestion.reading)
    if any(doubt.blocks for doubt in opened.doubts):  # the rest would be about the wrong sheet
        return replace(outcome, reading=replace(options, sheet=""), doubts=opened.doubts)
    outcome.doubts = [*opened.doubts, *suggestion.doubts]
    is_blocked = any(doubt.blocks for doubt in outcome.doubts)
    try:
        with naming(opened.file):
            if problem := opened.error or opened.grid.fault:
                raise TableError(problem)
            if len(opened.grid.names) < 2 and suggestion.matching.share_found < 1:
                raise TableError(
                    "It has only one column. Separate the columns with commas, semicolons, tabs "
                    "or spaces."
                )
            if not is_blocked:
                _apply(outcome, selection, suggestion)
    except TableError as error:
        outcome.error = str(error)
    return outcome
