"""What the reader is given, and what it gives back."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from .files import sheets_of
from .header import Header, Pick
from .matching import Matching, Question
from .sheets import Sheet
from .wanted import Layout


@dataclass(frozen=True)
class File:
    name: str
    content: bytes

    @cached_property
    def sheets(self) -> list[Sheet]:
        return sheets_of(self.content)


@dataclass(frozen=True)
class Options:
    """The user's answers. `columns` maps a wanted name to a heading, or to several to add up."""

    columns: Mapping[str, Pick] = field(default_factory=dict)
    only: Sequence[str] = ()
    sheet: str = ""
    layout: str = ""
    decimal: str = ""
    # Stop to show the columns even when nothing is in doubt.
    preview: bool = False
    delimiter: str = ""
    # As in "2" or "2,3". "0" is a table with no headings.
    header_rows: str = ""
    # By a category's name: what each of its texts means, or "unknown".
    codes: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    # Headings whose groups are added together.
    pool: Sequence[str] = ()

    def as_names(self) -> dict[str, str | list[str]]:
        """As a request gives them: "column_year", "only", "code_clip" and so on."""
        names: dict[str, str | list[str]] = {
            name: getattr(self, name)
            for name in ("sheet", "delimiter", "header_rows", "layout", "decimal")
        }
        for name, pick in self.columns.items():
            names[f"column_{name}"] = pick if isinstance(pick, str) else list(pick)
        for name, meanings in self.codes.items():
            names[f"code_{name}"] = [f"{text}={meaning}" for text, meaning in meanings.items()]
        names |= {"only": list(self.only), "pool": list(self.pool)}
        return {name: value for name, value in names.items() if value}


@dataclass
class Table:
    """The usable rows of all the files. `places` has each row's file name and row number."""

    layout: Layout
    columns: dict[str, list[Any]] = field(default_factory=dict)
    places: list[tuple[str, int]] = field(default_factory=list)
    headings: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    # The stock that the rows are of, if the file names it.
    subject: str = ""

    def parts(self, name: str) -> dict[str, list[Any]]:
        """By heading, the columns that were added up for a quantity, or that break it down."""
        return {
            each[len(name) + 1 : -1]: column
            for each, column in self.columns.items()
            if each.startswith(f"{name}:")
        }

    def where(self, name: str, value: object) -> "Table":
        keep = [row for row, cell in enumerate(self.columns[name]) if cell == value]
        columns = {each: [column[row] for row in keep] for each, column in self.columns.items()}
        return Table(self.layout, columns, [self.places[row] for row in keep], self.headings)


@dataclass
class NeedsChoice(Exception):
    """The file can be read once the user answers. The rest is what a preview shows."""

    file: str
    questions: Sequence[Question]
    headers: Sequence[Header]
    matching: Matching | None = None

    def __str__(self) -> str:
        return " ".join(map(str, self.questions))
