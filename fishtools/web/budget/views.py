"""A budget search as a page, as JSON and as CSV."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.views.decorators.http import require_http_methods, require_safe

from fishtools import stats
from fishtools.stats.budget_search import MODELS
from fishtools.web import links
from fishtools.web.pages import layout, replies, wording
from fishtools.web.pages.calculator import LIVE_HEADER, is_unfinished
from fishtools.web.pages.leftovers import borrowed_assumptions
from fishtools.web.pages.views import CalculatorView, SeeOther
from fishtools.web.reports.designs import designs_table
from fishtools.web.reports.downloads import csv_download
from fishtools.web.schema.costing import Costing

from . import display
from .search import Search, named_designs, options_of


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


def _controls(search: Search) -> list[layout.Control]:
    messages = search.form.messages()
    unused = {"max_years": not MODELS[search.tool.label].chooses_years}
    unused["result"] = len(search.fields["result"].domain.options) == 1
    return [
        layout.control(search.form, field, search.texts.get(name))
        for name, field in search.fields.items()
        if name in messages or not unused.get(name)
    ]


def _show(
    request: HttpRequest, tool: CalculatorView, search: Search, is_draft: bool = False, **extra: Any
) -> HttpResponse:
    form, costing = search.form, _costing(tool)
    kept = links.Kept.among(request.POST or request.GET)
    has_design_problems = any(problem.name in tool.fields for problem in form.problems)
    found = search.run()
    is_draft = is_draft and form.overlook_blanks()
    controls = _controls(search)
    borrowed = borrowed_assumptions(search.outcome(found.entered)) if found else []
    context = {
        **layout.arrange(form, borrowed=borrowed),
        **tool.grid(form),
        **extra,
        "tool": tool,
        "form": form,
        "kept": kept,
        "costing": costing,
        "options": search.options,
        "cost_controls": [control for control in controls if not control.field.folded],
        "folded_costs": [control for control in controls if control.field.folded],
        "opens_design": has_design_problems,
        "is_draft": is_draft,
        "borrowed": [tool.fields[name].label for name in borrowed],
        "back": kept.after(links.link_to(tool.url, form.query)),
    }
    if found:
        context |= display.context(search, costing, found, kept)
        chosen = context["chosen"] or context["entered"]
        words = tool.words_context(chosen.outcome)
        context = words | context
        context |= {
            "paragraph": wording.paragraph(words),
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
        stays = LIVE_HEADER in request.headers or "add_row" in request.POST
        if search.form.is_valid() and not stays:
            return SeeOther(links.Kept.among(request.POST).after(search.link()))
        return _show(request, tool, search, is_unfinished(request))
    if not request.GET:
        texts = {name: f"{cost.example:g}" for name, cost in costs.items()}
        return _show(
            request, tool, Search(tool.form(links.example_texts(tool)), texts), is_example=True
        )
    search, reading = _linked(request, tool, links.DRAFT, *links.KEPT_NAMES)
    notices = links.notices(request, tool, reading)
    return _show(request, tool, search, links.DRAFT in request.GET, notices=notices)


@require_safe
def as_json(request: HttpRequest, tool: CalculatorView) -> HttpResponse:
    search, reading = _linked(request, tool)
    search.form.refuse_unknown(reading.unknown)
    cut = links.cut_warnings(tool, request.GET)
    if not (found := search.run()):
        return replies.refusal(search.form, cut)
    body: dict[str, Any] = {
        "tool": tool.label,
        "inputs": replies.given(search.form.inputs | search.options),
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
    body |= {"null_reasons": found.null_reasons, "warnings": [*cut, *found.warnings]}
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
