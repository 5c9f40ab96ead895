"""Which rows can be used, and the reason for each that cannot."""

from collections.abc import Sequence

from ..cells import is_date, is_number, is_year
from ..numbers import quoted
from ..open.grid import Grid
from ..plan import NOT_A_YEAR, ONLY_TEXT, REPEATED_HEADINGS, Plan
from ..sheets import TableError, is_error
from ..wanted import Wanted, mid_sentence
from . import faults
from .values import Column, Gap


class Sieve:
    """`reasons` is by each row's place in the grid. Those in `unknown` are for want of a code."""

    def __init__(self, grid: Grid, plan: Plan, columns: Sequence[Column]) -> None:
        self.grid, self.plan, self.columns = grid, plan, columns
        self.reasons = dict(plan.skipped)
        self.unknown: set[str] = set()
        self.parts = {
            wanted.name: [column for column in columns if column.wanted is wanted]
            for wanted, _ in plan.roles()
        }
        suspects: set[int] = set()
        for column in columns:
            is_allowed = column.wanted.may_be_blank
            if gaps := {
                t for t, gap in column.gaps.items() if gap != Gap.MISSING or not is_allowed
            }:
                suspects.update(row for row, text in enumerate(column.texts) if text in gaps)
        for row in sorted(suspects - self.reasons.keys()):
            if reason := self._why_unusable(row):
                self.reasons[row] = reason

    def _has_data(self, row: int) -> bool:
        return any(
            column.texts[row] not in column.gaps
            and (
                column.wanted.kind != "label"
                or (column.wanted.has_form or is_year)(column.values[column.texts[row]])
            )
            for column in self.columns
        )

    def _why_unusable(self, row: int) -> str:
        gaps = [(c, c.gaps[c.texts[row]]) for c in self.columns if c.texts[row] in c.gaps]
        unreadable = [column for column, gap in gaps if gap == Gap.UNREADABLE]
        may_leave_out = not self.plan.layout.needs_every_row
        for column in unreadable:
            if is_error(column.texts[row]):
                raise faults.bad_cell(self.grid, row, column.at, may_leave_out=may_leave_out)
        if all(column.texts[row] == column.heading for column in self.columns):
            return REPEATED_HEADINGS
        has_data = self._has_data(row)
        if unreadable and not has_data:
            return ONLY_TEXT
        for column in unreadable:
            if not column.wanted.is_year:
                raise faults.bad_cell(self.grid, row, column.at, may_leave_out=may_leave_out)
            if is_date(column.texts[row]):
                raise faults.dates_for_years(column.texts[row])
            return NOT_A_YEAR
        for column, gap in gaps:
            text, label = column.texts[row], mid_sentence(column.wanted.label)
            if gap == Gap.UNKNOWN:
                reason = f"{label} {quoted(text)} is not known"
            elif self._allows_gap(column.wanted, row):
                continue
            elif has_data and not may_leave_out:
                raise TableError(
                    f"Row {self.grid.numbers[row]:,} has no value under {quoted(column.heading)}. "
                    "Leaving the row out would change the result, so fill it in, or remove the row."
                )
            else:
                code = f" (the code {text})" if is_number(text) else ""
                reason = f"the value of {label} is missing{code}"
            if column.wanted.kind == "category":
                self.unknown.add(reason)
            return reason
        return ""

    def _allows_gap(self, wanted: Wanted, row: int) -> bool:
        parts = self.parts[wanted.name]
        has_some = any(part.texts[row] not in part.gaps for part in parts)
        return wanted.may_be_blank or (has_some and may_have_gaps(parts))


def may_have_gaps(parts: Sequence[Column]) -> bool:
    """A set of parts, such as ages, may have gaps. In any other sum a gap leaves no total."""
    part_of = parts[0].wanted.part_of
    return part_of is not None and all(part_of(part.heading) is not None for part in parts)
