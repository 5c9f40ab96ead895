"""A quantity added up from several columns."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from .sheets import TableError
from .wanted import Wanted


def part_name(name: str, heading: str) -> str:
    """The name of a table's column that holds one part of a quantity."""
    return f"{name}:{heading}:"


def add_up(
    wanted: Wanted, headings: Sequence[str], columns: Mapping[str, list[Any]], rows: Sequence[int]
) -> list[float | None]:
    """A set of parts, such as ages, may have gaps. In any other sum a gap leaves no total."""
    allows_gaps = wanted.part_of and None not in map(wanted.part_of, headings)
    parts = (columns[part_name(wanted.name, heading)] for heading in headings)
    totals = []
    for number, *cells in zip(rows, *parts, strict=True):
        known = [cell for cell in cells if cell is not None]
        if not all(0 <= cell < 1e30 for cell in known):
            odd = next(cell for cell in known if not 0 <= cell < 1e30)
            raise TableError(f"Row {number:,} has {odd:g} among the columns to add up.")
        has_total = known and (allows_gaps or len(known) == len(cells))
        totals.append(float(f"{math.fsum(known):.15g}") if has_total else None)
    return totals
