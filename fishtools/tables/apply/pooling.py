"""Rows that share a key: added up where the reading says so, and otherwise refused."""

import math
from collections.abc import Sequence
from typing import Any

from ..numbers import quoted
from ..sheets import TableError, text_of
from ..table import Table
from ..wanted import Wanted


def _keys(table: Table) -> list[tuple[Any, ...]]:
    key = table.layout.key
    if not key or key[0] not in table.columns:
        return []
    return list(zip(*(table.columns[name] for name in key if name in table.columns), strict=True))


def _twice(table: Table, first: int, second: int) -> TableError:
    key = table.layout.key
    value, *rest = (text_of(table.columns[name][first]) for name in key if name in table.columns)
    noun = key[0].rpartition("_")[2]
    (file, row), (other_file, other_row) = table.places[first], table.places[second]
    where = f"rows {row:,} and {other_row:,}"
    if file != other_file:
        where = f"row {row:,} of {file} and row {other_row:,} of {other_file}"
    whose = f" for {', '.join(rest)}" if rest else ""
    each = " and ".join([noun, *key[1:]])
    return TableError(
        f"The {noun} {value} appears twice{whose}, in {where}. Give one row for each {each}, of "
        "one stock."
    )


def refuse_repeats(table: Table, marks: Sequence[object] = ()) -> None:
    """Rows may share a key only if their `marks` differ."""
    first: dict[object, int] = {}
    for row, key in enumerate(_keys(table)):
        earlier = first.setdefault((key, marks[row] if marks else None), row)
        if key[0] != "" and earlier != row:
            raise _twice(table, earlier, row)


def _combined(table: Table, wanted: Wanted, cells: list[Any], rows: list[int]) -> Any:
    if wanted.takes_several:
        is_whole = None not in cells and all(abs(cell) < 1e100 for cell in cells)
        return float(f"{math.fsum(cells):.15g}") if is_whole else None
    if len(found := set(cells) - {None, ""}) > 1:
        numbers = ", ".join(str(table.places[row][1]) for row in rows[:6])
        raise TableError(
            f"Rows {numbers} cannot be added up, as they differ in "
            f"{quoted(table.headings[wanted.name])}."
        )
    return found.pop() if found else cells[0]


def added_up(table: Table) -> Table:
    """One row for each key."""
    groups: dict[object, list[int]] = {}
    for row, key in enumerate(_keys(table)):
        groups.setdefault(key if key[0] != "" else row, []).append(row)
    if not (several := [rows for rows in groups.values() if len(rows) > 1]):
        return table
    pooled = table.merged(list(groups.values()))
    for name, column in table.columns.items():
        wanted = next(w for w in table.layout.wanted if w.name == name.partition(":")[0])
        cells = [[column[row] for row in rows] for rows in groups.values()]
        pooled.columns[name] = [
            _combined(table, wanted, each, rows)
            for each, rows in zip(cells, groups.values(), strict=True)
        ]
        repeats = all(len({column[row] for row in rows}) == 1 for rows in several)
        if name == wanted.name and wanted.takes_several and repeats and any(column):
            pooled.warnings.append(
                f"{quoted(table.headings[name])} is the same in all the rows that were added up. "
                "If it is already their total, it has been counted several times."
            )
    pooled.notes = [*table.notes, f"{len(table.places):,} rows were added up into {len(groups):,}."]
    if len(sizes := {len(rows) for rows in groups.values()}) > 1:
        pooled.warnings.append(
            f"The totals are of {min(sizes)} to {max(sizes)} rows each. One that lacks a part "
            "would pass for a low year."
        )
    if any(
        {column[row] is None for row in rows} == {True, False}
        for name, column in table.columns.items()
        if ":" not in name
        for rows in several
    ):
        pooled.notes.append("Where one of the rows has a gap, their total is a gap too.")
    return pooled
