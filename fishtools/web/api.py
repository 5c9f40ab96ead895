"""Results as JSON."""

from collections.abc import Mapping
from typing import Any

from django.http import HttpRequest, JsonResponse
from django.views.decorators.http import require_http_methods

from . import links
from .calculator import Calculator
from .forms import CalculatorForm
from .pages import linked_form


def reply(body: Mapping[str, Any], status: int = 200) -> JsonResponse:
    return JsonResponse(body, status=status, json_dumps_params={"allow_nan": False})


def refusal(form: CalculatorForm) -> JsonResponse:
    return reply({"errors": form.messages()}, status=400)


def given(inputs: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in inputs.items() if value is not None}


@require_http_methods(["GET", "HEAD"])
def result(request: HttpRequest, tool: Calculator) -> JsonResponse:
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
            "warnings": outcome.warnings,
            "link": links.absolute(request, outcome.link),
        }
    )
