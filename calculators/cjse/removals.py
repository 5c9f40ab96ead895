"""A column beside the histories that says which fish were barged or kept."""

from fishtools.tables import Table, Wanted, Words
from fishtools.tables.cells import NO, YES, readings
from fishtools.tables.numbers import is_missing, quoted

from .histories import Fish, fault, fish_in_rows

COLUMN = Wanted(
    "removed",
    "Barged or kept",
    "label",
    Words(
        ("barged", "transported", "trucked", "kept", "censored", "lost on capture"),
        clues=(
            "barge barged transport transported trucked kept removed removal removals censored",
        ),
        against="not never",
    ),
    required=False,
    may_be_blank=True,
)
_TICKS = {*YES, "x"}


def _plain(text: str) -> str:
    """A count as digits alone, where only one way to read it gives a whole number."""
    whole = {number for number in readings(text[:50]).values() if number.is_integer()}
    text = f"{whole.pop():.0f}" if len(whole) == 1 else text.casefold()
    return "" if is_missing(text) or text in NO else text


class Removals:
    """A table without the column is read as if all its cells were blank."""

    def __init__(self, table: Table) -> None:
        self._table = table
        self._texts = table.columns.get(COLUMN.name) or [""] * len(table.places)
        self._marks = {text: _plain(text) for text in set(self._texts)}
        self.heading = quoted(table.headings.get(COLUMN.name, ""))
        self.are_counts = not set(self._marks.values()) <= {"", *_TICKS}

    @property
    def doubts(self) -> list[str]:
        if not any(self._marks.values()):
            return []
        what = "count how many of each row’s" if self.are_counts else "mark the rows whose"
        return [f"{self.heading} was taken to {what} fish were removed where they were last seen."]

    def _marked(self, row: int, fish: int) -> int:
        if not (mark := self._marks[self._texts[row]]):
            return 0
        if self.are_counts and mark.isdecimal():
            if len(mark) < 12 and int(mark) <= fish:
                return int(mark)
        elif mark in _TICKS:
            return fish
        raise fault(
            self._table,
            row,
            f"{self.heading} has {quoted(self._texts[row])}. To mark removed fish it must have yes "
            f"or no, or how many of the row’s {fish:,} were removed. If the column is about "
            "something else, leave it unused.",
        )

    def fish_under(self, name: str) -> list[Fish]:
        """A negative count says that all of a row’s fish were removed, whatever its mark."""
        fish = []
        for row, count in enumerate(fish_in_rows(self._table, name)):
            marked = self._marked(row, abs(count))
            fish.append((-count, -count) if count < 0 else (count, marked))
        return fish
