"""A budget search as a page, as JSON and as CSV."""

import copy
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.views.decorators.http import require_http_methods, require_safe

from fishtools import stats
from fishtools.stats.budget.search import MODELS
from fishtools.stats.core.domains import Choice
from fishtools.web import links
from fishtools.web.forms.controls import Control, control
from fishtools.web.forms.prices import options_of
from fishtools.web.pages import layout, listing, replies, wording
from fishtools.web.pages.calculator import PLAIN_PAGE, is_live, is_unfinished
from fishtools.web.pages.replies import SeeOther
from fishtools.web.pages.views import CalculatorView
from fishtools.web.reports.designs import designs_table
from fishtools.web.reports.downloads import csv_download
from fishtools.web.schema.costing import Costing
from fishtools.web.schema.models import opposite

from . import display
from .search import Search, named_designs


def _costing(tool: CalculatorView) -> Costing:
    if not tool.costing:
        raise Http404
    return tool.costing


def _linked(
    request: HttpRequest, tool: CalculatorView, *ignore: str
) -> tuple[Search, links.Reading]:
    _costing(tool)
    names = options_of(tool.label)
    form, reading = tool.linked_form(request, ignore=[*names, *ignore])
    texts = {}
    for name in names.keys() & request.GET.keys():
        texts[name], *others = dict.fromkeys(request.GET.getlist(name))
        if others:
            form.refuse(stats.InputError(name, "The link gives this more than once. Keep one."))
    return Search(form, texts), reading


def _controls(search: Search) -> list[Control]:
    """The model's control chooses among the leading figures, so `result` offers only the others."""
    tool, fields = search.tool, dict(search.fields)
    fields["result"] = result = copy.copy(fields["result"])
    others = (name for name in result.domain.options if name != search.lead)
    result.domain = Choice(*(n for n in others if not (tool.models and tool.models.reporting(n))))
    messages = search.form.messages()
    texts = {
        **search.texts,
        **({} if "result" in messages else {"result": search.options["result"]}),
    }
    unused = {
        "max_years": not MODELS[tool.label].chooses_years,
        "result": not result.domain.options,
    }
    return [
        control(search.form, field, texts.get(name))
        for name, field in fields.items()
        if name in messages or not unused.get(name)
    ]


def _words(
    tool: CalculatorView, search: Search, found: stats.BudgetResult, kept: links.Kept
) -> dict[str, Any]:
    """What the answer and the justification are written from."""
    context = display.context(search, _costing(tool), found, kept)
    words = tool.words_context((context["chosen"] or context["entered"]).outcome)
    return words | context | {"options": search.options, "paragraph": wording.paragraph(words)}


def _other_model_link(search: Search) -> str | None:
    tool, inputs = search.tool, search.form.inputs
    if not (model := tool.model_for(inputs)):
        return None
    return search.link(**tool.changes_for_model(inputs, opposite(model)))


def _show(
    request: HttpRequest, tool: CalculatorView, search: Search, is_draft: bool = False, **extra: Any
) -> HttpResponse:
    form, costing = search.form, _costing(tool)
    kept = links.Kept.among(request.POST or request.GET)
    has_design_problems = any(problem.name in tool.fields for problem in form.problems)
    found = search.run()
    is_draft = is_draft and form.overlook_blanks()
    controls = _controls(search)
    context = {
        **PLAIN_PAGE,
        **layout.arrange(form),
        **tool.grid(form),
        **extra,
        "is_live": is_live(request),
        "tool": tool,
        "form": form,
        "kept": kept,
        "costing": costing,
        "found": None,
        "cost_controls": [each for each in controls if not each.field.folded],
        "folded_costs": [each for each in controls if each.field.folded],
        "opens_design": has_design_problems,
        "is_draft": is_draft,
        "back": kept.after(links.link_to(tool.url, form.query)),
    }
    if found:
        context |= _words(tool, search, found, kept) | {
            "other_model_link": (other := _other_model_link(search)) and kept.after(other),
            "design_caption": listing.caption(tool, form.inputs),
            "address": kept.after(search.link()),
            "path": search.link(),
            "link": links.absolute(request, search.link()),
            "csv": search.link("budget-csv"),
        }
    return HttpResponse(render_to_string("budget.html", context), **form.reply_options)


@require_http_methods(["GET", "HEAD", "POST"])
def page(request: HttpRequest, tool: CalculatorView) -> HttpResponse:
    costs = _costing(tool).costs
    if request.method == "POST":
        texts = {n: str(request.POST[n]) for n in options_of(tool.label) if n in request.POST}
        search = Search(tool.form(tool.typed_texts(request), is_typed=True), texts)
        stays = is_live(request) or "add_row" in request.POST
        if search.form.is_valid() and not stays:
            return SeeOther(links.Kept.among(request.POST).after(search.link()))
        return _show(request, tool, search, is_unfinished(request))
    if not request.GET:
        texts = {name: f"{cost.example:g}" for name, cost in costs.items()}
        return _show(
            request, tool, Search(tool.form(links.example_texts(tool)), texts), is_example=True
        )
    search, reading = _linked(request, tool, links.DRAFT, *links.KEPT_NAMES)
    notices = links.notices(request, tool, reading) + search.form.warnings
    return _show(request, tool, search, links.DRAFT in request.GET, notices=notices)


@require_safe
def as_json(request: HttpRequest, tool: CalculatorView) -> HttpResponse:
    search, reading = _linked(request, tool)
    search.form.refuse_unknown(reading.unknown)
    cut = links.cut_warnings(tool, request.GET)
    if not (found := search.run()):
        return replies.refusal(search.form, cut)
    inputs = search.form.inputs | search.options | {"result": search.figure}
    sentence = render_to_string("budget/answer.html", _words(tool, search, found, links.Kept()))
    body: dict[str, Any] = {
        "tool": tool.label,
        "inputs": replies.given(inputs),
        "answer": {
            "model": tool.model_for(inputs),
            "sentence": wording.plain(sentence),
            "figures": [search.figure],
        },
        **dict.fromkeys(found.null_reasons),
        "nearly_as_cheap": [],
        "frontier": [],
    }
    for name, design in named_designs(found):
        row = {
            "inputs": replies.given(design.inputs),
            "results": design.results.as_dict(),
            "cost": design.cost,
            "spending": design.spending,
            "null_reasons": design.results.null_reasons,
            "warnings": design.results.warnings,
            "link": links.absolute(request, search.outcome(design).link),
        }
        body[name] = [*body[name], row] if name in body else row
    body |= {
        "null_reasons": found.null_reasons,
        "warnings": [*cut, *search.form.warnings, *found.warnings],
    }
    return replies.reply(body | {"link": links.absolute(request, search.link())})


@require_safe
def as_csv(request: HttpRequest, tool: CalculatorView) -> HttpResponse:
    search, reading = _linked(request, tool)
    search.form.refuse_unknown(reading.unknown)
    cut = links.cut_warnings(tool, request.GET)
    if not (found := search.run()):
        return _show(request, tool, search, notices=cut)
    rows: list[Any] = [({"design": name}, None, [why]) for name, why in found.null_reasons.items()]
    for name, design in named_designs(found):
        spending = {f"cost_of_{part}": amount for part, amount in design.spending.items()}
        cells = {"design": name, "cost": design.cost} | spending
        rows.append((cells, search.outcome(design), [*cut, *found.warnings]))
    return csv_download(designs_table(request, tool, rows), f"{tool.label}-budget.csv")
