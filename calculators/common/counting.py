"""Numbers of fish in files: how many a row stands for, and estimates that are not whole."""

from collections.abc import Iterable

from fishtools.tables import Table, TableError, Wanted, Words
from fishtools.tables.numbers import quoted
from fishtools.tables.wanted import COUNT
from fishtools.web.uploads.sources import Reduced

_ROUNDED = "Numbers of fish with fractions were rounded to whole fish."


def fish_in_row(nouns: str) -> Wanted:
    """`nouns` are what a heading may call the fish that it counts."""
    usual = ("n", "frequency", "freq", "quantity", "qty")
    clues = (f"count frequency {nouns}",)
    return Wanted(COUNT, "Number of fish", "count", Words(usual, clues=clues), required=False)


def weights(table: Table) -> list[float]:
    counts: list[float] = table.columns.get(COUNT) or [1] * len(table.places)
    if not 0 <= min(counts) <= max(counts) < 1e12:
        row = next(row for row, count in enumerate(counts) if not 0 <= count < 1e12)
        file, number = table.places[row]
        raise TableError(
            f"{file}: In row {number:,}, {counts[row]:g} under {quoted(table.headings[COUNT])} "
            "is not a number of fish."
        )
    return counts


def whole(counts: Iterable[float | None], reduced: Reduced) -> list[float | None]:
    """Rounds the counts, with a note if that changes any."""
    counts = list(counts)
    rounded = [count if count is None or count < 0 else float(round(count)) for count in counts]
    if rounded != counts and _ROUNDED not in reduced.notes:
        reduced.notes.append(_ROUNDED)
    return rounded
