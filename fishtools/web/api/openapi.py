"""The API's description, generated from the forms and result classes so that it cannot drift."""

import dataclasses
import types
import typing
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.views.decorators.http import require_safe

from fishtools import __version__
from fishtools.stats import domains
from fishtools.tables.values import MARKS
from fishtools.web import links
from fishtools.web.explore.sweep import MAX_POINTS, VIEWS
from fishtools.web.pages import replies
from fishtools.web.pages.views import CalculatorView, calculators
from fishtools.web.schema.columns import Column
from fishtools.web.schema.fields import Input, Text
from fishtools.web.schema.lists import Listing

Schema = dict[str, Any]

_JSON_TYPES = {float: "number", int: "integer", str: "string", type(None): "null"}
_TEXT = {"type": "string"}
_NUMBER = {"type": "number"}
_TEXTS = {"type": "array", "items": _TEXT}
_MESSAGES = {"type": "object", "additionalProperties": _TEXTS}
_REASONS = {"type": "object", "additionalProperties": _TEXT}


def _object(properties: Schema, required: typing.Iterable[str] | None = None) -> Schema:
    needed = list(properties if required is None else required)
    return {
        "type": "object",
        "properties": properties,
        "required": needed,
        "additionalProperties": False,
    }


def _reference(name: str) -> Schema:
    return {"$ref": f"#/components/schemas/{name}"}


def _json(description: str, schema: Schema) -> Schema:
    return {"description": description, "content": {"application/json": {"schema": schema}}}


def input_schema(field: Input) -> Schema:
    domain = field.domain
    schema: Schema
    if isinstance(field, Column | Listing):
        cell = input_schema(field.cell)
        if domain.allows_missing:
            cell["type"] = [cell["type"], "null"]
        schema = {
            "type": "array",
            "items": cell,
            "minItems": int(field.required or field.is_column),
            "maxItems": domain.max_rows,
        }
    elif isinstance(field, Text):
        schema = {"type": "string", "maxLength": field.limit}
    elif isinstance(domain, domains.Choice):
        schema = {"type": "string", "enum": list(domain.options)}
    else:
        schema = {
            "type": "integer" if domain.whole else "number",
            "exclusiveMinimum" if domain.excludes_low else "minimum": domain.low,
            "exclusiveMaximum" if domain.excludes_high else "maximum": domain.high,
        }
    return (
        schema if field.required or field.default is None else schema | {"default": field.default}
    )


def _type_schema(hint: Any) -> Schema:
    if typing.get_origin(hint) is tuple:
        row = typing.get_args(hint)[0]
        shapes = [typing.get_type_hints(each) for each in typing.get_args(row) or (row,)]
        properties = {n: _type_schema(h) for shape in shapes for n, h in shape.items()}
        return {"type": "array", "items": _object(properties, shapes[0])}
    kinds = typing.get_args(hint) if isinstance(hint, types.UnionType) else (hint,)
    return {"type": [_JSON_TYPES[kind] for kind in kinds]}


def results_schema(tool: CalculatorView) -> Schema:
    result = tool.signature.result
    hints = typing.get_type_hints(result)
    properties = {name: _type_schema(hints[name]) for name in result.figure_names()}
    for name, schema in properties.items():
        if figure := tool.result_figures.get(name):
            schema["description"] = f"{figure.label}. {figure.hint}".strip()
    always = [f.name for f in dataclasses.fields(result) if f.default is dataclasses.MISSING]
    return _object(properties, [name for name in always if name in properties])


def _parameter(name: str, schema: Schema, description: str, required: bool = False) -> Schema:
    parameter = {"name": name, "in": "query", "required": required, "description": description}
    return (
        parameter | {"schema": schema} | ({"explode": False} if schema["type"] == "array" else {})
    )


def _parameters(tool: CalculatorView) -> list[Schema]:
    example, parameters = tool.examples[0].inputs, []
    for name, field in tool.fields.items():
        parameter = _parameter(
            name, input_schema(field), f"{field.label}. {field.help_text}", field.required
        )
        parameters.append(parameter | ({"example": example[name]} if name in example else {}))
    return parameters


def _operation(
    name: str, summary: str, tool: CalculatorView, reply: Schema, **parts: Any
) -> Schema:
    responses = {
        "200": _json("The result.", reply),
        "400": _json("Inputs that cannot be used, each with its messages.", _reference("errors")),
        "414": {"description": f"The address is far past the limit of {links.MAX_BYTES:,} bytes."},
        "503": _json("Busy: try again after the seconds in Retry-After.", _reference("errors")),
    }
    return {
        "operationId": name,
        "summary": summary,
        "tags": [tool.entry.topic.name],
        **parts,
        "responses": responses,
    }


def _upload_body(tool: CalculatorView) -> Schema:
    layouts = [source.layout for source in tool.file_sources]
    properties = {
        "file": {"type": "array", "items": {"type": "string", "format": "binary"}},
        "pasted": _TEXT | {"description": "A table as text, in place of a file."},
        "only": _TEXTS | {"description": "Heading=Value keeps the rows that match."},
        "sheet": _TEXT,
        "layout": {"type": "string", "enum": [layout.name for layout in layouts]},
        "decimal": {"type": "string", "enum": list(MARKS)},
    }
    for wanted in (wanted for source in tool.file_sources for wanted in source.wanted):
        properties[f"column_{wanted.name}"] = _TEXT | {
            "description": f"The heading of “{wanted.label}”. Repeat it to add up several counts."
        }
    properties |= {
        n: input_schema(field) for n, field in tool.fields.items() if not field.is_column
    }
    return {
        "required": True,
        "content": {"multipart/form-data": {"schema": _object(properties, [])}},
    }


def _exploration(tool: CalculatorView, envelope: Schema, results: Schema) -> Schema:
    names = {"type": "string", "enum": list(tool.variables)}
    figures = list(tool.plottable_figures)
    options = [
        _parameter("vary", names, "The input to vary.", required=True) | {"example": tool.explored},
        _parameter("from", _NUMBER, "Its first value. Without one, a sensible value is used."),
        _parameter("to", _NUMBER, "Its last value."),
        _parameter(
            "steps",
            {"type": "integer", "minimum": 1, "maximum": MAX_POINTS},
            "Points in the range.",
        ),
        _parameter("by", names, "A second input."),
        _parameter("values", {"type": "array", "items": _NUMBER}, "The second input’s values."),
        _parameter(
            "view", {"type": "string", "enum": list(VIEWS)}, "The chart on the linked page."
        ),
        _parameter("result", {"type": "string", "enum": figures}, "The figure on the linked page."),
    ]
    row = {
        "at": {"type": "object", "additionalProperties": _NUMBER},
        "inputs": {"type": "object"},
        "results": {"oneOf": [results, {"type": "null"}]},
        "null_reasons": _REASONS,
        "warnings": _TEXTS,
        "errors": _MESSAGES,
    }
    reply = _object(envelope | {"rows": {"type": "array", "items": _object(row)}})
    summary = f"{tool.entry.title}, over a range of designs"
    return _operation(
        f"{tool.label}_explore", summary, tool, reply, parameters=_parameters(tool) + options
    )


def document(server: str) -> Schema:
    paths: Schema = {}
    schemas = {"errors": _object({"errors": _MESSAGES, "candidates": _MESSAGES}, ["errors"])}
    for label, tool in calculators().items():
        inputs = {name: input_schema(field) for name, field in tool.fields.items()}
        schemas[f"{label}_inputs"] = _object(
            inputs, [n for n, f in tool.fields.items() if f.default is not None]
        )
        schemas[f"{label}_results"] = results_schema(tool)
        results = _reference(f"{label}_results")
        envelope = {
            "tool": {"const": label},
            "inputs": _reference(f"{label}_inputs"),
            "link": _TEXT,
        }
        reply = _object(
            envelope | {"results": results, "null_reasons": _REASONS, "warnings": _TEXTS}
        )
        path = paths[f"/api/{label}/"] = {
            "get": _operation(
                label,
                tool.entry.title,
                tool,
                reply,
                description=tool.entry.question,
                parameters=_parameters(tool),
            )
        }
        if tool.file_sources:
            summary = f"{tool.entry.title}, from a file"
            path["post"] = _operation(
                f"{label}_upload", summary, tool, reply, requestBody=_upload_body(tool)
            )
        if tool.explored:
            paths[f"/api/{label}/explore/"] = {"get": _exploration(tool, envelope, results)}
    return {
        "openapi": "3.1.0",
        "info": {
            "title": "fishtools",
            "version": __version__,
            "description": "Salmon study-design calculators.",
        },
        "servers": [{"url": server}],
        "paths": paths,
        "components": {"schemas": schemas},
    }


@require_safe
def as_json(request: HttpRequest) -> HttpResponse:
    return replies.reply(document(links.absolute(request, reverse("home")).rstrip("/")))
