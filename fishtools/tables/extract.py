"""The wanted columns of one sheet, as values, with an account of every row that is left out."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from typing import Any

from . import faults, screening, values
from .faults import runs
from .header import Header
from .matching import Matching, Question
from .numbers import POINT, is_missing, quoted
from .sheets import Cell, TableError, is_error, text_of
from .sums import add_up, part_name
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


def _lenient_reading(cell: Cell) -> Any:
    """A total's breakdown is only consulted, so what is not a plain amount is passed over."""
    found = values.readings(cell)
    is_plain = found and 0 <= min(found.values()) < 1e30 and "%" not in text_of(cell)
    return {POINT: next(iter(found.values()))} if is_plain else _MISSING


def _interpreter(wanted: Wanted) -> Callable[[Cell], Any]:
    def interpret(cell: Cell) -> Any:
        if is_error(cell):
            return _UNREADABLE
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

    def interpret_name(cell: Cell) -> Any:
        """Ids are all different, so each one takes the shortest way."""
        if is_error(cell):
            return _UNREADABLE
        return _MISSING if is_missing(text := text_of(cell)) else text

    return interpret_name if wanted.kind == "label" and not wanted.is_year else interpret


class _Extractor:
    def __init__(self, header: Header, matching: Matching) -> None:
        self.header, self.names, self.matching = header, header.names, matching
        self.wanted = [w for w in header.layout.wanted if w.name in matching.positions]
        self.positions = [matching.positions[wanted.name] for wanted in self.wanted]
        self.interpreters = [_interpreter(wanted) for wanted in self.wanted]
        for wanted in header.layout.wanted:
            for at in (matching.breakdowns | matching.sums).get(wanted.name, []):
                name, is_summed = (
                    part_name(wanted.name, self.names[at]),
                    wanted.name in matching.sums,
                )
                self.wanted.append(replace(wanted, name=name, may_be_blank=True))
                self.positions.append(at)
                self.interpreters.append(_interpreter(wanted) if is_summed else _lenient_reading)
        self.title_positions = sorted({0, min(self.positions)})
        # Most cells repeat, so each distinct one is interpreted once.
        self.meanings: list[dict[Cell, Any]] = [{} for _ in self.wanted]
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
        for position in self.title_positions:
            if not isinstance(title := cells[position], str):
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
        for _, cell, _, heading in unreadable:
            if is_error(cell):
                raise faults.bad_cell(self.header, number, heading, cell)
        has_data = any(
            isinstance(m, dict)
            or (isinstance(m, str) and (w.meanings or (w.is_year and screening.is_year(m))))
            for w, _, m, _ in cells
        )
        if unreadable and not has_data:
            is_header = all(text_of(cell) == heading for _, cell, _, heading in cells)
            return _REPEATED if is_header else "text, not data"
        for wanted, cell, _, heading in unreadable:
            if wanted.is_year:
                screening.refuse_dates([text_of(cell)])
                return screening.NOT_A_YEAR
            if wanted.is_number:
                raise faults.bad_cell(self.header, number, heading, cell)
        for wanted, cell, meaning, heading in cells:
            if meaning is _UNREADABLE:
                return f"{mid_sentence(wanted.label)} {quoted(cell)} is not known"
            if meaning is _MISSING and not wanted.may_be_blank:
                if self.header.layout.needs_every_row and has_data:
                    raise TableError(
                        f"Row {number:,} has no value under {quoted(heading)}. Leaving the row out "
                        "would change the result, so fill it in, or remove the row."
                    )
                code = f" (the code {text_of(cell)})" if values.readings(cell) else ""
                return f"the value of {mid_sentence(wanted.label)} is missing{code}"
        return ""

    def convert(self, decimal: str | None) -> None:
        extract, columns = self.extract, {}
        for index, wanted in enumerate(self.wanted):
            if wanted.is_number:
                found = {row[index]: self.meanings[index][row[index]] for row in self.kept}
                found = {cell: each for cell, each in found.items() if each is not _MISSING}
                heading = self.names[self.positions[index]]
                columns[index] = values.NumberColumn(wanted, heading, found)
        file_marks = {
            mark
            for index, column in columns.items()
            if self.interpreters[index] is not _lenient_reading
            for mark in column.marks
        }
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

    def _add_up(self) -> dict[int, str]:
        """Returns the rows that have no total."""
        extract, layout, unsummed = self.extract, self.header.layout, {}
        for wanted in (each for each in layout.wanted if each.name in self.matching.sums):
            headings = [self.names[at] for at in self.matching.sums[wanted.name]]
            totals = add_up(wanted, headings, extract.columns, extract.rows)
            extract.columns[wanted.name] = totals
            for row in (
                r for r, total in enumerate(totals) if total is None and not wanted.may_be_blank
            ):
                if layout.needs_every_row:
                    raise TableError(
                        f"Row {extract.rows[row]:,} has a gap among the columns to add up."
                    )
                unsummed[row] = f"the value of {mid_sentence(wanted.label)} is missing"
        return unsummed

    def check_sheet(self) -> None:
        counts = [
            at
            for wanted, at in zip(self.wanted, self.positions, strict=True)
            if wanted.kind in ("count", "amount") and not (wanted.is_year or wanted.spans_rows)
        ]
        faults.refuse_merged_counts(self.header, self.extract.rows, counts)
        self.extract.warnings += faults.hidden_rows_warning(self.header, self.extract.rows)

    def screen(self) -> None:
        extract = self.extract
        unsummed = self._add_up()
        dropped, may_be_total = screening.screen(self.header.layout, extract.columns)
        dropped = unsummed | dropped
        if may_be_total:
            extract.warnings.append(
                f"Row {extract.rows[-1]} equals the sum of the rows above. It was kept; remove it "
                "from the table if it is a total."
            )
        for row, reason in dropped.items():
            self.leave_out(reason, extract.rows[row], self.kept[row])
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
    matching: Matching,
    rows: Iterable[tuple[int, list[Cell]]],
    decimal: str | None,
) -> Extract:
    extractor = _Extractor(header, matching)
    for number, cells in rows:
        extractor.add(number, cells)
    extractor.convert(decimal)
    if not extractor.extract.questions:
        extractor.screen()
        extractor.check_sheet()
    extractor.account()
    return extractor.extract
