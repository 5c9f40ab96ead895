"""A reading of one grid, worked out to the last position: what `suggest` hands to `apply`."""

from dataclasses import dataclass, field
from itertools import chain

from .numbers import COMMA, POINT
from .wanted import Layout, Wanted

MARKS = {"point": POINT, "comma": COMMA}
NOT_A_YEAR = "the year is not known"
SUMMARY = "a total or summary"
SUM_OF_ROWS = "the sum of the rows above"
REPEATED_HEADINGS = "the headings again"
ONLY_TEXT = "text, not data"


@dataclass
class Plan:
    layout: Layout
    # By each role's name: its columns, and those that only break its total down.
    columns: dict[str, list[int]] = field(default_factory=dict)
    breakdowns: dict[str, list[int]] = field(default_factory=dict)
    # By a category's name: the meaning of each text in its column.
    codes: dict[str, dict[str, str]] = field(default_factory=dict)
    # The decimal mark of each column.
    marks: dict[int, str] = field(default_factory=dict)
    pool: list[int] = field(default_factory=list)
    # Rows that are not data, by their place in the grid, each with the reason.
    skipped: dict[int, str] = field(default_factory=dict)

    def roles(self) -> list[tuple[Wanted, list[int]]]:
        return [(w, self.columns[w.name]) for w in self.layout.wanted if w.name in self.columns]

    @property
    def used(self) -> list[int]:
        return list(chain(*self.columns.values()))

    @property
    def key(self) -> list[int]:
        """The columns that tell rows apart. There are none without the first."""
        names = self.layout.key
        if not names or names[0] not in self.columns:
            return []
        return [self.columns[name][0] for name in names if name in self.columns]

    @property
    def year(self) -> int | None:
        return next((positions[0] for w, positions in self.roles() if w.is_year), None)
