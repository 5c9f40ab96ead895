"""A comparison as a page, as JSON and as CSV."""

from dataclasses import replace
from typing import Any

from django.http import HttpRequest, HttpResponse, QueryDict
from django.template.loader import render_to_string
from django.views.decorators.http import require_http_methods, require_safe

from fishtools.stats import InputError
from fishtools.tables.wanted import mid_sentence
from fishtools.web import links, workload
from fishtools.web.forms.controls import Control
from fishtools.web.links.kept import DESIGN, MAX_DESIGNS
from fishtools.web.pages import listing, replies, wording
from fishtools.web.pages.calculator import PLAIN_PAGE
from fishtools.web.pages.replies import SeeOther
from fishtools.web.pages.views import CalculatorView
from fishtools.web.reports.designs import designs_table
from fishtools.web.reports.downloads import csv_download

from . import answer, table
from .chart import chart
from .designs import Comparison, Design

_UNKNOWN = "is not an input of a comparison, which takes each design as design=, escaped."


def _unknown(request: HttpRequest, tool: CalculatorView) -> dict[str, str]:
    known = (DESIGN, links.CHECK, *links.price_names(tool))
    names = [name for name in request.GET if name not in known]
    return {name: f"“{name[:40]}” {_UNKNOWN}" for name in names[:20]}


def _comparison(tool: CalculatorView, queries: list[str], data: QueryDict) -> Comparison:
    prices = {name: str(data[name]) for name in links.price_names(tool) if name in data}
    return Comparison(tool, queries, prices)


def _linked(request: HttpRequest, tool: CalculatorView) -> Comparison:
    comparison = _comparison(tool, request.GET.getlist(DESIGN), request.GET)
    for name, message in _unknown(request, tool).items():
        comparison.refuse(InputError(name, message))
    return comparison


def _examples(tool: CalculatorView) -> Comparison:
    named = [tool.inputs_of(example) | {"title": example.name} for example in tool.examples]
    return Comparison(tool, [links.design_query(tool, inputs) for inputs in named], {})


def _actions(comparison: Comparison, design: Design) -> dict[str, Any]:
    tool, kept = comparison.tool, comparison.kept
    others = kept.designs[: design.number - 1] + kept.designs[design.number :]
    changing = replace(kept, changing=design.number).after(design.link)
    return {
        "design": design,
        "change": changing if links.size_of(changing) <= links.MAX_BYTES else None,
        "remove": replace(kept, designs=others).comparison_link(tool) if others else tool.url,
    }


def _results(request: HttpRequest, comparison: Comparison) -> dict[str, Any]:
    tool, designs, outcomes = comparison.tool, comparison.designs, comparison.outcomes
    results, inputs = table.result_rows(comparison), list(table.input_rows(comparison))
    differing, is_one_question = table.differing(comparison), not table.differing_goals(comparison)
    shared = {n: v for _, o in outcomes[:1] for n, v in o.inputs.items() if n not in differing}
    if len({len(v) for _, o in outcomes for v in o.inputs.values() if isinstance(v, tuple)}) > 1:
        shared |= {n: v[:1] for n, v in shared.items() if isinstance(v, tuple) and len(set(v)) == 1}
    shared["title"] = None
    another = comparison.kept.after(designs[-1].link)
    has_room = len(designs) < MAX_DESIGNS and links.size_of(another) <= links.MAX_BYTES
    return {
        "columns": [_actions(comparison, design) for design in designs],
        "sections": {
            title: [
                (
                    row.label,
                    [
                        (row.texts.get(d.number), is_one_question and d.number == row.best)
                        for d in designs
                    ],
                )
                for row in rows
            ]
            for title, rows in (("Results", results), ("What differs", inputs))
            if rows
        },
        "answer": results
        and answer.context(
            comparison, results[0], [mid_sentence(row.label.partition(",")[0]) for row in inputs]
        ),
        "has_published": any(outcome.is_published for _, outcome in outcomes),
        "charts": list(filter(None, [chart(comparison)])),
        "design_caption": listing.caption(tool, shared, "The same in all") if outcomes else "",
        "listed_inputs": listing.listed_inputs(tool, shared) if len(outcomes) > 1 else None,
        "another": has_room and another,
        "csv": comparison.kept.comparison_link(tool, "compare-csv"),
        "json": comparison.kept.comparison_link(tool, "api-compare"),
        "link": links.absolute(request, comparison.link),
    }


def _show(request: HttpRequest, comparison: Comparison, **context: Any) -> HttpResponse:
    tool = comparison.tool
    if comparison.calculate():
        drawing = sum(tool.chart_seconds(o.inputs) + 0.005 for _, o in comparison.outcomes)
        with comparison.refusing(), workload.turn(drawing):
            context |= _results(request, comparison)
        context["notices"] = [*context.get("notices", ()), *comparison.moved_answers]
    messages = comparison.messages()
    context = {**PLAIN_PAGE, "columns": (), **context}
    context |= {"tool": tool, "form": comparison, "comparison": comparison}
    context["controls"] = [
        Control(field, comparison.price_texts.get(name, ""), messages.get(name, []))
        for name, field in comparison.fields.items()
    ]
    return HttpResponse(render_to_string("compare.html", context), **comparison.reply_options)


def _renamed(request: HttpRequest, tool: CalculatorView) -> HttpResponse:
    queries = []
    for query, name in zip(request.GET.getlist(DESIGN), request.POST.getlist("name"), strict=False):
        texts = QueryDict(links.unchecked(query), mutable=True)
        texts.pop("title", None)
        if title := name.strip()[:200]:
            texts["title"] = title
        queries.append(texts.urlencode(safe=",").replace("%20", "+"))
    comparison = _comparison(tool, queries, request.POST)
    return SeeOther(comparison.link) if comparison.calculate() else _show(request, comparison)


@require_http_methods(["GET", "HEAD", "POST"])
def page(request: HttpRequest, tool: CalculatorView) -> HttpResponse:
    if request.method == "POST":
        return _renamed(request, tool)
    if not request.GET:
        return _show(request, _examples(tool), is_example=True)
    unused = [f"{message} It was not used." for message in _unknown(request, tool).values()]
    notices = links.damage(request, tool) + unused
    comparison = _comparison(tool, request.GET.getlist(DESIGN), request.GET)
    return _show(request, comparison, notices=notices)


@require_safe
def as_json(request: HttpRequest, tool: CalculatorView) -> HttpResponse:
    cut = links.cut_warnings(tool, request.GET)
    if not (comparison := _linked(request, tool)).calculate():
        return replies.refusal(comparison, cut)
    rows = [
        {
            "name": design.name,
            "inputs": replies.given(design.form.inputs),
            "answer": outcome and wording.answer_json(tool.words_context(outcome)),
            **({} if design.cost is None else {"cost": design.cost}),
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
            {"name": design.name} | ({"cost": design.cost} if comparison.prices else {}),
            design.outcome,
            [*cut, *(problem.text for problem in design.form.problems)],
        )
        for design in comparison.designs
    ]
    return csv_download(designs_table(request, tool, rows), f"{tool.label}-comparison.csv")
