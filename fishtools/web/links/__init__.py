"""Result links: written from inputs, and read back into the texts of a form."""

from .checks import CHECK, checked, unchecked
from .kept import KEPT_NAMES, Kept, price_names
from .reading import REPAIRS, Reading, cut_warnings, damage, notices, read, unknown_messages
from .writing import (
    DRAFT,
    MAX_BYTES,
    Texts,
    absolute,
    check_length,
    design_query,
    encode,
    example_texts,
    link_to,
    query_of,
    result_link,
    size_of,
    texts_of,
    written_examples,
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
    "cut_warnings",
    "damage",
    "design_query",
    "encode",
    "example_texts",
    "link_to",
    "notices",
    "price_names",
    "query_of",
    "read",
    "result_link",
    "size_of",
    "texts_of",
    "unchecked",
    "unknown_messages",
    "written_examples",
]
