"""The texts of one column as values."""

import math
import re
from collections.abc import Collection
from enum import Enum
from typing import Any

from ..cells import is_date, plain_year, year_in
from ..numbers import is_missing, is_percentage, quoted
from ..open.grid import Grid
from ..plan import Plan
from ..sheets import TableError, is_error
from ..wanted import UNKNOWN, Wanted

Gap = Enum("Gap", "MISSING UNKNOWN UNREADABLE")


def _without_noise(value: float, is_count: bool) -> float:
    """A spreadsheet shows 15 digits, and hides the rounding error that its sums leave behind."""
    if is_count and abs(value - round(value)) < 1e-8:
        return float(round(value))
    return float(f"{value:.15g}")


class Column:
    """`values` has the value of each different text, and `gaps` the reason for having none."""

    def __init__(self, grid: Grid, plan: Plan, wanted: Wanted, at: int) -> None:
        self.grid, self.plan, self.wanted, self.at = grid, plan, wanted, at
        self.heading, self.texts = grid.names[at], grid.columns[at]
        read = {"label": self._label, "category": self._meaning}.get(wanted.kind, self._number)
        self.values: dict[str, Any] = {
            text: Gap.UNREADABLE if text[:1] in "#E" and is_error(text) else read(text)
            for text in grid.counts(at)
        }
        self.gaps = {text: value for text, value in self.values.items() if type(value) is Gap}

    def _label(self, text: str) -> str | Gap:
        if is_missing(text):
            return Gap.MISSING
        if not self.wanted.is_year:
            return text
        if is_date(text):
            return (self.plan.layout.lists_fish and year_in(text)) or Gap.UNREADABLE
        return plain_year(text)

    def _meaning(self, text: str) -> str | Gap:
        if (meaning := self.plan.codes[self.wanted.name].get(text, UNKNOWN)) != UNKNOWN:
            return meaning
        return Gap.MISSING if is_missing(text) else Gap.UNKNOWN

    def _number(self, text: str) -> float | Gap:
        found = self.grid.readings(self.at, plain_year(text) if self.wanted.is_year else text)
        may_be_code = not found or (min(found.values()) < 0 and not self.grid.sheet.headings)
        if may_be_code and is_missing(text):
            return Gap.MISSING
        return found.get(self.plan.marks[self.at], next(iter(found.values()), Gap.UNREADABLE))

    def finished(self, texts: Collection[str]) -> tuple[dict[str, Any], str]:
        """The final value of each of the texts that are used, and a note on any percentages."""
        if not self.wanted.is_number:
            return self.values | dict.fromkeys(self.gaps, ""), ""
        values = {text: self.values[text] for text in texts if text not in self.gaps}
        heading = quoted(self.heading)
        if infinite := [text for text, value in values.items() if not math.isfinite(value)]:
            raise TableError(f"In {heading}, {quoted(infinite[0])} is too large.")
        values = {t: _without_noise(v, self.wanted.kind == "count") for t, v in values.items()}
        bare = [text for text in values if not is_percentage(text)]
        if self.wanted.kind != "share":
            if len(bare) == len(values):
                return values, ""
            if not self.wanted.takes_percentages:
                raise TableError(f"{heading} holds percentages, not numbers of fish.")
            if any(values[text] for text in bare):
                raise TableError(f"{heading} mixes percentages with plain numbers.")
            return values, "Percentages were read as shares of 1."
        if not bare or not re.search(r"%|percent|pct", self.heading, re.IGNORECASE):
            return values, ""
        if 0 < max(values[text] for text in bare) <= 1:
            raise TableError(
                f"{heading} is headed as a percentage, but no value is above 1. Take the percent "
                "out of the heading, or put % after each value."
            )
        shares = {text: float(f"{values[text] / 100:.15g}") for text in bare}
        return values | shares, f"{heading} was read as percentages."

    def plain_amounts(self) -> dict[str, Any]:
        """A total's breakdown is only consulted, so what is not a plain amount is passed over."""
        return {
            text: value
            for text, value in self.values.items()
            if text not in self.gaps and 0 <= value < 1e30 and "%" not in text
        }
