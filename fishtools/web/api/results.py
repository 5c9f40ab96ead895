"""Results as JSON."""

from typing import Any

from django.http import HttpRequest, JsonResponse
from django.views.decorators.http import require_http_methods

from fishtools.tables import Review, TableError
from fishtools.web import links, workload
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.pages import wording
from fishtools.web.pages.replies import given, refusal, reply
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import calculate
from fishtools.web.uploads import loading, receiving


def _reading(review: Review) -> dict[str, Any]:
    return {
        "certain": review.is_certain,
        "doubts": [doubt.text for doubt in review.doubts],
        "options": review.reading.as_names(),
    }


def _unread(review: Review) -> JsonResponse:
    """The error, or else each question, with the likely values of the options that would help."""
    errors: dict[str, list[str]] = {"file": [review.error]} if review.error else {}
    candidates: dict[str, list[str]] = {}
    for doubt in review.doubts:
        if doubt.blocks or (review.error and doubt.candidates):
            offered = candidates.get(doubt.option, [])
            candidates[doubt.option] = list(dict.fromkeys([*offered, *doubt.candidates]))
        if doubt.blocks:
            whose = f"{doubt.file}: " if len(review.files) == 1 else ""
            errors.setdefault(doubt.option, []).append(f"{whose}{doubt.question}")
    offers = {"candidates": candidates} if candidates else {}
    return reply({"errors": errors, **offers, "reading": _reading(review)}, status=400)


def _posted(request: HttpRequest, tool: CalculatorView) -> tuple[CalculatorForm, Review | None]:
    """Inputs and options may be in the body, in the query string, or in both."""
    data = request.POST.copy()
    data.update(request.GET)
    options = [*receiving.option_names(tool.file_sources), "pasted"] if tool.file_sources else []
    reading = links.read(tool, data, ignore=options)
    unknown = [*reading.unknown, *(name for name in request.FILES if name != "file")]
    has_data = any(name in reading.texts for name in tool.data_names)
    needs_file = bool(options) and (receiving.is_upload(request) or not has_data)
    if unknown or not needs_file:
        form = tool.form(reading.texts, reading.errors)
        if needs_file:
            form.problems.clear()  # the file would have filled in what is missing
        if request.FILES and not options:
            form.refuse_file(TableError(tool.takes_no_file))
        form.refuse_unknown(unknown)
        return form, None
    files = receiving.files_of(request)
    choices = receiving.options_of(tool.file_sources, data)
    loaded = loading.load(tool, tool.file_sources, files, choices, reading.texts)
    return tool.form(loaded.texts or {}, reading.errors), loaded.review


@require_http_methods(["GET", "HEAD", "POST"])
def result(request: HttpRequest, tool: CalculatorView) -> JsonResponse:
    review = None
    if request.method == "POST":
        try:
            form, review = _posted(request, tool)
        except (TableError, workload.Busy) as error:
            form = tool.form({})
            form.refuse_file(error)
    else:
        form, reading = tool.linked_form(request)
        form.refuse_unknown(reading.unknown)
    if review and not review.table:
        return _unread(review)
    cut = links.cut_warnings(tool, request.GET)
    if not (outcome := calculate(form, cut)):
        return refusal(form, cut)
    return reply(
        {
            "tool": tool.label,
            "inputs": given(outcome.inputs),
            "answer": wording.answer_json(tool.words_context(outcome)),
            "results": outcome.result.as_dict(),
            "null_reasons": outcome.result.null_reasons,
            "warnings": outcome.warnings + outcome.notes,
            "link": links.absolute(request, outcome.link),
            **({"reading": _reading(review)} if review else {}),
        }
    )
