"""Files and pasted text, read into columns of values. No Django and no statistics."""

from .matching import Question
from .pairs import Pairing, read_pair
from .reader import read_table
from .sheets import TableError
from .table import File, NeedsChoice, Options, Table
from .wanted import Layout, Wanted, Words

__all__ = [
    "File",
    "Layout",
    "NeedsChoice",
    "Options",
    "Pairing",
    "Question",
    "Table",
    "TableError",
    "Wanted",
    "Words",
    "read_pair",
    "read_table",
]
