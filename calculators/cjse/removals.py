"""A column beside the histories that says which fish were barged or kept."""

from collections.abc import Sequence

from fishtools.tables import Table, Wanted, Words
from fishtools.tables.cells import readings
from fishtools.tables.numbers import is_missing, quoted

from .histories import fault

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
_YES, _NO = {"y", "yes", "true", "t", "x"}, {"n", "no", "false", "f", "0"}


def _plain(text: str) -> str:
    """A count as digits alone, where only one way to read it gives a whole number."""
    whole = {number for number in readings(text[:50]).values() if number.is_integer()}
    text = f"{whole.pop():.0f}" if len(whole) == 1 else text.casefold()
    return "" if is_missing(text) or text in _NO else text


def _marks(table: Table) -> list[str]:
    texts = table.columns.get(COLUMN.name, ())
    plain = {text: _plain(text) for text in set(texts)}
    return [plain[text] for text in texts]


def _are_answers(marks: Sequence[str]) -> bool:
    return set(marks) <= {"", "1", *_YES}


def are_counts(table: Table) -> bool:
    return not _are_answers(_marks(table))


def doubt(table: Table) -> None:
    if not any(marks := _marks(table)):
        return
    what = "mark the rows whose" if _are_answers(marks) else "count how many of each row’s"
    table.doubts.append(
        f"{quoted(table.headings[COLUMN.name])} was taken to {what} fish were removed where they "
        "were last seen."
    )


def in_rows(table: Table, fish: Sequence[int]) -> list[int]:
    """How many of each row’s fish were removed. A negative count says that all were."""
    marks = _marks(table) or [""] * len(fish)
    are_answers = _are_answers(marks)
    removed = []
    for row, (mark, count) in enumerate(zip(marks, fish, strict=True)):
        if are_answers or not mark:
            removed.append(abs(count) if mark or count < 0 else 0)
        elif mark.isdecimal() and len(mark) < 12 and int(mark) <= abs(count):
            removed.append(max(int(mark), -count))
        elif mark in _YES:
            removed.append(abs(count))
        else:
            raise fault(
                table,
                row,
                f"{quoted(table.headings[COLUMN.name])} has "
                f"{quoted(table.columns[COLUMN.name][row])}. To mark removed fish it must have yes "
                f"or no, or how many of the row’s {abs(count):,} were removed. If the column is "
                "about something else, leave it unused.",
            )
    return removed
