"""Links read back into the texts of a form. Whatever was once written must stay readable."""

import difflib
import math
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field

from django.http import HttpRequest, QueryDict

from fishtools.stats.core.domains import InputError
from fishtools.tables.numbers import NumberError, quoted, read_number, write_number
from fishtools.web.schema.fields import Input
from fishtools.web.schema.lists import join_cells, split_cells
from fishtools.web.schema.models import MODEL, PUBLISHED
from fishtools.web.schema.tool import Tool

from .checks import CHECK, CUT_SHORT, passes_check
from .writing import Texts

# Where a request holds the notices of what was repaired in its link.
REPAIRS = "fishtools.repairs"
_ORIGINAL_METHODS = {"A": "formula", "MC": "simulation", "B": "simulation"}
_SWITCHES = {"T": True, "TRUE": True, "F": False, "FALSE": False, "": None}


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


def _switch(field: Input, text: str, reading: Reading) -> None:
    reading.has_aliases = True
    name, text = field.auto_alias, text.strip()
    if text.upper() not in _SWITCHES:
        reading.errors.append(InputError(name, f"{name} must be T or F, not {quoted(text)}."))
    elif is_on := _SWITCHES[text.upper()]:
        reading.texts.pop(field.name, None)
    elif is_on is False and not reading.texts.get(field.name, "").strip():
        reading.errors.append(InputError(field.name, f"With {name}=F, the link must give this."))


def fields_by_name(tool: Tool) -> dict[str, Input]:
    return {
        name: field
        for field in tool.fields.values()
        for name in (field.name, field.log_alias, *field.aliases)
        if name
    }


def read(tool: Tool, query: QueryDict, ignore: Collection[str] = ()) -> Reading:
    by_name, reading = fields_by_name(tool), Reading()
    switched = {field.auto_alias: field for field in tool.fields.values() if field.auto_alias}
    for name, given in query.lists():
        if name in ignore or name in switched or name == CHECK:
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
            if field.is_list and len(texts) > 1:
                texts = [join_cells(texts)]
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
    for name in switched.keys() & query.keys():
        _switch(switched[name], str(query[name]), reading)
    is_realistic = any(field.name in reading.texts for field in tool.starting_fields)
    if reading.has_aliases and tool.models and not is_realistic:
        reading.texts.setdefault(MODEL, PUBLISHED)  # it was made for the original tool
    return reading


def cut_warnings(tool: Tool, query: QueryDict) -> list[str]:
    return [] if passes_check(query, tool.fields) else [CUT_SHORT]


def damage(request: HttpRequest, tool: Tool) -> list[str]:
    """What a page says about the state in which its link arrived."""
    return [*cut_warnings(tool, request.GET), *request.META.get(REPAIRS, ())]


def notices(request: HttpRequest, tool: Tool, reading: Reading) -> list[str]:
    """That, and the names which the API would refuse."""
    unknown = unknown_messages(tool, reading.unknown).values()
    return damage(request, tool) + [f"{text} It was not used." for text in unknown]


def unknown_messages(tool: Tool, names: Iterable[str]) -> dict[str, str]:
    messages = {}
    for name in list(names)[:20]:
        close = difflib.get_close_matches(name[:100].lower(), tool.fields, n=1)
        guess = f" Did you mean “{close[0]}”?" if close else ""
        messages[name] = f"{quoted(name)} is not an input of this calculator.{guess}"
    return messages
