"""A comparison as a page, as JSON and as CSV."""

from typing import Any

from django.http import HttpRequest, HttpResponse, QueryDict
from django.template.loader import render_to_string
from django.views.decorators.http import require_http_methods, require_safe

from fishtools.stats import InputError
from fishtools.web import links, workload
from fishtools.web.links.kept import DESIGN, MAX_DESIGNS
from fishtools.web.pages import replies
from fishtools.web.pages.layout import listed_inputs
from fishtools.web.pages.views import CalculatorView, SeeOther
from fishtools.web.reports.designs import designs_table
from fishtools.web.reports.downloads import csv_download

from . import table
from .chart import chart
from .designs import Comparison, Design

_GOALS = ("rrs", "ratio", "sar_transported", "alpha", "alternative", "target_power", "target_cv")
_UNKNOWN = "is not an input of a comparison, which takes each design as design=, escaped."


def _unknown(request: HttpRequest) -> dict[str, str]:
    names = [name for name in request.GET if name not in (DESIGN, links.CHECK)]
    return {name: f"“{name[:40]}” {_UNKNOWN}" for name in names[:20]}


def _linked(request: HttpRequest, tool: CalculatorView) -> Comparison:
    comparison = Comparison(tool, request.GET.getlist(DESIGN))
    for name, message in _unknown(request).items():
        comparison.refuse(InputError(name, message))
    return comparison


def _examples(tool: CalculatorView) -> Comparison:
    named = [{**example.inputs, "title": example.name} for example in tool.examples]
    return Comparison(tool, [links.query_of(tool, inputs) for inputs in named])


def _actions(comparison: Comparison, design: Design) -> dict[str, Any]:
    tool, queries = comparison.tool, comparison.queries
    others = queries[: design.number - 1] + queries[design.number :]
    changing = links.Kept(tuple(queries), design.number).after(design.link)
    return {
        "design": design,
        "change": changing if links.size_of(changing) <= links.MAX_BYTES else None,
        "remove": links.comparison_link(tool, others) if others else tool.url,
    }


def _results(request: HttpRequest, comparison: Comparison) -> dict[str, Any]:
    tool, designs, outcomes = comparison.tool, comparison.designs, comparison.outcomes
    results, differing = table.result_rows(comparison), table.differing(comparison)
    sections = {"Results": results, "Inputs that differ": list(table.input_rows(comparison))}
    shared = {n: v for _, o in outcomes[:1] for n, v in o.inputs.items() if n not in differing}
    another = links.Kept(tuple(comparison.queries)).after(designs[-1].link)
    has_room = len(designs) < MAX_DESIGNS and links.size_of(another) <= links.MAX_BYTES
    lead = results[0] if results else table.Row("", {})
    return {
        "columns": [_actions(comparison, design) for design in designs],
        "sections": {
            title: [
                (row.label, [(row.texts.get(d.number), d.number in row.best) for d in designs])
                for row in rows
            ]
            for title, rows in sections.items()
            if rows
        },
        "lead": lead,
        "leads": [(d.name, lead.texts[d.number]) for d in designs if d.number in lead.texts],
        "best": [(d.name, lead.texts[d.number]) for d in designs if d.number in lead.best],
        "twinned": [d.name for d, outcome in outcomes if tool.leading(outcome) is not outcome],
        "goals": [tool.fields[name].label for name in differing if name in _GOALS],
        "charts": list(filter(None, [chart(comparison)])),
        "listed_inputs": listed_inputs(tool, shared) if len(outcomes) > 1 else None,
        "another": has_room and another,
        "csv": links.comparison_link(tool, comparison.queries, "compare-csv"),
        "json": links.comparison_link(tool, comparison.queries, "api-compare"),
        "link": links.absolute(request, comparison.link),
    }


def _show(request: HttpRequest, comparison: Comparison, **context: Any) -> HttpResponse:
    tool = comparison.tool
    if comparison.calculate():
        drawing = sum(tool.chart_seconds(o.inputs) + 0.005 for _, o in comparison.outcomes)
        with comparison.refusing(), workload.turn(drawing):
            context |= _results(request, comparison)
    context |= {"tool": tool, "form": comparison, "comparison": comparison}
    return HttpResponse(render_to_string("compare.html", context), **comparison.reply_options)


def _renamed(request: HttpRequest, tool: CalculatorView) -> HttpResponse:
    queries = []
    for query, name in zip(request.GET.getlist(DESIGN), request.POST.getlist("name"), strict=False):
        texts = QueryDict(links.unchecked(query), mutable=True)
        texts.setlist("title", [name.strip()[:200]] * bool(name.strip()))
        queries.append(texts.urlencode(safe=",").replace("%20", "+"))
    comparison = Comparison(tool, queries)
    return SeeOther(comparison.link) if comparison.is_valid() else _show(request, comparison)


@require_http_methods(["GET", "HEAD", "POST"])
def page(request: HttpRequest, tool: CalculatorView) -> HttpResponse:
    if request.method == "POST":
        return _renamed(request, tool)
    if not request.GET:
        return _show(request, _examples(tool), is_example=True)
    unused = [f"{message} It was not used." for message in _unknown(request).values()]
    notices = links.damage(request, tool) + unused
    return _show(request, Comparison(tool, request.GET.getlist(DESIGN)), notices=notices)


@require_safe
def as_json(request: HttpRequest, tool: CalculatorView) -> HttpResponse:
    cut = links.cut_warnings(tool, request.GET)
    if not (comparison := _linked(request, tool)).calculate():
        return replies.refusal(comparison, cut)
    rows = [
        {
            "name": design.name,
            "inputs": replies.given(design.form.inputs),
            "results": outcome and outcome.result.as_dict(),
            "null_reasons": outcome.result.null_reasons if outcome else {},
            "warnings": outcome.warnings if outcome else design.link_warnings,
            "errors": design.form.messages(),
            "link": links.absolute(request, design.link),
        }
        for design in comparison.designs
        for outcome in [design.outcome]
    ]
    link = links.absolute(request, comparison.link)
    return replies.reply({"tool": tool.label, "rows": rows, "warnings": cut, "link": link})


@require_safe
def as_csv(request: HttpRequest, tool: CalculatorView) -> HttpResponse:
    cut = links.cut_warnings(tool, request.GET)
    if not (comparison := _linked(request, tool)).calculate():
        return _show(request, comparison, notices=cut)
    rows = [
        (
            {"name": design.name},
            design.outcome,
            [*cut, *(problem.text for problem in design.form.problems)],
        )
        for design in comparison.designs
    ]
    return csv_download(designs_table(request, tool, rows), f"{tool.label}-comparison.csv")
