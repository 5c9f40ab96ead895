"""The result for the group of a file that is not the one in the form, such as the other sex."""

from dataclasses import dataclass
from typing import Generic

from django.http import QueryDict

from fishtools.web import links
from fishtools.web.forms.calculator import CalculatorForm

from . import file_notes
from .outcome import Outcome, OwnResult, calculate


@dataclass(frozen=True)
class OtherGroup(Generic[OwnResult]):
    """`outcome` is None where its counts give no result; its own page then says why."""

    plural: str
    link: str
    outcome: Outcome[OwnResult] | None


def other_group(
    outcome: Outcome[OwnResult], form_class: type[CalculatorForm]
) -> OtherGroup[OwnResult] | None:
    tool = outcome.tool
    if not (found := file_notes.other_group(tool, outcome.inputs)):
        return None
    plural, query = found
    reading = links.read(tool, QueryDict(query))
    # Intervals and tests are the same by every method, and the formula is the quickest.
    form = form_class(tool, reading.texts | {"method": "formula"}, reading.errors)
    return OtherGroup(plural, links.link_to(tool.url, query), calculate(form))
