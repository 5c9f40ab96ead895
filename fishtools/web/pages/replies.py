"""What every JSON reply shares."""

from collections.abc import Mapping, Sequence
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


def given(inputs: Mapping[str, Any]) -> dict[str, Any]:
    """Without the model, which is in `answer`: programs pass these on to the Python functions."""
    return {name: value for name, value in inputs.items() if value is not None and name != MODEL}
