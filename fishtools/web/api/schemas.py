"""Fields, results and operations as the parts of an OpenAPI document."""

import dataclasses
import types
import typing
from typing import Any

from fishtools.stats.core import domains
from fishtools.web import links
from fishtools.web.pages.views import CalculatorView
from fishtools.web.schema.columns import Column
from fishtools.web.schema.fields import Input, Text
from fishtools.web.schema.lists import Listing

Schema = dict[str, Any]

_JSON_TYPES = {float: "number", int: "integer", str: "string", type(None): "null"}
TEXT = {"type": "string"}
NUMBER = {"type": "number"}
TEXTS = {"type": "array", "items": TEXT}
MESSAGES = {"type": "object", "additionalProperties": TEXTS}
REASONS = {"type": "object", "additionalProperties": TEXT}


def object_of(properties: Schema, required: typing.Iterable[str] | None = None) -> Schema:
    needed = list(properties if required is None else required)
    return {
        "type": "object",
        "properties": properties,
        "required": needed,
        "additionalProperties": False,
    }


READING = object_of(
    {
        "certain": {"type": "boolean"},
        "doubts": TEXTS,
        "options": {
            "type": "object",
            "description": "Sent back with the file, these give the same answer and no doubt.",
            "additionalProperties": {"oneOf": [TEXT, TEXTS]},
        },
    }
)


def reference(name: str) -> Schema:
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
        return {"type": "array", "items": object_of(properties, shapes[0])}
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
    return object_of(properties, [name for name in always if name in properties])


def answer_schema(tool: CalculatorView) -> Schema:
    names: list[str | None] = list(tool.models.labels) if tool.models else []
    if not tool.models or tool.models.only_with:
        names.append(None)
    model = {"type": list(dict.fromkeys(_JSON_TYPES[type(name)] for name in names)), "enum": names}
    figures = TEXTS | {"description": "Names in the results, the leading one first."}
    return object_of({"model": model, "sentence": TEXT, "figures": figures})


def parameter(name: str, schema: Schema, description: str, required: bool = False) -> Schema:
    described = {"name": name, "in": "query", "required": required, "description": description}
    return (
        described | {"schema": schema} | ({"explode": False} if schema["type"] == "array" else {})
    )


def field_parameter(field: Input, example: Any = None) -> Schema:
    description = f"{field.label}. {field.help_text}".strip()
    described = parameter(field.name, input_schema(field), description, field.required)
    return described | ({} if example is None else {"example": example})


def parameters(tool: CalculatorView) -> list[Schema]:
    example = tool.examples[0].inputs
    return [field_parameter(field, example.get(name)) for name, field in tool.fields.items()]


def operation(name: str, summary: str, tool: CalculatorView, reply: Schema, **parts: Any) -> Schema:
    responses = {
        "200": _json("The result.", reply),
        "400": _json("Inputs that cannot be used, each with its messages.", reference("errors")),
        "414": {"description": f"The address is far past the limit of {links.MAX_BYTES:,} bytes."},
        "415": _json("The body is not a form.", reference("errors")),
        "503": _json("Busy: try again after the seconds in Retry-After.", reference("errors")),
    }
    return {
        "operationId": name,
        "summary": summary,
        "tags": [tool.entry.topic.name],
        **parts,
        "responses": responses,
    }
