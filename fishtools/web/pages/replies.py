"""What every JSON reply shares, and the redirects that follow a form."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.http import HttpResponseRedirect, JsonResponse

from fishtools.web.forms.problems import ProblemList
from fishtools.web.schema.models import MODEL


class SeeOther(HttpResponseRedirect):
    status_code = 303


class SendAgain(HttpResponseRedirect):
    """The browser posts the same form to the result's link, so the page can keep its file."""

    status_code = 307


def reply(body: Mapping[str, Any], **options: Any) -> JsonResponse:
    dumping = {"allow_nan": False, "ensure_ascii": False, "separators": (",", ":")}
    return JsonResponse(body, json_dumps_params=dumping, **options)


def refusal(form: ProblemList, warnings: Sequence[str] = ()) -> JsonResponse:
    body = {"errors": form.messages(), **({"warnings": warnings} if warnings else {})}
    return reply(body, **form.reply_options)


def given(inputs: Mapping[str, Any]) -> dict[str, Any]:
    """Without the model, which is in `answer`: programs pass these on to the Python functions."""
    return {name: value for name, value in inputs.items() if value is not None and name != MODEL}
