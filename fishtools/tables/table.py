"""What the reader is given, and what it gives back."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from .wanted import Layout

NO_COLUMN = "(none)"
# The most values of one column that are listed, kept or given a meaning.
MOST_VALUES = 1000
Pick = str | Sequence[str]
# A file's name, and a row's number in it.
Place = tuple[str, int]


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
    places: list[Place] = field(default_factory=list)
    headings: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    # The stock that the rows are of, if the file names it.
    subject: str = ""
    # By a category's name: the meaning of each code in the file.
    codes: dict[str, dict[str, str]] = field(default_factory=dict)
    # What a calculator’s checks found in doubt. All parts of a table share them.
    doubts: list[str] = field(default_factory=list)
    # By a doubt’s text: the layouts that would settle it, this one first.
    rival_layouts: dict[str, Sequence[str]] = field(default_factory=dict)
    # The other rows that were added to a row.
    pooled: dict[Place, list[Place]] = field(default_factory=dict)
    # The rows that a calculator could not use after all, each with the reason.
    left_out: dict[Place, str] = field(default_factory=dict)

    def parts(self, name: str) -> dict[str, list[Any]]:
        """By heading, the columns that were added up for a quantity, or that break it down."""
        return {
            each[len(name) + 1 : -1]: column
            for each, column in self.columns.items()
            if each.startswith(f"{name}:")
        }

    def keeping(self, rows: Sequence[int]) -> "Table":
        columns = {each: [column[row] for row in rows] for each, column in self.columns.items()}
        places = [self.places[row] for row in rows]
        return replace(self, columns=columns, places=places, notes=[], warnings=[])

    def merged(self, groups: Sequence[Sequence[int]]) -> "Table":
        """The first row of each group, which from now on stands for the others too."""
        for first, *others in ([self.places[row] for row in rows] for rows in groups):
            earlier = [each for place in (first, *others) for each in self.pooled.get(place, ())]
            self.pooled[first] = [*others, *earlier]
        return self.keeping([rows[0] for rows in groups])

    def where(self, name: str, value: object) -> "Table":
        return self.keeping([row for row, cell in enumerate(self.columns[name]) if cell == value])

    def without(self, rows: Iterable[int], reason: str) -> "Table":
        """The other rows. These ones go into `left_out`, which all parts of a table share."""
        dropped = set(rows)
        for place in (self.places[row] for row in dropped):
            self.left_out |= dict.fromkeys([place, *self.pooled.get(place, ())], reason)
        return self.keeping([row for row in range(len(self.places)) if row not in dropped])


def part_name(name: str, heading: str) -> str:
    """The name of a table's column that holds one part of a quantity."""
    return f"{name}:{heading}:"


@dataclass(frozen=True)
class Question:
    """Something only the user can settle, by giving `option` one of the candidates."""

    option: str
    problem: str
    candidates: Sequence[str]

    def __str__(self) -> str:
        listed = ", ".join(f"“{candidate}”" for candidate in self.candidates[:100])
        return f"{self.problem} Set {self.option} to one of: {listed}." if listed else self.problem


@dataclass
class NeedsChoice(Exception):
    """The file can be read once the user answers."""

    file: str
    questions: Sequence[Question]
    headers: Sequence[object] = ()
    matching: object = None

    def __str__(self) -> str:
        return " ".join(map(str, self.questions))
