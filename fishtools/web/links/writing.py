"""Inputs written as links, which users keep for good."""

import functools
import re
from collections.abc import Mapping
from typing import Any
from urllib.parse import quote_plus

from django.conf import settings
from django.http import HttpRequest

from fishtools.stats.core.calculation import Inputs
from fishtools.stats.core.domains import InputError
from fishtools.web.schema.columns import Column
from fishtools.web.schema.declarations import Example
from fishtools.web.schema.lists import join_cells
from fishtools.web.schema.models import MODEL, PUBLISHED, REALISTIC
from fishtools.web.schema.tool import Tool, catalogue

from .checks import checked, unchecked

MAX_BYTES = 8000
# Marks a link as a form to finish, so that what it lacks is not yet an error.
DRAFT = "draft"
_NAMED_MODEL = re.compile(rf"{MODEL}=({PUBLISHED}|{REALISTIC})&", re.IGNORECASE)
_NEEDS_NO_ESCAPE = re.compile(r"[A-Za-z0-9_.,-]*")

Texts = dict[str, Any]


def texts_of(tool: Tool, inputs: Inputs) -> Texts:
    """The inputs as a form shows them, without those that are at their defaults."""
    return {
        name: field.write_cells(value) if isinstance(field, Column) else field.write(value)
        for name, field in tool.fields.items()
        if (value := inputs.get(name)) is not None and value != field.default
    }


def example_texts(tool: Tool) -> Texts:
    """What the form holds when it is first opened."""
    return texts_of(tool, tool.inputs_of(tool.examples[0]))


@functools.cache
def written_examples(label: str) -> list[tuple[Example, Texts, str]]:
    """A calculator's examples, each with its texts and the query of its link."""
    tool = catalogue()[label].view()
    written = [(each, texts_of(tool, tool.inputs_of(each))) for each in tool.examples]
    return [(example, texts, checked(encode(texts))) for example, texts in written]


def _escaped(text: str) -> str:
    return text if _NEEDS_NO_ESCAPE.fullmatch(text) else quote_plus(text, ",")


def encode(texts: Mapping[str, str | list[str]]) -> str:
    return "&".join(
        f"{_escaped(name)}={_escaped(text if isinstance(text, str) else join_cells(text))}"
        for name, text in texts.items()
    )


def query_of(tool: Tool, inputs: Inputs) -> str:
    return encode(texts_of(tool, inputs))


def design_query(tool: Tool, inputs: Inputs) -> str:
    """It always names its model, so that no later default can change what a link says."""
    return query_of(tool, {**inputs, MODEL: tool.model_for(inputs)})


def link_to(path: str, query: str) -> str:
    return f"{path}?{checked(query)}"


def result_link(tool: Tool, inputs: Inputs) -> str:
    return link_to(tool.url, design_query(tool, inputs))


def absolute(request: HttpRequest, link: str) -> str:
    return f"{settings.ENVIRONMENT.origin or f'{request.scheme}://{request.get_host()}'}{link}"


def size_of(link: str) -> int:
    """The check and the model are not counted, so that every link that once fitted still does."""
    return len(_NAMED_MODEL.sub("", unchecked(link), count=1))


def check_length(link: str) -> None:
    if (size := size_of(link)) > MAX_BYTES:
        raise InputError(
            "link",
            f"These inputs make a link of {size:,} bytes, and the limit is {MAX_BYTES:,}. "
            "Use fewer rows, shorter labels or fewer digits.",
        )
