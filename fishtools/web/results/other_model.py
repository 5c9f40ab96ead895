"""The answer by the model that was not chosen, for the one line that a page gives it."""

from dataclasses import dataclass

from fishtools.web import links
from fishtools.web.schema.models import opposite

from .outcome import Outcome

_SECONDS_FOR_A_SECOND_RESULT = 0.1


@dataclass(frozen=True)
class OtherModel:
    """`change` switches a form to it, and `assumes` names any value that would be filled in."""

    outcome: Outcome
    change: str
    assumes: str


def other_model(outcome: Outcome) -> OtherModel | None:
    if not outcome.model_name:
        return None
    tool, inputs = outcome.tool, outcome.inputs
    changes = tool.changes_for_model(inputs, opposite(outcome.model_name))
    filled = {name: value for name, value in changes.items() if tool.fields[name].starts_at}

    def is_quick(**more: str) -> bool:
        seconds = tool.signature.seconds(tool.arguments_among({**inputs, **changes, **more}))
        return seconds < _SECONDS_FOR_A_SECOND_RESULT

    # Only a model with inputs of its own needs a second result.
    if filled and not is_quick():
        changes["method"] = "formula"
    other = outcome.recalculated(**changes)
    if filled and (better := other.result.better_method) and is_quick(method=better):
        changes["method"] = better
        other = outcome.recalculated(**changes)
    return OtherModel(
        other,
        links.encode({name: tool.fields[name].write(value) for name, value in changes.items()}),
        ", ".join(f"{tool.fields[n].label.lower()} {v:g}" for n, v in filled.items() if v),
    )
