"""Capture histories in a table, checked row by row and counted by site."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from fishtools.stats.reach_survival.arguments import MOST_SITES
from fishtools.stats.reach_survival.counts import NOT_SEEN, REMOVED, SEEN, Counts
from fishtools.tables import Table, TableError
from fishtools.tables.numbers import counted, quoted

CODES = "Use 1 for seen, 0 for not seen, and 2 for seen and removed."
_DIGITS = re.compile(f"[{NOT_SEEN}{SEEN}{REMOVED}]+")
# A row's number of fish, and how many of them were removed where they were last seen.
Fish = tuple[int, int]


def fault(table: Table, row: int, problem: str) -> TableError:
    file, number = table.places[row]
    return TableError(f"{file}: In row {number:,}, {problem}")


def digits_of(text: str) -> str:
    """Without spaces, or the marks by which a spreadsheet keeps leading zeros."""
    return text.strip("'\"=").replace(" ", "")


def looks_like_history(text: str) -> bool:
    return len(digits := digits_of(text)) > 1 and bool(_DIGITS.fullmatch(digits))


def from_text(table: Table) -> list[str]:
    texts = table.columns["history"]
    histories = list(map(digits_of, texts))
    distinct = Counter(histories)
    for history in distinct:
        if not _DIGITS.fullmatch(history):
            row = histories.index(history)
            what = f"{quoted(texts[row])} is not a history" if history else "there is no history"
            raise fault(table, row, f"{what}. {CODES}")
    usual, _ = Counter(map(len, histories)).most_common(1)[0]
    if odd := next((history for history in distinct if len(history) != usual), None):
        raise fault(
            table,
            histories.index(odd),
            f"the history {quoted(odd)} has {counted(len(odd), 'digit')} where most have {usual}. "
            "A spreadsheet drops leading zeros unless the column is formatted as text.",
        )
    return histories


def from_columns(table: Table) -> list[str]:
    """A blank is “not seen” only in a file that has no other way to say so."""
    columns = table.parts("value")
    digits: dict[float | None, str] = {0: NOT_SEEN, 1: SEEN, 2: REMOVED}
    found = {cell for column in columns.values() for cell in column}
    if None in found and 0 not in found:
        digits[None] = NOT_SEEN
        table.doubts.append("A blank under a site was taken to mean that the fish was not seen.")
    for name, column in columns.items():
        for row, cell in enumerate(column):
            if cell not in digits:
                what = "no value" if cell is None else f"{cell:g}"
                raise fault(table, row, f"{quoted(name)} has {what}. {CODES}")
    return ["".join(digits[cell] for cell in row) for row in zip(*columns.values(), strict=True)]


def fish_in_rows(table: Table, name: str) -> list[int]:
    """A negative count is of fish that were removed where they were last seen."""
    counts = table.columns.get(name) or [1] * len(table.places)
    for row, count in enumerate(counts):
        if count % 1 or abs(count) > 1e9:
            heading = quoted(table.headings[name])
            raise fault(table, row, f"{count:g} under {heading} is not a number of fish.")
    return list(map(int, counts))


def starts_with_release(table: Table, histories: Sequence[str]) -> bool:
    """Otherwise the fish that were never seen must be there, to show where all were released."""
    if all(history[0] == SEEN for history in histories):
        return True
    if any(not history.strip(NOT_SEEN) for history in histories):
        if all(history[0] == SEEN for history in histories if history.strip(NOT_SEEN)):
            table.doubts.append(
                "The first digit was taken for a site, as some fish have only zeros. If it is the "
                "release, and those fish were never released, take them out of the file."
            )
        return False
    row = next(row for row, history in enumerate(histories) if history[0] != SEEN)
    raise fault(
        table,
        row,
        f"the history {quoted(histories[row])} does not start with 1, and no fish has only zeros. "
        "So the fish seem to have been released on several occasions or at several sites, and "
        "this calculator takes one release above the first site. Keep the fish of one release, or "
        "use Program MARK. If every digit is a site, add the fish that were never seen, as zeros.",
    )


def _with_removals(
    table: Table, histories: Sequence[str], fish: Sequence[Fish]
) -> Iterator[tuple[str, int]]:
    for row, (history, (count, removed)) in enumerate(zip(histories, fish, strict=True)):
        seen = history.rstrip(NOT_SEEN)
        if REMOVED in seen[:-1]:
            raise fault(table, row, "a fish is seen again after it was removed (2).")
        if removed and not seen:
            raise fault(table, row, "fish are marked as removed, but no site saw them.")
        yield history, count - removed
        if removed:
            yield (seen[:-1] + REMOVED).ljust(len(history), NOT_SEEN), removed


def counts_of(table: Table, histories: Sequence[str], fish: Sequence[Fish]) -> Counts:
    """`histories` have a digit for each site, and none for the release."""
    if not 2 <= (sites := len(histories[0])) <= MOST_SITES:
        raise TableError(
            f"The histories have {counted(sites, 'site')} after the release, and survival needs "
            f"from 2 to {MOST_SITES}."
        )
    tally: Counter[str] = Counter()
    for history, count in _with_removals(table, histories, fish):
        tally[history] += count
    return Counts.of_histories(tally)
