"""A sheet as named columns of text."""

import re
import statistics
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import compress, islice

from .. import cells
from ..cells import is_number, is_year
from ..numbers import COMMA, POINT, counted, quoted
from ..sheets import MAX_ROWS, TOO_LONG, Cell, Row, Sheet, TableError, text_of
from ..wanted import squashed
from .delimited import SPACES
from .structure import TextRow, heading_rows, joined, top_rows

_SPLIT_NUMBER = re.compile(r"(^|,)\d{1,3},\d{3}(,|\.|$)")
_REMARK = re.compile(r"[#*]|(total|sum|note|source)s?\b", re.IGNORECASE)


@dataclass
class Grid:
    """`tiers` has each column's headings from the top down, and `numbers` each row's number."""

    sheet: Sheet
    top: list[TextRow]
    header_rows: tuple[int, ...]
    tiers: list[tuple[str, ...]]
    numbers: list[int] = field(default_factory=list)
    columns: list[list[str]] = field(default_factory=list)
    # For each column, the texts that a workbook held as numbers: no decimal mark is in doubt.
    exact: list[dict[str, float]] = field(default_factory=list)
    has_row_names: bool = False
    # About the first row whose cells do not fit the headings.
    fault: str = ""
    _counts: dict[int, Counter[str]] = field(default_factory=dict, init=False)

    @cached_property
    def texts(self) -> list[str]:
        return [" ".join(tier) for tier in self.tiers]

    @cached_property
    def names(self) -> list[str]:
        """A different name for each column, whatever the file has."""
        names: dict[str, None] = {}
        for position, text in enumerate(self.texts, 1):
            name = text[:100].strip() or f"Column {position}"
            while name in names:
                name = f"{name} (column {position})"
            names[name] = None
        return list(names)

    @cached_property
    def _spellings(self) -> list[list[str]]:
        last_tiers = [squashed("".join(tier[-1:])) for tier in self.tiers]
        return [list(map(squashed, self.names)), last_tiers]

    def position(self, name: str) -> int | None:
        """The column that a user names: exactly, or else the only one that is spelt nearly so."""
        if name in self.names:
            return self.names.index(name)
        near = squashed(name[:200])
        return next((s.index(near) for s in self._spellings if near and s.count(near) == 1), None)

    def counts(self, at: int) -> Counter[str]:
        if at not in self._counts:
            self._counts[at] = Counter(self.columns[at])
        return self._counts[at]

    def readings(self, at: int, text: str) -> dict[str, float]:
        if text in self.exact[at]:
            return dict.fromkeys((POINT, COMMA), self.exact[at][text])
        return cells.readings(text)

    def keeping(self, kept: Sequence[bool]) -> "Grid":
        columns = [list(compress(column, kept)) for column in self.columns]
        return replace(self, numbers=list(compress(self.numbers, kept)), columns=columns)


class _Texts(dict[Cell, str]):
    """Most cells repeat, so each distinct one is tidied once, and stored once."""

    def __init__(self) -> None:
        self.exact: dict[str, float] = {}

    def __missing__(self, cell: Cell) -> str:
        text = self[cell] = text_of(cell)
        if not isinstance(cell, str):
            self.exact[text] = float(text)
        return text


def _has_row_names(rows: Sequence[list[str]]) -> bool:
    """Whether the cell that every row has too many is at its start, as R writes it."""
    first, last = [row[0] for row in rows], [row[-1] for row in rows]
    if len(set(first)) < len(first) or all(map(is_year, first)):
        return False
    is_code = 1 < len(set(last)) <= len(last) / 2 and all(map(str.isalnum, last))
    is_remark = not any(map(is_number, last)) and not is_code
    return all(map(str.isdecimal, first)) or not is_remark


def _frame(sheet: Sheet, header_rows: tuple[int, ...] | None) -> Grid:
    top = top_rows(sheet)
    if sheet.headings:
        return Grid(sheet, top, (), [(heading,) for heading in sheet.headings])
    header_rows = heading_rows(top) if header_rows is None else header_rows
    last = max(header_rows, default=0)
    body = [row for number, row in top if number > last]
    tiers = joined([row for number, row in top if number in header_rows])
    grid = Grid(sheet, top, header_rows, tiers)
    if not tiers or not sheet.delimiter:
        tiers += [()] * (max(map(len, body), default=0) - len(tiers))
    elif all(len(row) == len(tiers) + 1 for row in body) and any(row[-1] for row in body):
        grid.has_row_names = _has_row_names(body)
        if grid.has_row_names:
            tiers.insert(0, ())
        elif sheet.delimiter not in (",", *SPACES):  # after a comma, it may be decimals
            tiers.append(())
    if header_rows and body and not any(map(is_number, body[0])):
        for at, unit in enumerate(body[0][: len(tiers)]):
            if re.search(r"%|percent", unit, re.IGNORECASE):
                tiers[at] = (*tiers[at][:-1], " ".join([*tiers[at][-1:], "(%)"]))
    return grid


class _Fitter:
    """Makes each row as wide as the headings, and notes the first that cannot be."""

    def __init__(self, grid: Grid) -> None:
        self.grid, self.width, self.delimiter = grid, len(grid.tiers), grid.sheet.delimiter
        self.start = max(grid.header_rows, default=0)
        body = [row for number, row in grid.top if number > self.start]
        self.usual_width = statistics.median_low([len(row) for row in body] or [0])
        self.ends_in_numbers = any(len(row) == self.width and is_number(row[-1]) for row in body)

    def rows(self) -> Iterator[Row]:
        for number, row in self.grid.sheet.filled_rows():
            if number <= self.start:
                continue
            if len(row) != self.width:
                if self.delimiter:
                    row = self._checked(number, row)
                row = (row + [""] * self.width)[: self.width]
            yield number, row

    def _is_shifted(self, texts: list[str]) -> bool:
        if self.delimiter in SPACES or len(texts) < self.width:
            return self.delimiter in SPACES
        is_odd = self.width >= self.usual_width
        if len(texts) == self.width + 1 and texts[-1] and not is_number(texts[-1]):
            return is_odd and not self.ends_in_numbers and bool(texts[-2])  # or else a remark
        # An unquoted 1,200 pushes a last, empty cell past the headings.
        is_split = is_odd and self.delimiter == "," and _SPLIT_NUMBER.search(",".join(texts))
        return any(texts[self.width :]) or bool(is_split)

    def _checked(self, number: int, row: list[Cell]) -> list[Cell]:
        if not self._is_shifted(texts := list(map(text_of, row))):
            return row
        if _REMARK.match(texts[0]) or not any(map(is_number, texts)):
            return [" ".join(texts)]
        self.grid.fault = self.grid.fault or (
            f"Row {number:,} has {counted(len(row), 'cell')} under "
            f"{counted(self.width, 'heading')}, so its values cannot be placed. It starts "
            f"{quoted(str(self.delimiter).join(texts))}. Look for a missing value, or a number or "
            "name that holds the separator."
        )
        return row


def grid_of(sheet: Sheet, header_rows: tuple[int, ...] | None, most: int = MAX_ROWS + 1) -> Grid:
    """The first `most` rows under the headings, which are found unless they are given."""
    grid = _frame(sheet, header_rows)
    grid.columns = [[] for _ in grid.tiers]
    known = [_Texts() for _ in grid.tiers]
    rows = islice(_Fitter(grid).rows(), most)
    while batch := list(islice(rows, 250)):
        numbers, lines = zip(*batch, strict=True)
        grid.numbers += numbers
        for column, texts, more in zip(grid.columns, known, zip(*lines, strict=True), strict=True):
            column += map(texts.__getitem__, more)
    if len(grid.numbers) > MAX_ROWS:
        raise TableError(TOO_LONG)
    grid.exact = [texts.exact for texts in known]
    return grid
