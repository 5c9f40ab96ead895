"""Files, a reading of them and what came of it: all that a user needs to check and change it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from .table import NO_COLUMN, Options, Place, Question, Table
from .wanted import Layout, Wanted


@dataclass(frozen=True)
class Doubt:
    """Something in a file that could have been meant otherwise.

    `option` is the one that settles it, such as "column_spawners", "code_clip", "only", "pool" or
    "decimal", and `candidates` are its likely values, the suggested one first. `heading` is the
    column that it is about, if any. A doubt that `blocks` has no suggestion fit to go on with.
    One with no option is settled by giving the layout, the heading rows and every column.
    """

    text: str
    option: str = ""
    candidates: Sequence[str] = ()
    heading: str = ""
    blocks: bool = False
    file: str = ""

    @property
    def question(self) -> Question:
        return Question(self.option, self.text, self.candidates)


@dataclass(frozen=True)
class Code:
    """A value of a category. `meaning` is empty while it has none, or "unknown"."""

    text: str
    count: int
    meaning: str


@dataclass(frozen=True)
class Grouping:
    """A column that could split the rows into stocks or places, with the rows of each value."""

    heading: str
    counts: Mapping[str, int]


@dataclass(frozen=True)
class LeftOut:
    """`rows` are the numbers that a spreadsheet shows."""

    reason: str
    rows: Sequence[int]
    cause: Literal["only", "unknown", "other"] = "other"


@dataclass(frozen=True)
class Account:
    """Every row under the headings is used or left out, those that `only` passes over included."""

    used: int
    left_out: Sequence[LeftOut] = ()

    @property
    def total(self) -> int:
        return self.used + sum(len(each.rows) for each in self.left_out)


@dataclass(frozen=True, kw_only=True)
class FileReview:
    """One file as it was opened and understood. Cells are texts, cut short where they are long."""

    name: str
    sheet: str = ""
    sheets: Sequence[str] = ()
    # "comma", "semicolon", "tab", "bar" or "space". Empty for a workbook.
    delimiter: str = ""
    # The first rows by number, headings and all, and which of them are the headings.
    top_rows: Sequence[tuple[int, Sequence[str]]] = ()
    header_rows: Sequence[int] = ()
    # A different name for each column, and the first rows that the reading keeps.
    headings: Sequence[str] = ()
    first_rows: Sequence[tuple[int, Sequence[str]]] = ()
    # The shape that it was taken to have, and those that it could be given.
    layout: Layout | None = None
    layouts: Sequence[Layout] = ()
    # By the name of each wanted column that was found: its heading, or several.
    columns: Mapping[str, Sequence[str]] = field(default_factory=dict)
    # For each category that has a column: its values, the commonest first.
    codes: Sequence[tuple[Wanted, Sequence[Code]]] = ()
    groupings: Sequence[Grouping] = ()
    account: Account | None = None


@dataclass(frozen=True, kw_only=True)
class Review:
    """`reading` holds every choice, given or suggested: sent back, it leaves no doubt.

    `table` is None where a doubt blocks or there is an `error`, and the rest is then filled in as
    far as it could be. `roster` goes with a table of records, such as a pedigree.
    """

    reading: Options
    files: Sequence[FileReview] = ()
    doubts: Sequence[Doubt] = ()
    error: str = ""
    table: Table | None = None
    roster: Table | None = None

    @property
    def is_certain(self) -> bool:
        return self.table is not None and not self.doubts

    def leaving_out(self, reasons: Mapping[Place, str]) -> "Review":
        """With the accounts of the files corrected for rows that a calculator could not use."""
        lost: dict[str, dict[str, list[int]]] = {}
        for (name, row), reason in sorted(reasons.items()):
            lost.setdefault(name, {}).setdefault(reason, []).append(row)
        files = list(self.files)
        for at, file in enumerate(files):
            if file.account and file.name in lost:
                more = [LeftOut(reason, rows) for reason, rows in lost[file.name].items()]
                used = file.account.used - sum(len(each.rows) for each in more)
                files[at] = replace(file, account=Account(used, [*file.account.left_out, *more]))
        return replace(self, files=files)

    def is_accepted_by(self, given: Options) -> bool:
        """Whether the options spell out the shape and the columns, as one who saw them would."""
        names = given.as_names()
        return all(
            name in names
            for name, value in self.reading.as_names().items()
            if name.startswith(("layout", "header_rows", "column_")) and value != NO_COLUMN
        )
