"""The OpenAPI operations that give several designs: exploring, comparing and budgeting."""

from fishtools.web import links
from fishtools.web.explore.sweep import MAX_POINTS, VIEWS
from fishtools.web.forms.prices import options_of
from fishtools.web.links.kept import MAX_DESIGNS
from fishtools.web.pages.views import CalculatorView

from .schemas import (
    MESSAGES,
    NUMBER,
    REASONS,
    TEXT,
    TEXTS,
    Schema,
    answer_schema,
    field_parameter,
    object_of,
    operation,
    parameter,
    parameters,
)


def _design(results: Schema) -> Schema:
    return {
        "inputs": {"type": "object"},
        "results": {"oneOf": [results, {"type": "null"}]},
        "null_reasons": REASONS,
        "warnings": TEXTS,
    }


def exploration(tool: CalculatorView, envelope: Schema, results: Schema) -> Schema:
    names = {"type": "string", "enum": list(tool.variables)}
    figures = list(tool.plottable_figures)
    options = [
        parameter("vary", names, "The input to vary.", required=True) | {"example": tool.explored},
        parameter("from", NUMBER, "Its first value. Without one, a sensible value is used."),
        parameter("to", NUMBER, "Its last value."),
        parameter(
            "steps",
            {"type": "integer", "minimum": 1, "maximum": MAX_POINTS},
            "Points in the range.",
        ),
        parameter("by", names, "A second input."),
        parameter("values", {"type": "array", "items": NUMBER}, "The second input’s values."),
        parameter("view", {"type": "string", "enum": list(VIEWS)}, "The chart on the linked page."),
        parameter("result", {"type": "string", "enum": figures}, "The figure on the linked page."),
    ]
    at = {"type": "object", "additionalProperties": NUMBER}
    row = _design(results) | {"at": at, "errors": MESSAGES}
    rows = {"type": "array", "items": object_of(row)}
    reply = object_of(envelope | {"rows": rows, "warnings": TEXTS})
    summary = f"{tool.entry.title}, over a range of designs"
    return operation(
        f"{tool.label}_explore", summary, tool, reply, parameters=parameters(tool) + options
    )


def comparison(tool: CalculatorView, results: Schema) -> Schema:
    designs = {"type": "array", "items": TEXT, "minItems": 1, "maxItems": MAX_DESIGNS}
    design = parameter("design", designs, "A result link’s query, once for each design.", True)
    design |= {"explode": True, "example": [links.query_of(tool, e.inputs) for e in tool.examples]}
    answer = {"oneOf": [answer_schema(tool), {"type": "null"}]}
    always = _design(results) | {"name": TEXT, "answer": answer, "errors": MESSAGES, "link": TEXT}
    rows = {"type": "array", "items": object_of(always | {"cost": NUMBER}, always)}
    reply = object_of(
        {"tool": {"const": tool.label}, "rows": rows, "warnings": TEXTS, "link": TEXT}
    )
    prices = [
        field_parameter(options_of(tool.label)[name]) | {"required": False}
        for name in links.price_names(tool)
    ]
    summary = f"{tool.entry.title}, for several designs side by side"
    return operation(f"{tool.label}_compare", summary, tool, reply, parameters=[design, *prices])


def budget(tool: CalculatorView, results: Schema) -> Schema:
    examples = {n: cost.example for n, cost in tool.costing.costs.items()} if tool.costing else {}
    options = [field_parameter(f, examples.get(n)) for n, f in options_of(tool.label).items()]
    spending = {"type": "object", "additionalProperties": NUMBER}
    design = object_of(_design(results) | {"cost": NUMBER, "spending": spending, "link": TEXT})
    design_or_null, designs = (
        {"oneOf": [design, {"type": "null"}]},
        {"type": "array", "items": design},
    )
    always = {
        "tool": {"const": tool.label},
        "inputs": {"type": "object"},
        "answer": answer_schema(tool),
        "entered": design,
        "cheapest": design_or_null,
        "nearly_as_cheap": designs,
        "frontier": designs,
        "null_reasons": REASONS,
        "warnings": TEXTS,
        "link": TEXT,
    }
    reply = object_of(always | {"best_affordable": design_or_null}, always)
    summary = f"{tool.entry.title}, at the least cost"
    return operation(
        f"{tool.label}_budget", summary, tool, reply, parameters=parameters(tool) + options
    )
