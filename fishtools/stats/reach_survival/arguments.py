"""What the estimate and the plan both say of their sites."""

from collections.abc import Sequence
from typing import Annotated

from ..core import domains as d
from ..core.arguments import ROW_LABEL
from ..core.results import row_labels

MOST_SITES = 20
SiteNames = Annotated[Sequence[str] | None, d.Column(None, MOST_SITES), ROW_LABEL]


def names_of(site_name: Sequence[str] | None, rows: int) -> list[str]:
    """A name for each site that can stand in a sentence."""
    labels = row_labels(site_name, rows, "Site")
    return [f"Site {label}" if label.isdecimal() else label for label in labels]


def check_two_sites(name: str, column: Sequence[object]) -> None:
    if len(column) < 2:
        raise d.InputError(
            name, "Enter at least two sites. Only a later site can show what the first one missed."
        )


def or_zeros(column: Sequence[float | None] | None, rows: int) -> list[float]:
    return [cell or 0 for cell in column or [0] * rows]
