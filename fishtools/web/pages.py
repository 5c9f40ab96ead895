"""A calculator's page: the form and its result, from a link."""

import functools
from collections.abc import Iterable
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.template.loader import render_to_string
from django.urls import reverse

from fishtools.stats import InputError

from . import layout, links, sources, workload
from .calculator import Calculator
from .forms import CalculatorForm
from .leftovers import leftover_warnings
from .outcome import Outcome
from .snippets import snippets

# The page's script sets this header. It wants the result at once, beside the form as typed.
LIVE_HEADER = "Fishtools-Live"


class SeeOther(HttpResponseRedirect):
    status_code = 303


def linked_form(
    request: HttpRequest, tool: Calculator, ignore: Iterable[str] = ()
) -> tuple[CalculatorForm, links.Reading]:
    reading = links.read(tool, request.GET, set(ignore))
    try:
        # Some programs escape the commas in a link, which must not count against it.
        query = request.META.get("QUERY_STRING", "").upper().replace("%2C", ",")
        links.check_length(f"{tool.url}?{query}")
    except InputError as error:
        reading.errors.append(error)
    return CalculatorForm(tool, reading.texts, reading.errors), reading


def result_page(request: HttpRequest, tool: Calculator) -> HttpResponse:
    if not request.GET:
        form = CalculatorForm(tool, links.example_texts(tool))
        return show(request, form, form.calculate())
    form, reading = linked_form(request, tool, ignore=[links.DRAFT])
    if links.DRAFT in request.GET and not form.is_valid():
        form.problems.clear()
        return show(request, form, None, is_draft=True)
    if reading.has_aliases and form.is_valid():
        unknown = f"&{links.encode(reading.unknown)}" if reading.unknown else ""
        return HttpResponseRedirect((links.result_link(tool, form.inputs) + unknown)[:8100])
    notices = links.unknown_messages(tool, reading.unknown).values()
    return show(request, form, form.calculate(), notices=notices)


@functools.cache
def _method(tool: Calculator) -> str:
    return render_to_string("parts/method.html", {"tool": tool})


def _result_context(request: HttpRequest, outcome: Outcome) -> dict[str, Any]:
    tool, better_method = outcome.tool, outcome.result.better_method
    query = links.query_of(tool, {**outcome.inputs, "source": None, "other_sex": None})
    api_url, lead = reverse("api", args=[tool]), tool.leading(outcome)
    return {
        "outcome": outcome,
        "inputs": outcome.inputs,
        "result": outcome.result,
        "shown": outcome.shown,
        "lead": lead,
        "by_formula": outcome.inputs["method"] != "formula",
        "key_figures": [lead.shown[name] for name in tool.key_figures if name in lead.shown][:4],
        "leftovers": leftover_warnings(tool, outcome.texts),
        "better_link": better_method and outcome.link_with(method=better_method),
        "other_sex_link": sources.other_sex_link(tool, outcome.inputs),
        "charts": tool.charts(outcome),
        "link": links.absolute(request, outcome.link),
        "plain_link": links.absolute(request, f"{tool.url}?{query}"),
        "snippets": snippets(links.absolute(request, f"{api_url}?{query}"), tool.key_figures[0]),
        "citation": tool.sources[0].citation,
        "listed_inputs": layout.listed_inputs(tool, outcome.inputs),
        **tool.context(outcome),
    }


def show(
    request: HttpRequest, form: CalculatorForm, outcome: Outcome | None, **extra: Any
) -> HttpResponse:
    tool, result, about_file = form.tool, {}, sources.read_notes(form.inputs)
    if outcome:
        with form.refusing(), workload.turn(tool.chart_seconds(form.arguments)):
            result = _result_context(request, outcome)
    context = {
        "tool": tool,
        "form": form,
        "examples": [(e, links.result_link(tool, e.inputs)) for e in tool.examples],
        "method": _method(tool),
        "is_live": LIVE_HEADER in request.headers,
        "fingerprint": request.POST.get("loaded") or sources.fingerprint(tool, form.inputs),
        # How a file was read may explain an error in its data.
        "notes": [] if outcome else about_file.notes + about_file.warnings,
        **layout.arrange(form),
        **result,
        **extra,
    }
    return HttpResponse(render_to_string("calculator.html", context), **form.reply_options)
