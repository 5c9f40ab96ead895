"""A reading as the controls that show and change it: columns, codes and groups of rows."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from fishtools.tables import FileReview, Grouping, Options, Wanted
from fishtools.tables.review import Code

UNKNOWN = "unknown"
_LONG_LIST = 12
_ROWS_SHOWN = 6


def _letters(position: int) -> str:
    """A column's name in a spreadsheet."""
    first, last = divmod(position, 26)
    return f"{chr(64 + first) if first else ''}{chr(65 + last)}"


@dataclass(frozen=True)
class Column:
    letters: str
    heading: str
    cells: Sequence[str]
    role: str
    is_doubted: bool


def columns_of(file: FileReview, doubted: set[str]) -> list[Column]:
    roles = {heading: name for name, headings in file.columns.items() for heading in headings}
    rows = [cells for _, cells in file.first_rows[:_ROWS_SHOWN]]
    return [
        Column(
            _letters(at),
            heading,
            [cells[at] if at < len(cells) else "" for cells in rows],
            roles.get(heading, ""),
            heading in doubted,
        )
        for at, heading in enumerate(file.headings)
    ]


@dataclass(frozen=True)
class Codes:
    """The values of one category, and the meanings that each can be given."""

    wanted: Wanted
    heading: str
    codes: Sequence[Code]

    @property
    def option(self) -> str:
        return f"code_{self.wanted.name}"

    @property
    def meanings(self) -> dict[str, str]:
        named = {meaning: meaning.capitalize() for meaning in self.wanted.meaning_choices}
        return named | {UNKNOWN: "Not known: leave these rows out"}


def codes_of(file: FileReview) -> list[Codes]:
    return [
        Codes(wanted, " + ".join(file.columns.get(wanted.name, ())), codes)
        for wanted, codes in file.codes
    ]


@dataclass(frozen=True)
class Groups:
    """The values of one column, to keep or to add together. `rows` are (value, count, is kept)."""

    number: int
    heading: str
    rows: Sequence[tuple[str, int, bool]]
    is_pooled: bool
    # The groups of a column that has a role, such as the year, stay apart.
    can_pool: bool
    is_long: bool
    search: str

    @property
    def kept(self) -> list[str]:
        return [value for value, _, is_kept in self.rows if is_kept]


def _groups(number: int, grouping: Grouping, reading: Options, search: str) -> Groups:
    conditions = {condition.casefold() for condition in reading.only}
    rows = [
        (value, count, f"{grouping.heading}={value}".casefold() in conditions)
        for value, count in grouping.counts.items()
    ]
    found = [row for row in rows if row[2] or search.casefold() in row[0].casefold()]
    return Groups(
        number=number,
        heading=grouping.heading,
        rows=found,
        is_pooled=grouping.heading in reading.pool,
        can_pool=grouping.heading not in reading.columns.values(),
        is_long=len(rows) > _LONG_LIST,
        search=search,
    )


def groups_of(
    files: Sequence[FileReview], reading: Options, searches: Mapping[str, str]
) -> list[Groups]:
    """A heading that several files have is one choice for them all."""
    counts: dict[str, dict[str, int]] = {}
    for grouping in (grouping for file in files for grouping in file.groupings):
        known = counts.setdefault(grouping.heading, {})
        known |= {value: known.get(value, 0) + count for value, count in grouping.counts.items()}
    return [
        _groups(number, Grouping(heading, found), reading, searches.get(heading, ""))
        for number, (heading, found) in enumerate(counts.items(), 1)
    ]
