"""The API's description, generated from the forms and result classes so that it cannot drift."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from fishtools import __version__
from fishtools.tables import UNKNOWN
from fishtools.tables.open.delimited import DELIMITERS
from fishtools.tables.plan import MARKS
from fishtools.web import links
from fishtools.web.pages import replies
from fishtools.web.pages.views import CalculatorView, calculators
from fishtools.web.schema.routes import path_of

from . import searches
from .schemas import (
    MESSAGES,
    READING,
    REASONS,
    TEXT,
    TEXTS,
    Schema,
    answer_schema,
    input_schema,
    object_of,
    operation,
    parameters,
    reference,
    results_schema,
)


def _upload_body(tool: CalculatorView) -> Schema:
    layouts = [source.layout for source in tool.file_sources]
    properties = {
        "file": {"type": "array", "items": {"type": "string", "format": "binary"}},
        "pasted": TEXT | {"description": "A table as text, in place of a file."},
        "only": TEXTS | {"description": "Heading=Value keeps matching rows. Repeat it for others."},
        "pool": TEXTS | {"description": "Headings whose groups of rows are added together."},
        "delimiter": {"type": "string", "enum": list(dict.fromkeys(DELIMITERS.values()))},
        "header_rows": TEXT | {"description": "The rows of headings, as 2 or 2,3, or 0 for none."},
        "sheet": TEXT,
        "layout": {"type": "string", "enum": [layout.name for layout in layouts]},
        "decimal": {"type": "string", "enum": list(MARKS)},
    }
    for wanted in (wanted for source in tool.file_sources for wanted in source.wanted):
        properties[f"column_{wanted.name}"] = TEXT | {
            "description": f"The heading of “{wanted.label}”. Repeat it to add up several counts."
        }
        if wanted.kind == "category":
            meanings = ", ".join([*wanted.meaning_choices, UNKNOWN])
            properties[f"code_{wanted.name}"] = TEXTS | {
                "description": f"Text=meaning, where the meaning is one of: {meanings}."
            }
    properties |= {
        n: input_schema(field) for n, field in tool.fields.items() if not field.is_column
    }
    return {
        "required": True,
        "content": {"multipart/form-data": {"schema": object_of(properties, [])}},
    }


def document(server: str) -> Schema:
    paths: Schema = {}
    refusal = {"errors": MESSAGES, "candidates": MESSAGES, "warnings": TEXTS, "reading": READING}
    schemas = {"errors": object_of(refusal, ["errors"])}
    for label, tool in calculators().items():
        inputs = {name: input_schema(field) for name, field in tool.fields.items()}
        schemas[f"{label}_inputs"] = object_of(
            inputs, [n for n, f in tool.fields.items() if f.default is not None]
        )
        schemas[f"{label}_results"] = results_schema(tool)
        results = reference(f"{label}_results")
        envelope = {
            "tool": {"const": label},
            "inputs": reference(f"{label}_inputs"),
            "answer": answer_schema(tool),
            "link": TEXT,
        }
        reply = object_of(
            envelope | {"results": results, "null_reasons": REASONS, "warnings": TEXTS}
        )
        path = paths[f"/api/{label}/"] = {
            "get": operation(
                label,
                tool.entry.title,
                tool,
                reply,
                description=tool.entry.question,
                parameters=parameters(tool),
            )
        }
        if tool.file_sources:
            summary = f"{tool.entry.title}, from a file"
            with_reading = object_of(reply["properties"] | {"reading": READING}, reply["required"])
            path["post"] = operation(
                f"{label}_upload", summary, tool, with_reading, requestBody=_upload_body(tool)
            )
        if tool.explored:
            paths[f"/api/{label}/explore/"] = {"get": searches.exploration(tool, envelope, results)}
        paths[f"/api/{label}/compare/"] = {"get": searches.comparison(tool, results)}
        if tool.costing:
            paths[f"/api/{label}/budget/"] = {"get": searches.budget(tool, results)}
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
    return replies.reply(document(links.absolute(request, path_of("home")).rstrip("/")))
