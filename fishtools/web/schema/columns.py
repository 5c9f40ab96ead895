"""A column of a calculator's table."""

import re
from collections.abc import Sequence
from typing import Any

from fishtools.stats.core import domains
from fishtools.stats.core.domains import InputError
from fishtools.tables import numbers

from .fields import NO_DEFAULT, Input, Number, Text


class Column(Input):
    """A column of the calculator's table, whose cells are each read as `cell` reads them."""

    kind = "column"
    is_column = True

    def __init__(self, cell: Number | Text) -> None:
        super().__init__(cell.label, str(cell.help_text), symbol=cell.symbol, aliases=cell.aliases)
        self.cell, self.assumed = cell, cell.assumed
        self.is_labels = isinstance(cell, Text)

    def __deepcopy__(self, memo: dict[int, Any]) -> "Column":
        copy = super().__deepcopy__(memo)
        copy.cell = self.cell.__deepcopy__(memo)
        return copy

    def bind(self, name: str, domain: domains.Domain | None, default: Any) -> None:
        super().bind(name, domain, default)
        self.cell.bind(name, self.domain.cell, NO_DEFAULT)

    def write_cells(self, values: Sequence[Any]) -> list[str]:
        return ["NA" if value is None else self.cell.write(value) for value in values]

    def _read_cell(self, text: str) -> Any:
        if self.is_labels:
            if text.strip(" :").lower() in ("total", "totals", "sum", "grand total"):
                raise InputError(
                    self.name, "This row is a total, so its fish would count twice. Remove it."
                )
            return (text.strip() and self.cell.clean(text)) or ""
        if self.domain.allows_missing and numbers.is_missing(text):
            return None
        return self.cell.clean(text)

    def read_cells(self, texts: Sequence[str]) -> tuple[tuple[Any, ...] | None, list[InputError]]:
        """The values, and an error for each cell that has none."""
        if not self.required and not any(text.strip() for text in texts):
            return None, []
        if self.domain.one_for_all and not "".join(texts[1:]).strip():
            texts = texts[:1] or [""]
        try:
            self.domain.check_length(self.name, len(texts))
        except InputError as error:
            return None, [error]
        values, errors = [], []
        for row, text in enumerate(texts, 1):
            try:
                values.append(self._read_cell(text))
            except InputError as error:
                errors.append(InputError(self.name, error.problem, row))
        return tuple(values), errors or self._points_for_thousands(texts)

    def _points_for_thousands(self, texts: Sequence[str]) -> list[InputError]:
        """1.200 beside 950 is surely 1200. A link never has that last zero, so none is refused."""
        cells = [text.strip() for text in texts]
        marked = [cell for cell in cells if "." in cell]
        if not getattr(self.cell, "of_fish", False) or not any(
            re.fullmatch(r"\d{3}", c) for c in cells
        ):
            return []
        if not all(re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", cell) for cell in marked):
            return []
        problem = "The point in “{}” may mark thousands. Write this column without such marks."
        return [
            InputError(self.name, problem.format(c), cells.index(c) + 1)
            for c in marked
            if c[-1] == "0"
        ][:1]
