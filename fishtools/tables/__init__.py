"""Files and pasted text, read into columns of values. No Django and no statistics."""

from .open.files import File
from .reader import read_pair, read_table, review_files
from .review import Account, Code, Doubt, FileReview, Grouping, LeftOut, Review
from .sheets import TableError
from .table import NO_COLUMN, NeedsChoice, Options, Question, Table
from .wanted import BLANK, UNKNOWN, Layout, Pairing, Wanted, Words

__all__ = [
    "BLANK",
    "NO_COLUMN",
    "UNKNOWN",
    "Account",
    "Code",
    "Doubt",
    "File",
    "FileReview",
    "Grouping",
    "Layout",
    "LeftOut",
    "NeedsChoice",
    "Options",
    "Pairing",
    "Question",
    "Review",
    "Table",
    "TableError",
    "Wanted",
    "Words",
    "read_pair",
    "read_table",
    "review_files",
]
