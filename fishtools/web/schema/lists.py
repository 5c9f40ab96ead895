"""An input that holds a list of its own, apart from the calculator's table."""

import csv
import re
from collections.abc import Iterable
from typing import Any, Self

from fishtools.stats.core import domains

from .fields import MAX_LENGTH, NO_DEFAULT, Input, Number, Text


def join_cells(cells: Iterable[str]) -> str:
    """Commas between cells, with CSV's quotes around a label that needs them."""
    return ",".join(
        '"' + cell.replace('"', '""') + '"' if "," in cell or '"' in cell else cell
        for cell in cells
    )


def split_cells(text: str) -> list[str]:
    if not (text := text.strip()):
        return []
    if len(text) > MAX_LENGTH:
        return [text]  # one cell, which its field refuses
    if len(lines := text.splitlines()) > 1:
        return lines
    return next(csv.reader([text]))


class Listing(Input):
    """One text, with commas between values that are each read as `cell` reads them."""

    is_list = True

    def __init__(self, cell: Number | Text, **options: Any) -> None:
        super().__init__(cell.label, str(cell.help_text), **options)
        self.cell = cell

    def __deepcopy__(self, memo: dict[int, Any]) -> Self:
        copy = super().__deepcopy__(memo)
        copy.cell = self.cell.__deepcopy__(memo)
        return copy

    def bind(self, name: str, domain: domains.Domain | None, default: Any) -> None:
        super().bind(name, domain, default)
        self.cell.bind(name, self.domain.cell, NO_DEFAULT)

    def read(self, text: str) -> Any:
        if isinstance(self.cell, Text):
            cells = split_cells(text)
        else:
            cells = [] if text.lower() == "none" else re.split(r"[,;\s]+", text.strip(",; "))
        return tuple(self.cell.clean(cell) for cell in cells if cell.strip()) or None

    def write(self, value: Any) -> str:
        return join_cells(map(self.cell.write, value or ()))
