"""A grid and a plan make a table, with an account of every row."""

import math
from collections.abc import Sequence
from typing import Any

from ..cells import plain_year
from ..numbers import runs
from ..open.grid import Grid
from ..plan import Plan
from ..review import Account, LeftOut
from ..sheets import TableError
from ..table import Table, part_name
from ..wanted import Wanted
from . import faults, pooling
from .rows import Sieve, may_have_gaps
from .values import Column

_MOST_REASONS = 8


def _part_titles(grid: Grid, wanted: Wanted, positions: Sequence[int]) -> list[str]:
    """Sites under two rows of headings go by the row in which they differ."""
    tiers = [grid.tiers[at] for at in positions]
    if not wanted.adds_parts and all(len(tier) > 1 for tier in tiers):
        for level in (0, -1):
            if len({tier[level] for tier in tiers}) == len(tiers):
                return [tier[level] for tier in tiers]
    return [grid.names[at] for at in positions]


def _total(cells: Sequence[float | None], number: int, allows_gaps: bool) -> float | None:
    known = [cell for cell in cells if cell is not None]
    if odd := [cell for cell in known if not 0 <= cell < 1e30]:
        raise TableError(f"Row {number:,} has {odd[0]:g} among the columns to add up.")
    has_total = known and (allows_gaps or len(known) == len(cells))
    return float(f"{math.fsum(known):.15g}") if has_total else None


class Application:
    """The account comes first, so that it can be shown even if no table comes of it."""

    def __init__(self, file_name: str, grid: Grid, plan: Plan) -> None:
        self.file_name, self.grid, self.plan = file_name, grid, plan
        columns = [Column(grid, plan, w, at) for w, positions in plan.roles() for at in positions]
        self.sieve = Sieve(grid, plan, columns)
        self._leave_out_partial_sums()
        self.rows = [row for row in range(len(grid.numbers)) if row not in self.sieve.reasons]
        self.numbers = self._kept(grid.numbers)
        self.lost: dict[str, list[int]] = {}
        for row, reason in sorted(self.sieve.reasons.items()):
            self.lost.setdefault(reason, []).append(row)

    def _kept(self, column: list[Any]) -> list[Any]:
        return [column[row] for row in self.rows] if self.sieve.reasons else column

    def _leave_out_partial_sums(self) -> None:
        """A total that lacks one of its rows would pass for a low year."""
        reasons, plan = self.sieve.reasons, self.plan
        if not (plan.pool and plan.key and reasons):
            return
        keys = list(zip(*(self.grid.columns[at] for at in plan.key), strict=True))
        lacking = {
            keys[row] for row, why in reasons.items() if "is missing" in why and keys[row][0]
        }
        for row, key in enumerate(keys):
            if key in lacking:
                reasons.setdefault(row, "another row that it is added to has a gap")

    @property
    def account(self) -> Account:
        left_out = [
            LeftOut(
                reason,
                [self.grid.numbers[row] for row in rows],
                "unknown" if reason in self.sieve.unknown else "other",
            )
            for reason, rows in self.lost.items()
        ]
        return Account(len(self.rows), left_out)

    def losses(self) -> list[str]:
        """A sentence for each reason, which names the rows and, in a series, their years."""
        reasons, notes, year = list(self.lost.items()), [], self.plan.year
        if len(reasons) > _MOST_REASONS:
            rest = sorted(row for _, rows in reasons[_MOST_REASONS - 1 :] for row in rows)
            reasons[_MOST_REASONS - 1 :] = [("other values that are missing or not known", rest)]
        for reason, rows in reasons:
            numbers = [self.grid.numbers[row] for row in rows]
            is_series = year is not None and self.plan.layout.key
            texts = {plain_year(self.grid.columns[year or 0][row]) for row in rows if is_series}
            years = sorted({int(text[:9]) for text in texts if text.isdecimal()})
            named = ", ".join(map(str, years)) if len(years) < 16 else runs(years)
            which = (
                f"row {numbers[0]}" if len(rows) == 1 else f"{len(rows):,} rows, {runs(numbers)}"
            )
            notes.append(f"Left out {which}{f' ({named})' if named else ''}: {reason}.")
            if "year is missing" in reason and len(rows) >= len(self.rows) > 0:
                raise TableError(f"{notes[-1]} That is most of them. Put the year in every row.")
        return notes

    def _values(self, column: Column, table: Table) -> list[Any]:
        texts = self._kept(column.texts)
        values, note = column.finished(set(texts) if column.wanted.is_number else ())
        if note and note not in table.notes:
            table.notes.append(note)
        return list(map(values.get, texts))

    def _fill(self, table: Table, wanted: Wanted, positions: list[int]) -> None:
        grid, parts = self.grid, self.sieve.parts[wanted.name]
        table.headings[wanted.name] = " + ".join(grid.names[at] for at in positions)
        values = [self._values(part, table) for part in parts]
        if len(parts) == 1:
            table.columns[wanted.name] = values[0]
        else:
            for title, column in zip(_part_titles(grid, wanted, positions), values, strict=True):
                table.columns[part_name(wanted.name, title)] = column
            allows_gaps = may_have_gaps(parts)
            table.columns[wanted.name] = [
                _total(cells, number, allows_gaps)
                for number, *cells in zip(self.numbers, *values, strict=True)
            ]
        for at in self.plan.breakdowns.get(wanted.name, ()):
            amounts = Column(grid, self.plan, wanted, at).plain_amounts()
            cells = list(map(amounts.get, self._kept(grid.columns[at])))
            table.columns[part_name(wanted.name, grid.names[at])] = cells

    def _marks(self) -> Sequence[object]:
        """What tells apart the rows of one key that are to be added up."""
        plan = self.plan
        if plan.key[0] in plan.pool:
            return self.numbers
        coded = [positions[0] for wanted, positions in plan.roles() if wanted.names_groups]
        columns = [
            map(str.casefold, self._kept(self.grid.columns[at])) for at in (*plan.pool, *coded)
        ]
        return list(zip(*columns, strict=True))

    def table(self) -> Table:
        plan = self.plan
        places = [(self.file_name, number) for number in self.numbers]
        table = Table(plan.layout, places=places, codes=plan.codes)
        for wanted, positions in plan.roles():
            self._fill(table, wanted, positions)
        counts = [
            at for w, each in plan.roles() if w.takes_several and not w.spans_rows for at in each
        ]
        faults.refuse_merged_counts(self.grid, self.numbers, counts)
        if not plan.key:
            return table
        pooling.refuse_repeats(table, self._marks())
        return pooling.added_up(table)
