"""Decimal marks. One is settled for a whole column, never for a cell."""

import statistics
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from ..numbers import COMMA, POINT, quoted
from ..open.grid import Grid
from ..plan import MARKS, Plan
from ..review import Doubt
from ..wanted import Wanted


def certain_marks(found: Iterable[Mapping[str, float]]) -> set[str]:
    """The decimal marks that some cell can only be read with."""
    return {next(iter(each)) for each in found if len(each) == 1}


@dataclass
class NumberColumn:
    """A column's distinct cells, each with its possible values."""

    wanted: Wanted
    heading: str
    found: dict[str, dict[str, float]]

    def __post_init__(self) -> None:
        self.marks = certain_marks(self.found.values())
        self.doubtful = [cell for cell, each in self.found.items() if len(set(each.values())) > 1]

    def _certain_values(self) -> list[float]:
        doubtful = set(self.doubtful)
        return [min(each.values()) for cell, each in self.found.items() if cell not in doubtful]

    def _dwarfed(self, as_fraction: str) -> bool:
        """Whether doubtful cells, as fractions, would be tiny beside the rest: 1.200 and 950."""
        others = self._certain_values()
        fractions = [self.found[cell][as_fraction] for cell in self.doubtful]
        return bool(others) and statistics.median(others) > 10 * statistics.median(fractions)

    def _is_expected(self, mark: str, file_marks: set[str], delimiter: str | None) -> bool:
        """Whether anyone who saw the file would read the doubtful cells with this decimal mark."""
        has_only_commas = all(COMMA in str(cell) for cell in self.doubtful)
        if mark == COMMA:
            return file_marks == {COMMA} and not (has_only_commas and self._dwarfed(COMMA))
        if delimiter == "," or self.wanted.kind == "count" or file_marks == {POINT}:
            return True
        # 1,200 fish are ordinary, short of a sign of decimal commas: 1,253 beside 2 and 3 is one.
        largest = max(self._certain_values(), default=0)
        return has_only_commas and delimiter != ";" and not file_marks and not 0 < largest < 10

    def settle_mark(self, file_marks: set[str], delimiter: str | None) -> tuple[str | None, str]:
        """The decimal mark for the doubtful cells, if one can be told, and any warning about it."""
        if not self.doubtful:
            return POINT, ""
        if self.marks:
            return (next(iter(self.marks)) if len(self.marks) == 1 else None), ""
        has_comma = any(COMMA in str(cell) for cell in self.doubtful)
        as_fraction, as_thousands = (COMMA, POINT) if has_comma else (POINT, COMMA)
        if self.wanted.kind == "share":
            return as_fraction, ""
        fractional = any(self.found[cell][as_fraction] % 1 for cell in self.doubtful)
        if self.wanted.kind == "count" and fractional and (has_comma or delimiter != ","):
            mark = as_thousands
        elif len(file_marks) == 1:
            mark = next(iter(file_marks))
        elif self._dwarfed(as_fraction):
            mark = as_thousands
        elif delimiter != ";":
            mark = POINT
        elif fractional and has_comma:
            return None, ""
        elif fractional or len(self.doubtful) < len(self.found):
            mark = as_thousands
        else:  # nobody writes ten fish as 10.000 in a file with semicolons
            mark = as_thousands if self.wanted.kind == "count" and not has_comma else as_fraction
        if self._is_expected(mark, file_marks, delimiter):
            return mark, ""
        example = self.doubtful[0]
        return mark, (
            f"In {quoted(self.heading)}, {quoted(example)} was read as "
            f"{self.found[example][mark]:g}. If that is wrong, choose the other decimal mark."
        )

    def question(self) -> Doubt:
        low, high = sorted(self.found[self.doubtful[0]].values())
        problem = (
            f"In {quoted(self.heading)}, {quoted(self.doubtful[0])} could mean {low:g} or {high:g}."
        )
        return Doubt(problem, "decimal", list(MARKS), self.heading, blocks=True)


def settle_marks(grid: Grid, plan: Plan, given: str) -> tuple[str, list[Doubt]]:
    """Fills in the plan's marks. Returns the mark for the reading, where one was in doubt."""
    columns = {}
    for wanted, positions in plan.roles():
        for at in positions if wanted.is_number and not wanted.is_year else ():
            found = {text: grid.readings(at, text) for text in grid.counts(at)}
            found = {t: each for t, each in found.items() if each and min(each.values()) >= 0}
            columns[at] = NumberColumn(wanted, grid.names[at], found)
    file_marks = {mark for column in columns.values() for mark in column.marks}
    if given:
        plan.marks = dict.fromkeys(range(len(grid.names)), MARKS[given])
        return given, []
    plan.marks = dict.fromkeys(range(len(grid.names)), COMMA if file_marks == {COMMA} else POINT)
    warnings: dict[str, str] = {}
    for at, column in columns.items():
        mark, warning = column.settle_mark(file_marks, grid.sheet.delimiter)
        if mark is None:
            return "", [column.question()]
        plan.marks[at] = mark
        warnings |= {column.heading: warning} if warning else {}
    needed = {plan.marks[at] for at, column in columns.items() if column.doubtful}
    if len(needed) > 1 or not warnings:  # no single mark would give this reading again
        return "", [Doubt(text, heading=heading) for heading, text in warnings.items()]
    names = sorted(MARKS, key=lambda name: MARKS[name] not in needed)
    return names[0], [Doubt(text, "decimal", names, heading) for heading, text in warnings.items()]
