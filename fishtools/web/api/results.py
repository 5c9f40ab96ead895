"""Results as JSON."""

from django.http import HttpRequest, JsonResponse
from django.views.decorators.http import require_http_methods

from fishtools.tables import NeedsChoice, TableError
from fishtools.web import links, workload
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.pages import wording
from fishtools.web.pages.replies import given, refusal, reply
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import calculate
from fishtools.web.uploads import loading, receiving


def _posted_form(request: HttpRequest, tool: CalculatorView) -> CalculatorForm:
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
        return form
    files = receiving.files_of(request)
    choices = receiving.options_of(tool.file_sources, data)
    texts = loading.load(tool, tool.file_sources, files, choices, reading.texts)
    return tool.form(texts, reading.errors)


@require_http_methods(["GET", "HEAD", "POST"])
def result(request: HttpRequest, tool: CalculatorView) -> JsonResponse:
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
            form = tool.form({})
            form.refuse_file(error)
    else:
        form, reading = tool.linked_form(request)
        form.refuse_unknown(reading.unknown)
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
        }
    )
