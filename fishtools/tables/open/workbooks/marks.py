"""What a spreadsheet shows about a sheet's cells, beyond their values."""

import re
from collections import defaultdict
from dataclasses import dataclass, field

# The first row, the last row and the column. Rows count from 1 here, and columns from 0.
Merge = tuple[int, int, int]


@dataclass
class Marks:
    """`texts` stand in for the values of errors and of formulas never calculated, by row."""

    texts: dict[int, dict[int, str]] = field(default_factory=lambda: defaultdict(dict))
    percentages: dict[int, list[int]] = field(default_factory=lambda: defaultdict(list))
    hidden_rows: list[int] = field(default_factory=list)
    hidden_columns: list[int] = field(default_factory=list)
    merges: list[Merge] = field(default_factory=list)


def is_percent_format(code: str) -> bool:
    """A percent sign in quotes, or escaped, is only a label: it does not scale the number."""
    return "%" in re.sub(r'"[^"]*"|[\\_*].|\[[^]]*]', "", code)
