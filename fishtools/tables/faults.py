"""Messages about a sheet's cells and rows."""

from bisect import bisect
from collections.abc import Collection, Sequence

from .header import Header
from .numbers import counted, quoted
from .sheets import UNCALCULATED, Cell, TableError, cell_name, is_error, text_of


def runs(numbers: Sequence[int], most: int = 12) -> str:
    """Row numbers in short: 2-8, 11."""
    spans: list[list[int]] = []
    for number in numbers:
        if spans and spans[-1][1] == number - 1:
            spans[-1][1] = number
        else:
            spans.append([number, number])
    listed = ", ".join(str(a) if a == b else f"{a}-{b}" for a, b in spans[:most])
    return listed + (" and more" if len(spans) > most else "")


def _cell(header: Header, number: int, position: int) -> str:
    """Only a workbook's cells have names."""
    return "" if header.sheet.delimiter else f" (cell {cell_name(number, position)})"


def bad_cell(header: Header, number: int, heading: str, cell: Cell) -> TableError:
    where = f"In row {number:,}{_cell(header, number, header.names.index(heading))}"
    if cell == UNCALCULATED:
        return TableError(
            f"{where}, the formula under {quoted(heading)} has never been calculated. Open the "
            "file in a spreadsheet, save it, and load it again."
        )
    fault = "an error in the spreadsheet" if is_error(cell) else "not a number"
    advice = "" if header.layout.needs_every_row else ", or write NA to leave the row out"
    return TableError(
        f"{where}, {quoted(text_of(cell))} under {quoted(heading)} is {fault}. Correct it{advice}."
    )


def refuse_merged_counts(header: Header, rows: Sequence[int], counts: Collection[int]) -> None:
    for first, last, at in header.sheet.merges:
        if at in counts and bisect(rows, last) - bisect(rows, first - 1) > 1:
            raise TableError(
                f"Rows {first:,} to {last:,} share one merged count under "
                f"{quoted(header.names[at])}{_cell(header, first, at)}. Give each row its own."
            )


def hidden_rows_warning(header: Header, rows: Sequence[int]) -> list[str]:
    if not (hidden := sorted(set(header.sheet.hidden_rows).intersection(rows))):
        return []
    some = counted(len(hidden), "of the rows used is", "of the rows used are")
    them = "it" if len(hidden) == 1 else "them"
    return [
        f"{some} hidden or filtered out in the spreadsheet ({runs(hidden, 5)}). To leave {them} "
        f"out, delete {them}, or copy and paste the rest."
    ]
