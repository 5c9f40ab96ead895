"""Result links: written from inputs, and read back into the texts of a form."""

from .kept import KEPT_NAMES, Kept, comparison_link
from .reading import Reading, notices, read, unknown_messages
from .writing import (
    DRAFT,
    MAX_BYTES,
    Texts,
    absolute,
    check_length,
    encode,
    example_texts,
    query_of,
    result_link,
    texts_of,
)

__all__ = [
    "DRAFT",
    "KEPT_NAMES",
    "MAX_BYTES",
    "Kept",
    "Reading",
    "Texts",
    "absolute",
    "check_length",
    "comparison_link",
    "encode",
    "example_texts",
    "notices",
    "query_of",
    "read",
    "result_link",
    "texts_of",
    "unknown_messages",
]
