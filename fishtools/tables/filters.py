"""Keeping only some rows, and noticing when a file stacks several stocks."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from .header import Header, is_number, position_of
from .matching import Question
from .numbers import counted, is_missing, quoted
from .sheets import MAX_ROWS, TOO_LONG, Cell, Row, TableError, text_of
from .wanted import squashed, words_of

_MOST_VALUES = 1000
_NEVER_POOLED = {"stock", "population", "pop", "species"}
_STOCK_WORDS = _NEVER_POOLED | {"stream", "river", "creek", "site"}
_NAME_WORDS = _STOCK_WORDS - {"site"} | {"stk", "cu", "unit", "system"}
_FLAG_HEADING = re.compile(
    r"(.*flag|use[d]?|use(for|in|row|data).*|us(e)?able|(in|ex)clude.*|keep|valid|omit|complete)"
)


def _is_flag(text: str) -> bool:
    return text.casefold() in ("0", "1", "y", "n", "yes", "no", "t", "f", "true", "false")


def _distinct(cells: Iterable[Cell]) -> list[str]:
    return [text for text in dict.fromkeys(map(text_of, cells)) if not is_missing(text)]


def _are_measurements(values: Sequence[str]) -> bool:
    """Codes are whole numbers."""
    return all(map(is_number, values)) and not all(value.isdecimal() for value in values)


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
            if not self.tests or all(text_of(cells[at]).casefold() == v for at, v in self.tests):
                self.rows_kept += 1
                yield number, cells

    def groupings(self, used: Sequence[int] = ()) -> dict[int, list[str]]:
        """Each column whose repeated names or codes could select rows, with those values."""
        seen: dict[int, dict[Cell, None]] = {
            at: {} for at in range(len(self.header.names)) if at not in used
        }
        for _, cells in self.rows():
            for at in list(seen):
                seen[at][cells[at]] = None
                if len(seen[at]) > _MOST_VALUES:
                    del seen[at]
        found = {at: _distinct(cells) for at, cells in seen.items()}
        repeated = {
            at: values
            for at, values in found.items()
            if 1 < len(values) < max(self.rows_kept * 0.7, 3) and not _are_measurements(values)
        }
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
        keys, pairs = set(), {at: set[object]() for at in groupings}
        for _, cells in self.rows():
            keys.add(year := tuple(cells[at] for at in key))
            for at, found in pairs.items():
                found.add((year, cells[at]))
        # The share of the repeats that each column accounts for.
        shares = {
            at: (len(pairs[at]) - len(keys)) / max(1, self.rows_kept - len(keys)) for at in pairs
        }
        telling = sorted((at for at in shares if shares[at]), key=lambda at: -shares[at])
        worded = [at for at in telling if not all(map(is_number, groupings[at]))]
        coded = [at for at in telling if shares[at] > 0.9]
        chosen = [at for at in worded if shares[at] > 0.9][:2] or worded[:3]
        chosen = (
            chosen
            or sorted(coded, key=lambda at: (not self._names_stock(at), len(groupings[at])))[:1]
        )
        if not chosen:
            return None
        problem = f"{repeated} appears more than once, so the file holds several stocks or groups."
        return Question("only", problem, self.offers({at: groupings[at] for at in chosen}))

    def named_stocks_question(self, used: Sequence[int]) -> Question | None:
        names = self.header.names
        others = [
            at for at, n in enumerate(names) if at in used or not _NEVER_POOLED & set(words_of(n))
        ]
        if len(others) == len(names) or not (groupings := self.groupings(others)):
            return None
        at = next(iter(groupings))
        problem = f"{quoted(names[at])} shows that the file holds several stocks or groups."
        return Question("only", problem, self.offers({at: groupings[at]}))

    def _names_stock(self, position: int) -> bool:
        return bool(_NAME_WORDS.intersection(words_of(self.header.names[position])))

    def subject(self, used: Sequence[int]) -> str:
        """The stock that all the rows are of, as far as the file names it."""
        names, selecting = self.header.names, [at for at, _ in self.tests]
        shared = {
            at: ""
            for at in range(len(names))
            if at in selecting or (at not in used and self._names_stock(at))
        }
        for _, cells in self.rows() if shared else ():
            texts = {at: text_of(cells[at]) for at in shared}
            shared = {
                at: t for at, t in texts.items() if shared[at] in ("", t) and not is_missing(t)
            }
            if not shared:
                break
        worded = [at for at, text in shared.items() if not (is_number(text) or _is_flag(text))]
        worded.sort(key=lambda at: (at not in selecting, "species" in words_of(names[at])))
        coded = [
            f"{names[at]} {shared[at]}"
            for at in shared
            if at in selecting and self._names_stock(at)
        ]
        return ", ".join([shared[at] for at in worded[:2]] or coded[:1])[:150]

    def flag_warning(self, kept: Collection[int]) -> list[str]:
        """For a column that marks some of the rows kept as unfit for use."""
        names = self.header.names
        for at in (at for at, name in enumerate(names) if _FLAG_HEADING.fullmatch(squashed(name))):
            found = Counter(text_of(cells[at]) for number, cells in self.rows() if number in kept)
            if len(flags := _distinct(found)) == 2 and all(map(_is_flag, flags)):
                counts = " and ".join(f"{counted(found[f], 'has', 'have')} {f}" for f in flags)
                return [
                    f"{quoted(names[at])} may flag the rows that are fit to use. Of those read, "
                    f"{counts}. To go by it, check the columns first and choose what to keep."
                ]
        return []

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
