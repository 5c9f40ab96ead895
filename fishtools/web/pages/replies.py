"""What every JSON reply shares."""

from collections.abc import Container, Mapping, Sequence
from typing import Any

from django.http import JsonResponse

from fishtools.web.forms.problems import ProblemList
from fishtools.web.schema.models import MODEL


def reply(body: Mapping[str, Any], **options: Any) -> JsonResponse:
    dumping = {"allow_nan": False, "ensure_ascii": False, "separators": (",", ":")}
    return JsonResponse(body, json_dumps_params=dumping, **options)


def refusal(form: ProblemList, warnings: Sequence[str] = ()) -> JsonResponse:
    body = {"errors": form.messages(), **({"warnings": warnings} if warnings else {})}
    return reply(body, **form.reply_options)


def given(inputs: Mapping[str, Any], *requests: Container[str]) -> dict[str, Any]:
    """A model is echoed only if one of the requests named it.

    Programs pass these to the Python functions, which take none. `answer` always has it.
    """
    is_named = any(MODEL in request for request in requests)
    return {
        n: value for n, value in inputs.items() if value is not None and (n != MODEL or is_named)
    }
