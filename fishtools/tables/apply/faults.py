"""Messages about a sheet's cells and rows."""

from bisect import bisect
from collections.abc import Collection, Sequence

from ..numbers import quoted
from ..open.grid import Grid
from ..sheets import UNCALCULATED, TableError, cell_name, is_error


def _cell(grid: Grid, number: int, position: int) -> str:
    """Only a workbook's cells have names."""
    return "" if grid.sheet.delimiter else f" (cell {cell_name(number, position)})"


def bad_cell(grid: Grid, row: int, position: int, *, may_leave_out: bool) -> TableError:
    number, heading, text = grid.numbers[row], grid.names[position], grid.columns[position][row]
    where = f"In row {number:,}{_cell(grid, number, position)}"
    if text == UNCALCULATED:
        return TableError(
            f"{where}, the formula under {quoted(heading)} has never been calculated. Open the "
            "file in a spreadsheet, save it, and load it again."
        )
    fault = "an error in the spreadsheet" if is_error(text) else "not a number"
    advice = ", or write NA to leave the row out" if may_leave_out else ""
    return TableError(
        f"{where}, {quoted(text)} under {quoted(heading)} is {fault}. Correct it{advice}."
    )


def dates_for_years(example: str) -> TableError:
    return TableError(
        f"The column of years holds dates, such as {quoted(example)}. Give a column with the "
        "year alone, as a number."
    )


def refuse_merged_counts(grid: Grid, rows: Sequence[int], counts: Collection[int]) -> None:
    for first, last, at in grid.sheet.merges:
        if at in counts and bisect(rows, last) - bisect(rows, first - 1) > 1:
            raise TableError(
                f"Rows {first:,} to {last:,} share one merged count under "
                f"{quoted(grid.names[at])}{_cell(grid, first, at)}. Give each row its own."
            )
