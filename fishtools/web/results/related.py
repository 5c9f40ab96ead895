"""Links from a result to other calculators, with its values carried over."""

from collections.abc import Iterable
from typing import Any

from fishtools.stats import InputError
from fishtools.web import links
from fishtools.web.schema.declarations import Related
from fishtools.web.schema.models import MODEL
from fishtools.web.schema.routes import path_of
from fishtools.web.schema.tool import catalogue

from .outcome import Outcome

_SETTINGS = ("alpha", "alternative", "target_power", "target_cv", "title")
_AS_DRAFT = f"&{links.DRAFT}=1"


def _carried_query(outcome: Outcome, related: Related) -> str | None:
    """None where there is nothing to carry over, or the values do not suit."""
    carried = related.inputs or related.blanks
    if not carried or related.tool not in catalogue():
        return None
    tool = catalogue()[related.tool].view()
    inputs = {name: outcome.inputs[name] for name in _SETTINGS if name in outcome.inputs}
    inputs |= carried
    if tool.models and (model := carried.get(MODEL) or outcome.model_name):
        inputs |= tool.changes_for_model(inputs, model)
    try:
        tool.signature.check(tool.arguments_among(inputs))
    except InputError:
        return None
    return links.design_query(tool, inputs | {"source": None})


def filled_link(outcome: Outcome, related: Related) -> str | None:
    if (query := _carried_query(outcome, related)) is None:
        return None
    return links.link_to(path_of(related.tool), query + ("" if related.inputs else _AS_DRAFT))


def budget_link(outcome: Outcome, related: Related) -> str | None:
    """The costs are still to be entered."""
    if (query := _carried_query(outcome, related)) is None:
        return None
    path = path_of("budget", related.tool)
    return links.link_to(path, query + _AS_DRAFT)


def related_links(outcome: Outcome, related: Iterable[Related]) -> list[dict[str, Any]]:
    """Those of the calculators that this site has installed."""
    return [
        {"tool": entry.view(), "text": each.text, "filled_link": filled_link(outcome, each)}
        for each in related
        if (entry := catalogue().get(each.tool))
    ]
