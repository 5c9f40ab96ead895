"""The API's description for people."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from fishtools.stats.core import domains
from fishtools.web import links
from fishtools.web.pages.snippets import snippets
from fishtools.web.pages.views import CalculatorView, calculators
from fishtools.web.schema.columns import Column
from fishtools.web.schema.fields import Input
from fishtools.web.schema.lists import Listing
from fishtools.web.schema.routes import path_of

from .schemas import results_schema


def _allowed(field: Input) -> str:
    domain = field.domain
    if isinstance(field, Column | Listing):
        return f"a list, each {_allowed(field.cell)}"
    if isinstance(domain, domains.Choice):
        return " or ".join(domain.options)
    return str(domain) if domain else "text"


@require_safe
def guide(request: HttpRequest) -> HttpResponse:
    def address(tool: CalculatorView) -> str:
        return f"{path_of('api', tool.label)}?{links.design_query(tool, tool.examples[0].inputs)}"

    tools = [
        {
            "tool": tool,
            "address": address(tool),
            "inputs": [
                (f, _allowed(f), "" if f.required else f.write(f.default))
                for f in tool.fields.values()
                if f.kind != "notes"
            ],
            "results": {
                name: schema.get("description", "A table, with one entry for each row.")
                for name, schema in results_schema(tool)["properties"].items()
            },
        }
        for tool in calculators().values()
    ]
    first = next(iter(calculators().values()))
    context = {
        "tools": tools,
        "root": links.absolute(request, path_of("home")),
        "snippets": snippets(
            links.absolute(request, address(first)),
            first.answering(first.inputs_of(first.examples[0])).key_figures[0],
        ),
    }
    return render(request, "api.html", context)
