"""The rows of a grid that conditions of the form Heading=Value keep."""

import re
from collections.abc import Sequence

from ..sheets import text_of
from ..wanted import BLANK
from .grid import Grid


def condition_in(grid: Grid, condition: str) -> tuple[int, str] | None:
    """The column and the value. A heading may itself hold an equals sign."""
    for sign in re.finditer("=", condition[:300]):
        if (at := grid.position(condition[: sign.start()].strip())) is not None:
            value = text_of(condition[sign.end() :]).casefold()
            return at, "" if value == BLANK else value
    return None


class Selection:
    """Values of one column are alternatives, and every column must match."""

    def __init__(self, whole: Grid, conditions: Sequence[str]) -> None:
        self.whole, self.conditions = whole, conditions
        self.values: dict[int, set[str]] = {}
        self.not_understood = []
        for condition in conditions:
            if found := condition_in(whole, condition):
                self.values.setdefault(found[0], set()).add(found[1])
            else:
                self.not_understood.append(condition)
        self.kept = self.ignoring(None)

    def ignoring(self, ignored: int | None) -> Grid:
        """The rows that the conditions on every other column keep."""
        grid = self.whole
        for at, values in self.values.items():
            if at != ignored:
                texts = {text for text in grid.counts(at) if text.casefold() in values}
                grid = grid.keeping([text in texts for text in grid.columns[at]])
        return grid

    @property
    def passed_over(self) -> list[int]:
        return sorted(set(self.whole.numbers) - set(self.kept.numbers)) if self.values else []
