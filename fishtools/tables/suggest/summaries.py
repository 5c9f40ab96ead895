"""Rows that read well but are not data: totals, and other rows among the years."""

import math
import re
from collections.abc import Collection, Iterator, Mapping

from ..cells import is_date, is_number, is_year, plain_year
from ..numbers import is_missing, listed
from ..plan import NOT_A_YEAR, ONLY_TEXT, SUM_OF_ROWS, SUMMARY, Plan
from ..review import Doubt
from ..sheets import is_error
from .evidence import Evidence

_HAS_TOTAL = re.compile(r"(.* |sub|grand)?totals?\b", re.IGNORECASE)
# Whole titles only: these words also begin the names of fish, runs and streams.
_TOTAL = re.compile(r"(sub|grand)?[ -]?totals?[.:]?", re.IGNORECASE)
_SUMMARY = re.compile(
    r"(tot|sum|σ|summe|gesamt|mean|average|avg|median|sd|min|max|overall|pooled|combined"
    r"|all( years| groups)?)[.:]?",
    re.IGNORECASE,
)


class _Screen:
    def __init__(self, evidence: Evidence, plan: Plan) -> None:
        self.evidence, self.plan, self.grid = evidence, plan, evidence.grid
        self.year = plan.year
        self.amounts = [at for w, positions in plan.roles() if w.takes_several for at in positions]

    def rows_with(self, at: int, texts: Collection[str]) -> Iterator[int]:
        return (
            row for row, text in enumerate(self.grid.columns[at] if texts else ()) if text in texts
        )

    def value(self, at: int, row: int) -> float | None:
        return self.evidence.number(at, self.grid.columns[at][row], self.plan.marks[at])

    def has_year(self, row: int) -> bool:
        return self.year is not None and plain_year(self.grid.columns[self.year][row]).isdecimal()

    def adds_up_rows_above(self, row: int) -> bool:
        """Whether it is the sum of some rows of its year that come just before it."""
        years = self.grid.columns[self.year] if self.year is not None else None
        before = [r for r in range(max(0, row - 300), row) if not years or years[r] == years[row]]
        before = [r for r in before if r not in self.plan.skipped]
        for at in self.amounts[:1]:
            total, own = 0.0, self.value(at, row) or 0
            for count, other in enumerate(reversed(before), 1):
                total += self.value(at, other) or 0
                if count > 1 and math.isclose(total, own, rel_tol=0.005):
                    return True
        return False

    def titled_rows(self, chosen: Mapping[int, Collection[str]]) -> list[Doubt]:
        """A row's title is its first cell, or its leftmost one that is used."""
        unsure: dict[bool, dict[str, None]] = {True: {}, False: {}}
        for at in sorted({0, min(self.plan.used)}):
            texts = {
                text
                for text in self.grid.counts(at)
                if ("otal" in text.lower() and _HAS_TOTAL.match(text[:100]))
                or _SUMMARY.fullmatch(text)
                if text.casefold() not in chosen.get(at, ())
            }
            for count, row in enumerate(self.rows_with(at, texts)):
                title = self.grid.columns[at][row]
                if _SUMMARY.fullmatch(title):
                    is_summary = not self.has_year(row)
                elif _TOTAL.fullmatch(title) or (self.year is not None and not self.has_year(row)):
                    is_summary = True
                else:
                    is_summary = not self.amounts or (count < 500 and self.adds_up_rows_above(row))
                    unsure[is_summary][title] = None
                if is_summary:
                    self.plan.skipped[row] = SUMMARY
        return [
            Doubt(f"The rows of {listed(list(titles))} were {done}.")
            for titles, done in (
                (unsure[True], "left out as totals"),
                (unsure[False], "used, though the name suggests a total"),
            )
            if titles
        ]

    def rows_among_years(self) -> None:
        """Where most labels are years, a row of numbers under another label is not one."""
        at = self.year
        if at is None or self.evidence.share(at, lambda text: is_year(plain_year(text))) < 0.5:
            return
        role = next(wanted for wanted in self.plan.layout.wanted if wanted.is_year)
        odd = {
            text
            for text in self.grid.counts(at)
            if not (is_year(plain_year(text)) or is_date(text) or is_error(text))
            and (role.may_be_blank if is_missing(text) else not role.is_number)
        }
        for row in self.rows_with(at, odd):
            if not self.amounts or any(is_number(self.grid.columns[p][row]) for p in self.amounts):
                self.plan.skipped.setdefault(row, NOT_A_YEAR)

    def footnotes(self) -> None:
        """In a table with a row for each site, a lone text would pass for one with no counts."""
        if self.year is not None or len(self.plan.key) != 1:
            return
        for row, cells in enumerate(zip(*self.grid.columns, strict=True)):
            if cells.count("") == len(cells) - 1 and cells[self.plan.key[0]]:
                self.plan.skipped.setdefault(row, ONLY_TEXT)

    def last_row(self) -> list[Doubt]:
        plan, grid = self.plan, self.grid
        counts = [p[0] for w, p in plan.roles() if w.kind == "count" and not w.is_year]
        are_fish = plan.layout.lists_fish or plan.layout.follows_fish
        if are_fish or not counts or len(grid.numbers) > 1000:
            return []
        values = {
            row: [value for at in counts if (value := self.value(at, row)) is not None]
            for row in range(len(grid.numbers))
            if plan.skipped.get(row) != SUMMARY
        }
        if len(rows := [row for row, found in values.items() if len(found) == len(counts)]) < 3:
            return []
        *above, last = rows
        sums = map(sum, zip(*(values[row] for row in above), strict=True))
        if not any(values[last]) or not all(map(math.isclose, sums, values[last])):
            return []
        labels = [grid.columns[p[0]] for w, p in plan.roles() if w.kind == "label"]
        lacks_label = any(all(each[r] for r in above) and not each[last] for each in labels)
        too_exact_for_chance = (
            not labels and self.year is None and len(above) > 2 and len(counts) > 1
        )
        if last in plan.skipped or lacks_label or too_exact_for_chance:
            plan.skipped[last] = SUM_OF_ROWS
            return []
        return [
            Doubt(
                f"Row {grid.numbers[last]} equals the sum of the rows above. It was kept; remove "
                "it from the table if it is a total."
            )
        ]


def screen(evidence: Evidence, plan: Plan, chosen: Mapping[int, Collection[str]]) -> list[Doubt]:
    """Fills in the rows to skip. A name that the user has `chosen` to keep is never a total."""
    if not plan.columns:
        return []
    found = _Screen(evidence, plan)
    doubts = found.titled_rows(chosen)
    found.rows_among_years()
    found.footnotes()
    return doubts + found.last_row()
