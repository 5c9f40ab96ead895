"""Rows of cells, whatever kind of file they came from, and the limits on their size."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from .numbers import write_number

MAX_BYTES = 20 * 2**20
MAX_UNPACKED_BYTES = 200 * 2**20
MAX_ROWS = 200_000
MAX_COLUMNS = 500
MAX_FILES = 50

TOO_LARGE = f"The limit for an upload is {MAX_BYTES // 2**20} MB."
TOO_LONG = f"The limit is {MAX_ROWS:,} rows."
TOO_WIDE = f"The limit is {MAX_COLUMNS} columns."

UNCALCULATED = "#UNCALCULATED!"
_ERROR = re.compile(r"#(DIV/0!|NAME\?|[A-Z]+!)|Err:\d+")

# A workbook's numbers stay numbers, so that no decimal mark is in doubt.
Cell = str | float
Row = tuple[int, list[Cell]]  # its number in the file, and its cells


class TableError(ValueError):
    """A file that cannot be read. The message is for the user."""


@dataclass(frozen=True)
class Sheet:
    """A worksheet, or a text cut at one delimiter. `rows` streams the rows afresh at each call."""

    name: str
    rows: Callable[[], Iterator[Row]]
    delimiter: str | None = None
    hidden: bool = False
    # Set for a text that is not Unicode, whose encoding had to be guessed.
    code_page: str = ""
    hidden_rows: Sequence[int] = ()
    hidden_columns: Sequence[int] = ()
    # The first row, last row and column of each cell that is merged down.
    merges: Sequence[Sequence[int]] = ()
    # Set where the file’s format says what each column holds. Every row is then data, in full.
    headings: Sequence[str] = ()

    def filled_rows(self, within: int | None = None) -> Iterator[Row]:
        for number, cells in self.rows():
            if within and number > within:
                return
            if len(cells) > MAX_COLUMNS:
                if any(cell != "" for cell in cells[MAX_COLUMNS:]):
                    raise TableError(f"{TOO_WIDE} Row {number:,} has more.")
                cells = cells[:MAX_COLUMNS]
            for cell in cells:
                if not isinstance(cell, str) or cell.strip():
                    yield number, cells
                    break


def text_of(cell: Cell) -> str:
    if isinstance(cell, str):
        return " ".join(cell.replace("\u200b", "").replace("\ufeff", "").split())
    return write_number(float(f"{cell:.15g}"))  # as many digits as a spreadsheet shows


def is_error(cell: Cell) -> bool:
    """A spreadsheet's error, other than #N/A, which stands for a missing value."""
    return isinstance(cell, str) and bool(_ERROR.fullmatch(cell.strip()))


def cell_name(row: int, column: int) -> str:
    """As a spreadsheet names it: the column counts from 0."""
    first, last = divmod(column, 26)
    return f"{chr(64 + first) if first else ''}{chr(65 + last)}{row}"
