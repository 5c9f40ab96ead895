"""Result links: written from inputs, and read back into the texts of a form."""

from .checks import CHECK, checked, unchecked
from .kept import KEPT_NAMES, Kept, comparison_link
from .reading import REPAIRS, Reading, cut_warnings, damage, notices, read, unknown_messages
from .writing import (
    DRAFT,
    MAX_BYTES,
    Texts,
    absolute,
    check_length,
    encode,
    example_texts,
    link_to,
    query_of,
    result_link,
    size_of,
    texts_of,
)

__all__ = [
    "CHECK",
    "DRAFT",
    "KEPT_NAMES",
    "MAX_BYTES",
    "REPAIRS",
    "Kept",
    "Reading",
    "Texts",
    "absolute",
    "check_length",
    "checked",
    "comparison_link",
    "cut_warnings",
    "damage",
    "encode",
    "example_texts",
    "link_to",
    "notices",
    "query_of",
    "read",
    "result_link",
    "size_of",
    "texts_of",
    "unchecked",
    "unknown_messages",
]
