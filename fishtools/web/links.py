"""Result links: written from inputs, and read back into the texts of a form.

Users keep these links, so everything that is written here must stay readable for good.
"""

import csv
import difflib
import math
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import quote_plus

from django.conf import settings
from django.http import HttpRequest, QueryDict

from fishtools.stats.calculation import Inputs
from fishtools.stats.domains import InputError
from fishtools.tables.numbers import NumberError, quoted, read_number, write_number

from .calculator import Calculator
from .fields import MAX_LENGTH, Column, Input

MAX_BYTES = 8000
# Marks a link as a form to finish, so that what it lacks is not yet an error.
DRAFT = "draft"
_ORIGINAL_METHODS = {"A": "formula", "MC": "simulation", "B": "simulation"}

Texts = dict[str, Any]


def join_cells(cells: Iterable[str]) -> str:
    """Commas between cells, with CSV's quotes around a label that needs them."""
    return ",".join(
        '"' + cell.replace('"', '""') + '"' if "," in cell or '"' in cell else cell
        for cell in cells
    )


def split_cells(text: str) -> list[str]:
    if not (text := text.strip()):
        return []
    if len(text) > MAX_LENGTH:
        return [text]  # one cell, which its field refuses
    if len(lines := text.splitlines()) > 1:
        return lines
    return next(csv.reader([text]))


def texts_of(tool: Calculator, inputs: Inputs) -> Texts:
    """The inputs as a form shows them, without those that are at their defaults."""
    return {
        name: field.write_cells(value) if isinstance(field, Column) else field.write(value)
        for name, field in tool.fields.items()
        if (value := inputs.get(name)) is not None and value != field.default
    }


def example_texts(tool: Calculator) -> Texts:
    """What the form holds when it is first opened."""
    return texts_of(tool, tool.examples[0].inputs)


def encode(texts: Mapping[str, str | list[str]]) -> str:
    return "&".join(
        f"{quote_plus(name)}={quote_plus(text if isinstance(text, str) else join_cells(text), ',')}"
        for name, text in texts.items()
    )


def query_of(tool: Calculator, inputs: Inputs) -> str:
    return encode(texts_of(tool, inputs))


def result_link(tool: Calculator, inputs: Inputs) -> str:
    return f"{tool.url}?{query_of(tool, inputs)}"


def absolute(request: HttpRequest, link: str) -> str:
    return f"{settings.ENVIRONMENT.origin or f'{request.scheme}://{request.get_host()}'}{link}"


def check_length(link: str) -> None:
    if len(link) > MAX_BYTES:
        raise InputError(
            "link",
            f"These inputs make a link of {len(link):,} bytes, and the limit is {MAX_BYTES:,}. "
            "Use fewer rows, shorter labels or fewer digits.",
        )


@dataclass
class Reading:
    """What a link holds: texts under today's names, and the names that are not known."""

    texts: Texts = field(default_factory=dict)
    errors: list[InputError] = field(default_factory=list)
    unknown: dict[str, str] = field(default_factory=dict)
    has_aliases: bool = False


def _from_alias(field: Input, alias: str, text: str) -> str:
    if alias == "type":
        return _ORIGINAL_METHODS.get(text.strip(), text)
    if alias != field.log_alias or not text.strip():
        return text
    try:
        return write_number(math.exp(read_number(text)))
    except (NumberError, OverflowError):
        problem = f"{alias} is its natural logarithm, which cannot be {quoted(text)}."
        raise InputError(field.name, problem) from None


def read(tool: Calculator, query: QueryDict, ignore: Collection[str] = ()) -> Reading:
    by_name = {
        name: field
        for field in tool.fields.values()
        for name in (field.name, field.log_alias, *field.aliases)
        if name
    }
    reading = Reading()
    for name, given in query.lists():
        if name in ignore:
            continue
        if (field := by_name.get(name)) is None:
            reading.unknown[name] = given[-1]
            continue
        if name != field.name:
            reading.has_aliases = True
            if not field.required and not "".join(given).strip():
                continue  # the original forms send their unused settings empty
        try:
            texts = [_from_alias(field, name, text) for text in given]
            if field.name in reading.texts or (len(set(texts)) > 1 and not field.is_column):
                raise InputError(field.name, "The link gives this more than once. Keep one.")
        except InputError as error:
            reading.errors.append(error)
            reading.texts.setdefault(field.name, given[-1])
            continue
        if field.is_column:
            reading.texts[field.name] = split_cells(texts[0]) if len(texts) == 1 else texts
        else:
            reading.texts[field.name] = texts[0]
    return reading


def unknown_messages(tool: Calculator, names: Iterable[str]) -> dict[str, str]:
    messages = {}
    for name in list(names)[:20]:
        close = difflib.get_close_matches(name[:100].lower(), tool.fields, n=1)
        guess = f" Did you mean “{close[0]}”?" if close else ""
        messages[name] = f"{quoted(name)} is not an input of this calculator.{guess}"
    return messages
