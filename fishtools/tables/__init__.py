"""Files and pasted text, read into columns of values. No Django and no statistics."""

from .matching import Question
from .reader import File, NeedsChoice, Options, Table, read_table
from .sheets import TableError
from .wanted import Layout, Wanted, Words

__all__ = [
    "File",
    "Layout",
    "NeedsChoice",
    "Options",
    "Question",
    "Table",
    "TableError",
    "Wanted",
    "Words",
    "read_table",
]
