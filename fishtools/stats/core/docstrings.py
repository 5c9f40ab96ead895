"""The parts of a numpydoc docstring that are built from declarations, so that they cannot drift."""

import inspect
import re
import textwrap
from collections.abc import Iterable
from dataclasses import fields
from typing import Any

from .domains import Choice, Column, Domain, Range, Several

_WIDTH = 88
_HEADING = re.compile(r"^(?=[A-Z][A-Za-z ]+\n-{3,}$)", re.MULTILINE)


def entry(heading: str, text: str) -> str:
    """A name, with its description wrapped under it."""
    indent = " " * 4
    lines = textwrap.wrap(text, _WIDTH - 4, break_on_hyphens=False)
    return "\n".join([heading, *(indent + line for line in lines)])


def section(title: str, entries: Iterable[str]) -> str:
    return "\n".join([title, "-" * len(title), *entries])


def split(docstring: str | None) -> tuple[str, list[str]]:
    """A docstring's opening prose, and its sections."""
    prose, *sections = (part.strip() for part in _HEADING.split(inspect.cleandoc(docstring or "")))
    return prose, sections


def joined(*parts: str) -> str:
    return "\n\n".join(parts) + "\n"


def references(citations: Iterable[str]) -> str:
    return section(
        "References",
        (
            textwrap.fill(f".. [{number}] {citation}", _WIDTH, subsequent_indent=" " * 7)
            for number, citation in enumerate(citations, 1)
        ),
    )


def _type_of(domain: Domain | None) -> str:
    if isinstance(domain, Choice):
        return "{" + ", ".join(map(repr, domain.options)) + "}"
    if isinstance(domain, Column):
        return f"sequence of {_type_of(domain.cell)}"
    if isinstance(domain, Range):
        return "int" if domain.whole else "float"
    return "str"


def _allowed(domain: Domain) -> list[str]:
    """Sentences on the values that may be given. A choice's options stand in its type."""
    if isinstance(domain, Choice):
        return []
    if isinstance(domain, Range):
        return [f"It is {domain}."]
    if isinstance(domain, Several):
        sentences = [f"Up to {domain.max_rows:,} values."]
    else:
        sentences = [f"One value for each row of the table, which has up to {domain.max_rows:,}."]
    if domain.cell:
        gaps = ", or None where it is missing" if domain.allows_missing else ""
        sentences.append(f"Each is {domain.cell}{gaps}.")
    return sentences


def parameter(name: str, domain: Domain, default: Any, text: str) -> str:
    """One entry of "Parameters". A required argument has the default `inspect.Parameter.empty`."""
    heading = f"{name} : {_type_of(domain)}"
    if default is None:
        heading += ", optional"
    elif default is not inspect.Parameter.empty:
        heading += f", default {default!r}"
    return entry(heading, " ".join([text, *_allowed(domain)]))


def _type_name(annotation: Any) -> str:
    written = annotation.__name__ if isinstance(annotation, type) else str(annotation)
    return re.sub(r"(\w+\.)+(?=\w)", "", written).replace(" | ", " or ")


def attributes(described: Any) -> list[str]:
    """An entry for each field of a dataclass, with the figures first."""
    ordered = sorted(fields(described), key=lambda field: not field.metadata["is_figure"])
    return [
        entry(f"{field.name} : {_type_name(field.type)}", field.metadata["about"])
        for field in ordered
    ]


def returns(result: type) -> str:
    """The "Returns" section of a function, from its result's own docstring."""
    prose, _ = split(result.__doc__)
    body = textwrap.indent("\n".join([prose, "", *attributes(result)]), " " * 4)
    return section("Returns", [result.__name__, body])


def show_plain_signature(function: Any) -> None:
    """Have `help` show names and defaults only. The docstring gives the types in words."""
    parameters = inspect.signature(function).parameters.values()
    function.__signature__ = inspect.Signature(
        [each.replace(annotation=each.empty) for each in parameters]
    )
