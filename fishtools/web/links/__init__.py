"""Result links: written from inputs, and read back into the texts of a form."""

from .reading import Reading, read, unknown_messages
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
    "MAX_BYTES",
    "Reading",
    "Texts",
    "absolute",
    "check_length",
    "encode",
    "example_texts",
    "query_of",
    "read",
    "result_link",
    "texts_of",
    "unknown_messages",
]
