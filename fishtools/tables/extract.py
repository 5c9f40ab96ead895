"""The wanted columns of one sheet, as values, with an account of every row that is left out."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from . import screening, values
from .header import Header
from .matching import Question
from .numbers import quoted
from .sheets import Cell, TableError, text_of
from .wanted import Wanted, mid_sentence

_MISSING, _UNREADABLE = object(), object()
_REPEATED = "the headings again. The tables were joined, so check that they belong together"


@dataclass
class Extract:
    """`columns` holds the values of the rows that are kept; `rows` their numbers in the file."""

    columns: dict[str, list[Any]] = field(default_factory=dict)
    rows: list[int] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)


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


def _interpreter(wanted: Wanted) -> Callable[[Cell], Any]:
    def interpret(cell: Cell) -> Any:
        if wanted.is_year and isinstance(cell, str):
            cell = cell.rstrip("*† ")  # a footnote's mark
        if wanted.is_number and (found := values.readings(cell)) and min(found.values()) >= 0:
            return found
        if values.is_missing(cell):
            return _MISSING
        if wanted.is_number:
            return values.readings(cell) or _UNREADABLE
        if wanted.kind == "label":
            return re.sub(r"^(\d{4})[.,]0+$|^([12])[., ](\d{3})$", r"\1\2\3", text_of(cell))
        return wanted.meaning(text_of(cell)) or _UNREADABLE

    return interpret


class _Extractor:
    def __init__(self, header: Header, positions: dict[str, int]) -> None:
        self.header, self.names = header, header.names
        self.wanted = [wanted for wanted in header.layout.wanted if wanted.name in positions]
        self.positions = [positions[wanted.name] for wanted in self.wanted]
        self.leftmost = min(self.positions)
        # Most cells repeat, so each distinct one is interpreted once.
        self.meanings: list[dict[Cell, Any]] = [{} for _ in self.wanted]
        self.interpreters = [_interpreter(wanted) for wanted in self.wanted]
        self.kept: list[tuple[Cell, ...]] = []
        self.left_out: dict[str, list[tuple[int, str]]] = defaultdict(list)
        self.extract = Extract()
        self.year_at = next((at for at, wanted in enumerate(self.wanted) if wanted.is_year), None)

    def leave_out(self, reason: str, number: int, picked: tuple[Cell, ...]) -> None:
        is_named = self.year_at is not None and self.header.layout.key
        year = text_of(picked[self.year_at or 0]) if is_named else ""
        self.left_out[reason].append((number, year if year.isdecimal() else ""))

    def add(self, number: int, cells: list[Cell]) -> None:
        picked = tuple([cells[position] for position in self.positions])
        is_whole = True
        for cell, known, interpret in zip(picked, self.meanings, self.interpreters, strict=True):
            if (meaning := known.get(cell)) is None:
                meaning = known[cell] = interpret(cell)
            is_whole = is_whole and meaning is not _MISSING and meaning is not _UNREADABLE
        if self._is_summary(cells, picked, is_whole):
            self.leave_out("a total or summary", number, picked)
        elif not is_whole and (reason := self._why_unusable(number, picked)):
            self.leave_out(reason, number, picked)
        else:
            self.kept.append(picked)
            self.extract.rows.append(number)

    def _is_summary(self, cells: list[Cell], picked: tuple[Cell, ...], is_whole: bool) -> bool:
        """Judged by the row's title: its first cell, or its leftmost one that is used."""
        for title in (cells[0], cells[self.leftmost]):
            if not isinstance(title, str):
                continue
            if screening.is_total(title):
                return True
            if screening.is_summary(title):
                has_year = self.year_at is not None and text_of(picked[self.year_at]).isdecimal()
                return not (is_whole and has_year)
        return False

    def _why_unusable(self, number: int, picked: tuple[Cell, ...]) -> str:
        cells = [
            (wanted, cell, known[cell], self.names[position])
            for wanted, cell, known, position in zip(
                self.wanted, picked, self.meanings, self.positions, strict=True
            )
        ]
        unreadable = [entry for entry in cells if entry[2] is _UNREADABLE]
        has_data = any(
            isinstance(m, dict) or (w.meanings and isinstance(m, str)) for w, _, m, _ in cells
        )
        if unreadable and not has_data:
            is_header = all(text_of(cell) == heading for _, cell, _, heading in cells)
            return _REPEATED if is_header else "text, not data"
        for wanted, cell, _, heading in unreadable:
            if wanted.is_year:
                return screening.NOT_A_YEAR
            if wanted.is_number:
                raise TableError(
                    f"In row {number:,}, {quoted(cell)} under {quoted(heading)} is not a number. "
                    "Correct it, or write NA to leave the row out."
                )
        for wanted, cell, meaning, _ in cells:
            if meaning is _UNREADABLE:
                return f"{mid_sentence(wanted.label)} {quoted(cell)} is not known"
            if meaning is _MISSING and not wanted.may_be_blank:
                return f"the value of {mid_sentence(wanted.label)} is missing"
        return ""

    def convert(self, decimal: str | None) -> None:
        extract, columns = self.extract, {}
        for index, wanted in enumerate(self.wanted):
            if wanted.is_number:
                found = {row[index]: self.meanings[index][row[index]] for row in self.kept}
                found = {cell: each for cell, each in found.items() if each is not _MISSING}
                heading = self.names[self.positions[index]]
                columns[index] = values.NumberColumn(wanted, heading, found)
        file_marks = {mark for column in columns.values() for mark in column.marks}
        for index, wanted in enumerate(self.wanted):
            known: dict[Cell, Any] = {
                c: "" if m is _MISSING else m for c, m in self.meanings[index].items()
            }
            if column := columns.get(index):
                delimiter = self.header.sheet.delimiter
                mark, warning = (
                    (decimal, "") if decimal else column.settle_mark(file_marks, delimiter)
                )
                if mark is None:
                    extract.questions = [column.question()]
                    return
                known, note = column.values(mark)
                extract.notes += filter(None, [note])
                extract.warnings += filter(None, [warning])
            extract.columns[wanted.name] = [known.get(row[index]) for row in self.kept]

    def screen(self) -> None:
        extract = self.extract
        dropped, may_be_total = screening.screen(self.header.layout, extract.columns)
        if may_be_total:
            extract.warnings.append(
                f"Row {extract.rows[-1]} equals the sum of the rows above. It was kept; remove it "
                "from the table if it is a total."
            )
        for row, reason in dropped.items():
            self.left_out[reason].append((extract.rows[row], ""))
        for column in (extract.rows, *extract.columns.values()) if dropped else ():
            column[:] = [value for row, value in enumerate(column) if row not in dropped]

    def account(self) -> None:
        reasons = list(self.left_out.items())
        if len(reasons) > 8:
            rest = sorted(row for _, rows in reasons[7:] for row in rows)
            reasons[7:] = [("other values that are missing or not known", rest)]
        for reason, rows in reasons:
            numbers = [number for number, _ in rows]
            years = sorted({int(year[:9]) for _, year in rows if year})
            named = ", ".join(map(str, years)) if len(years) < 16 else runs(years)
            which = (
                f"row {numbers[0]}" if len(rows) == 1 else f"{len(rows):,} rows, {runs(numbers)}"
            )
            note = f"Left out {which}{f' ({named})' if named else ''}: {reason}."
            # An odd spelling, or a gap in many rows, may hide real fish.
            is_common = "missing" in reason and len(rows) > len(self.extract.rows) / 3
            if is_common and "year" in reason and len(rows) >= len(self.extract.rows):
                raise TableError(f"{note} That is most of them. Put the year in every row.")
            is_serious = is_common or "not known" in reason or reason == _REPEATED
            (self.extract.warnings if is_serious else self.extract.notes).append(note)


def extract(
    header: Header,
    positions: dict[str, int],
    rows: Iterable[tuple[int, list[Cell]]],
    decimal: str | None,
) -> Extract:
    extractor = _Extractor(header, positions)
    for number, cells in rows:
        extractor.add(number, cells)
    extractor.convert(decimal)
    if not extractor.extract.questions:
        extractor.screen()
    extractor.account()
    return extractor.extract
