"""Keeping only some rows, and noticing when a file stacks several stocks."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from .header import Header, is_number, position_of
from .matching import Question
from .numbers import quoted
from .sheets import MAX_ROWS, TOO_LONG, Cell, Row, TableError, text_of
from .wanted import words_of

_MOST_VALUES = 300
_STOCK_WORDS = {"stock", "population", "pop", "stream", "river", "creek", "site", "species"}


@dataclass
class RowFilter:
    """The rows of a sheet that meet every condition of the form Heading=Value."""

    header: Header
    conditions: Sequence[str]
    rows_allowed: int = MAX_ROWS
    rows_read: int = 0
    rows_kept: int = 0
    tests: list[tuple[int, str]] = field(default_factory=list)
    not_understood: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        for condition in self.conditions:
            # A heading may itself hold an equals sign.
            for sign in re.finditer("=", condition[:300]):
                position = position_of(condition[: sign.start()].strip(), self.header.names)
                if position is not None:
                    self.tests.append((position, text_of(condition[sign.end() :]).casefold()))
                    break
            else:
                self.not_understood.append(condition)

    def rows(self) -> Iterator[Row]:
        self.rows_kept = 0
        self.rows_read = 0
        for number, cells in self.header.rows():
            self.rows_read += 1
            if self.rows_read > self.rows_allowed:
                raise TableError(TOO_LONG)
            if all(text_of(cells[at]).casefold() == value for at, value in self.tests):
                self.rows_kept += 1
                yield number, cells

    def groupings(self, used: Sequence[int] = ()) -> dict[int, list[str]]:
        """Each column whose few, repeated values could select rows, with those values."""
        seen: dict[int, dict[Cell, None]] = {
            at: {} for at in range(len(self.header.names)) if at not in used
        }
        for _, cells in self.rows():
            for at in list(seen):
                seen[at][cells[at]] = None
                if len(seen[at]) > _MOST_VALUES:
                    del seen[at]
        found = {at: list(dict.fromkeys(filter(None, map(text_of, seen[at])))) for at in seen}
        repeated = {at: v for at, v in found.items() if 1 < len(v) < max(self.rows_kept * 0.7, 3)}
        return dict(sorted(repeated.items(), key=lambda item: all(map(is_number, item[1]))))

    def offers(self, groupings: dict[int, list[str]]) -> list[str]:
        names = self.header.names
        return [f"{names[at]}={value}" for at, values in groupings.items() for value in values]

    def unmatched_question(self) -> Question:
        everything = RowFilter(self.header, ())
        groupings = everything.groupings()
        named = {at: groupings[at] for at, _ in self.tests if at in groupings}
        problem = f"No row has {' and '.join(map(quoted, self.conditions))}."
        return Question("only", problem, everything.offers(named or groupings))

    def stacked_question(self, key: Sequence[int], used: Sequence[int]) -> Question | None:
        """Ask for one stock, if years repeat and some column tells the repeats apart."""
        seen, repeated = set(), ""
        for _, cells in self.rows():
            value = tuple(text_of(cells[at]) for at in key)
            if value in seen and is_number(value[0]):
                repeated = value[0]
                break
            seen.add(value)
        if not repeated:
            return None
        groupings = self.groupings(used)
        stocks: dict[int, list[str]] = {at: [] for at in groupings}
        for _, cells in self.rows():
            if tuple(text_of(cells[at]) for at in key) == value:
                for at, found in stocks.items():
                    found.append(text_of(cells[at]))
        telling = {at: groupings[at] for at, found in stocks.items() if len(set(found)) > 1}
        worded = {at: v for at, v in telling.items() if not all(map(is_number, v))}
        if not telling:
            return None
        problem = f"{repeated} appears more than once, so the file holds several stocks or groups."
        return Question("only", problem, self.offers(worded or telling))

    def mixed_stocks_warning(self, used: Sequence[int]) -> list[str]:
        names = self.header.names
        layout = self.header.layout
        stock_words = _STOCK_WORDS | {category.name for category in layout.kept_apart}
        stock_words -= {wanted.name for wanted in layout.wanted}
        others = [
            at
            for at, name in enumerate(names)
            if at in used or not stock_words & set(words_of(name))
        ]
        if len(others) == len(names):
            return []
        return [
            f"Rows with {len(values)} different values of {quoted(names[at])} were used together. "
            "If they do not belong together, load the file again and keep only one."
            for at, values in self.groupings(others).items()
            if not all(map(is_number, values))
        ][:1]
