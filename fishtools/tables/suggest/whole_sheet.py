"""Doubts about a sheet as a whole: its headings, what it hides, and how much of it was lost."""

from collections.abc import Iterator, Sequence

from ..cells import is_number
from ..numbers import counted, listed, runs
from ..open.grid import Grid
from ..plan import NOT_A_YEAR, ONLY_TEXT, REPEATED_HEADINGS, SUM_OF_ROWS, SUMMARY, Plan
from ..review import Account, Doubt
from .evidence import Evidence


def about_headings(evidence: Evidence) -> Iterator[Doubt]:
    grid = evidence.grid
    own = ",".join(map(str, grid.header_rows)) or "0"
    first = min(grid.header_rows, default=0)
    full = [
        n for n, row in grid.top if n < first and sum(map(bool, row)) > max(1, len(grid.names) / 2)
    ]
    has_numbers = any(is_number(cell) for n, row in grid.top if n in full for cell in row)
    if len(grid.header_rows) > 1:
        text = f"Rows {first} and {grid.header_rows[-1]} were joined to make the headings."
        yield Doubt(text, "header_rows", [own, *map(str, grid.header_rows)])
    elif not grid.header_rows and not grid.sheet.headings:
        yield Doubt("No row looks like headings.", "header_rows", [own, str(grid.top[0][0])])
    elif full:
        what = "numbers" if has_numbers else "words"
        text = f"Row {first} was taken for the headings, and the {what} above it were skipped."
        yield Doubt(text, "header_rows", [own, *map(str, full)])
    if grid.has_row_names and not evidence.counts_rows(0):
        text = "Each row has one cell more than the headings. The first was taken for its name."
        yield Doubt(text, "header_rows", [own])


def about_sheet(grid: Grid, plan: Plan) -> Iterator[Doubt]:
    sheet = grid.sheet
    if sheet.hidden_rows and (hidden := sorted(set(sheet.hidden_rows).intersection(grid.numbers))):
        some = counted(len(hidden), "of the rows used is", "of the rows used are")
        them = "it" if len(hidden) == 1 else "them"
        yield Doubt(
            f"{some} hidden or filtered out in the spreadsheet ({runs(hidden, 5)}). To leave "
            f"{them} out, delete {them}, or copy and paste the rest."
        )
    if names := [grid.names[at] for at in plan.used if at in sheet.hidden_columns]:
        yield Doubt(f"Used, though hidden in the spreadsheet: {listed(names)}.", heading=names[0])
    if sheet.code_page:
        shown = [
            text
            for wanted, positions in plan.roles()
            for at in positions
            for text in (
                grid.counts(at)
                if wanted.kind == "label"
                else [grid.names[at]]
                if not wanted.adds_parts
                else []
            )
        ]
        if not all(map(str.isascii, shown)):
            yield Doubt(
                "The file does not say how its letters are encoded, and was read as "
                f"{sheet.code_page}. If the names look wrong, save it as CSV UTF-8."
            )


def _rows(numbers: Sequence[int]) -> str:
    return f"row {numbers[0]}" if len(numbers) == 1 else f"{len(numbers):,} rows, {runs(numbers)}"


def about_losses(account: Account, grid: Grid) -> Iterator[Doubt]:
    """Rows with codes that are not known have their own doubts."""
    lost = [each for each in account.left_out if each.cause == "other"]
    for each in lost:
        if each.reason == REPEATED_HEADINGS:
            advice = "The tables were joined, so check that they belong together."
            yield Doubt(f"Left out {_rows(each.rows)}: {each.reason}. {advice}")
        elif each.reason == NOT_A_YEAR:
            yield Doubt(f"Left out {_rows(each.rows)}: {each.reason}.")
    named = (REPEATED_HEADINGS, NOT_A_YEAR, SUMMARY, SUM_OF_ROWS)
    # One row of units and one footnote are usual, but more text may be data that were not read.
    lost = [e for e in lost if e.reason not in named and (e.reason != ONLY_TEXT or len(e.rows) > 2)]
    if 10 * (count := sum(len(each.rows) for each in lost)) >= len(grid.numbers):
        reason = max(lost, key=lambda each: len(each.rows)).reason
        which = "The commonest reason" if len(lost) > 1 else "The reason"
        some = f"{count:,} of the {len(grid.numbers):,} rows {'was' if count == 1 else 'were'}"
        yield Doubt(f"{some} left out. {which}: {reason}.")
