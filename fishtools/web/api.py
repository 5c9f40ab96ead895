"""Results as JSON."""

from collections.abc import Mapping
from typing import Any

from django.http import HttpRequest, JsonResponse
from django.views.decorators.http import require_http_methods

from fishtools.tables import NeedsChoice, TableError

from . import links, sources, uploads, workload
from .calculator import Calculator
from .forms import CalculatorForm
from .pages import linked_form


def reply(body: Mapping[str, Any], **options: Any) -> JsonResponse:
    dumping = {"allow_nan": False, "ensure_ascii": False, "separators": (",", ":")}
    return JsonResponse(body, json_dumps_params=dumping, **options)


def refusal(form: CalculatorForm) -> JsonResponse:
    return reply({"errors": form.messages()}, **form.reply_options)


def given(inputs: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in inputs.items() if value is not None}


def _posted_form(request: HttpRequest, tool: Calculator) -> CalculatorForm:
    """Inputs and options may be in the body, in the query string, or in both."""
    data = request.POST.copy()
    data.update(request.GET)
    options = [*uploads.option_names(tool), "pasted"] if tool.file_sources else []
    reading = links.read(tool, data, ignore=options)
    unknown = [*reading.unknown, *(name for name in request.FILES if name != "file" or not options)]
    has_data = any(name in reading.texts for name in sources.data_names(tool))
    needs_file = bool(options) and (uploads.is_upload(request) or not has_data)
    if unknown or not needs_file:
        form = CalculatorForm(tool, reading.texts, reading.errors)
        if needs_file:
            form.problems.clear()  # the file would have filled in what is missing
        form.refuse_unknown(unknown)
        return form
    files = uploads.files_of(request)
    texts = uploads.load(tool, files, uploads.options_of(tool, data), reading.texts)
    return CalculatorForm(tool, texts, reading.errors)


@require_http_methods(["GET", "HEAD", "POST"])
def result(request: HttpRequest, tool: Calculator) -> JsonResponse:
    if request.method == "POST":
        try:
            form = _posted_form(request, tool)
        except NeedsChoice as needs:
            errors = {
                question.option: [f"{needs.file}: {question}"] for question in needs.questions
            }
            candidates = {question.option: question.candidates for question in needs.questions}
            return reply({"errors": errors, "candidates": candidates}, status=400)
        except (TableError, workload.Busy) as error:
            form = CalculatorForm(tool, {})
            form.refuse_file(error)
    else:
        form, reading = linked_form(request, tool)
        form.refuse_unknown(reading.unknown)
    if not (outcome := form.calculate()):
        return refusal(form)
    return reply(
        {
            "tool": tool.label,
            "inputs": given(outcome.inputs),
            "results": outcome.result.as_dict(),
            "null_reasons": outcome.result.null_reasons,
            "warnings": outcome.warnings + outcome.notes,
            "link": links.absolute(request, outcome.link),
        }
    )
