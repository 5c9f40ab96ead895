"""The numbers in a file's columns. One decimal mark is settled for a whole column, never a cell."""

import math
import re
import statistics
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from . import numbers
from .matching import Question
from .numbers import COMMA, POINT, quoted
from .sheets import Cell, TableError, text_of
from .wanted import Wanted

MARKS = {"point": POINT, "comma": COMMA}


def is_missing(cell: Cell) -> bool:
    return numbers.is_missing(text_of(cell))


def readings(cell: Cell) -> dict[str, float]:
    if not isinstance(cell, str):
        return {POINT: cell, COMMA: cell}
    if cell.isascii() and cell.isdigit():
        return dict.fromkeys((POINT, COMMA), float(cell))
    # A spreadsheet keeps a number as text behind an apostrophe, or inside ="...".
    return numbers.readings(re.sub(r"""^'|^="(.*)"$""", r"\1", text_of(cell)))


def certain_marks(found: Iterable[Mapping[str, float]]) -> set[str]:
    """The decimal marks that some cell can only be read with."""
    return {next(iter(each)) for each in found if len(each) == 1}


def _without_noise(value: float, is_count: bool) -> float:
    """A spreadsheet shows 15 digits, and hides the rounding error that its sums leave behind."""
    if is_count and abs(value - round(value)) < 1e-8:
        return float(round(value))
    return float(f"{value:.15g}")


@dataclass
class NumberColumn:
    """A column's distinct cells, each with its possible values."""

    wanted: Wanted
    heading: str
    found: dict[Cell, dict[str, float]]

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
            f"{self.found[example][mark]:g}. If that is wrong, load the file again and choose "
            "its decimal mark."
        )

    def question(self) -> Question:
        low, high = sorted(self.found[self.doubtful[0]].values())
        problem = (
            f"In {quoted(self.heading)}, {quoted(self.doubtful[0])} could mean {low:g} or {high:g}."
        )
        return Question("decimal", problem, list(MARKS))

    def values(self, mark: str) -> tuple[dict[Cell, float], str]:
        """Each cell's value, and a note if percentages were turned into shares."""
        values = {
            cell: each.get(mark, next(iter(each.values()))) for cell, each in self.found.items()
        }
        if infinite := [cell for cell, value in values.items() if not math.isfinite(value)]:
            raise TableError(f"In {quoted(self.heading)}, {quoted(infinite[0])} is too large.")
        bare = [
            cell for cell in values if not (isinstance(cell, str) and numbers.is_percentage(cell))
        ]
        if self.wanted.kind != "share":
            if len(bare) < len(values):
                raise TableError(f"{quoted(self.heading)} holds percentages, not numbers of fish.")
            is_count = self.wanted.kind == "count"
            return {c: _without_noise(v, is_count) for c, v in values.items()}, ""
        values = {cell: _without_noise(value, False) for cell, value in values.items()}
        if not bare or not re.search(r"%|percent|pct", self.heading, re.IGNORECASE):
            return values, ""
        if 0 < max(values[cell] for cell in bare) <= 1:
            raise TableError(
                f"{quoted(self.heading)} is headed as a percentage, but no value is above 1. Take "
                "the percent out of the heading, or put % after each value."
            )
        shares = {cell: float(f"{values[cell] / 100:.15g}") for cell in bare}
        return values | shares, f"{quoted(self.heading)} was read as percentages."
