"""Program MARK's .inp: on each line a history, a count for each group, any covariates and a “;”."""

import re
from collections.abc import Iterator, Sequence

from ..numbers import quoted
from ..sheets import MAX_COLUMNS, MAX_ROWS, TOO_LONG, TOO_WIDE, Row, Sheet, TableError

_COMMENT = re.compile(r"/\*.*?(?:\*/|\Z)", re.DOTALL)
_BREAK = re.compile(r"\r\n|\r|\n")
_RECORD = re.compile(r"[\d.]{2,}+(?:\s++[-+]?[\d.][\d.eE+-]*+)++\s*;")
_WHOLE = re.compile(r"[-+]?[0-9]{1,15}")


def _lines(text: str) -> Iterator[tuple[int, str]]:
    bare = _COMMENT.sub(lambda comment: "\n" * len(_BREAK.findall(comment[0])) or " ", text)
    for number, line in enumerate(_BREAK.split(bare), 1):
        if line := line.strip():
            yield number, line


def _groups(records: Sequence[Sequence[str]]) -> int:
    """The format does not say where the counts end, but covariates go with one fish on a line."""
    fish, groups = [0] * len(records), 0
    for column in list(zip(*records, strict=False))[1:]:
        if not all(map(_WHOLE.fullmatch, column)) or (set(fish) == {1} and set(column) != {"0"}):
            break
        fish = [so_far + abs(int(cell)) for so_far, cell in zip(fish, column, strict=True)]
        groups += 1
    return max(groups, 1)


def sheet_of(text: str) -> Sheet | None:
    """None unless the first line that is not a comment is such a record."""
    if not _RECORD.fullmatch(next(_lines(text[:200_000]), (0, ""))[1]):
        return None
    records: dict[int, list[str]] = {}
    for number, line in _lines(text):
        if not _RECORD.fullmatch(line):
            raise TableError(
                f"Row {number:,} is {quoted(line)}, where MARK’s format has a history, its "
                "counts and a semicolon."
            )
        records[number] = line[:-1].split(maxsplit=MAX_COLUMNS)
        if len(records) > MAX_ROWS or len(records[number]) > MAX_COLUMNS:
            raise TableError(f"{TOO_LONG} {TOO_WIDE}")
    groups, width = _groups(list(records.values())), len(next(iter(records.values())))
    counts = [f"Group {group}" for group in range(1, groups + 1)] if groups > 1 else ["Count"]
    covariates = [f"Covariate {each}" for each in range(1, width - groups)]

    def rows() -> Iterator[Row]:
        return ((number, [*cells]) for number, cells in records.items())

    return Sheet("", rows, " ", headings=("History", *counts, *covariates))
