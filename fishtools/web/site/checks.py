"""System checks that say what a calculator lacks, before any page fails for it."""

import typing
from collections.abc import Iterator
from typing import Any

from django.conf import settings
from django.core import checks

from fishtools.stats import InputError
from fishtools.stats.budget.search import MODELS
from fishtools.web.schema.tool import CatalogueEntry, Tool, catalogue

# What is wrong, and how to mend it.
Fault = tuple[str, str]

_ENTRY = {
    "view": "the calculator's CalculatorView",
    "title": "the page's heading",
    "question": "the biologist's question, for the home page",
    "topic": "a Topic from calculators.common.topics",
    "when": "a line on when to pick it rather than a sibling",
    "is_plan": "True if it plans a study, or False if it estimates from data",
    "references": "at least one Reference, for the methods paragraph to cite",
}
_VIEW = {
    "function": "staticmethod() of its function in fishtools.stats",
    "form_class": "its CalculatorForm",
    "charts": "staticmethod() of a function from an outcome to its charts",
    "examples": "at least one Example, on which the form opens",
    "result_figures": "a Figure for each figure of its result",
}
_TEMPLATES = {
    "answer": 'the answer, starting with <p class="sentence">',
    "paragraph": "the methods paragraph",
    "method": 'the method, with its assumptions in <ul class="assumptions">',
}


def _missing(owner: object, needed: dict[str, str], file: str) -> Iterator[Fault]:
    for name, what in needed.items():
        if getattr(owner, name, None) in (None, "", (), [], {}):
            yield f"{file} does not set `{name}`.", f"Set it to {what}."


def _function_faults(label: str, tool: Tool) -> Iterator[Fault]:
    if tool.label != label:
        yield f"Its function is named {tool.label}.", "Name the app as its function is named."
    result = tool.signature.result
    bases = vars(type(tool)).get("__orig_bases__", ())
    if not any(result in typing.get_args(base) for base in bases):
        yield (
            "Its view does not name its result class, so mypy cannot check its figures.",
            f"Extend CalculatorView[{result.__name__}].",
        )
    for name in tool.signature.domains.keys() - tool.fields.keys():
        yield f"Its form has no field for the argument `{name}`.", "Add one under that name."
    for example in tool.examples:
        try:
            tool.signature.check(tool.arguments_among(example.inputs))
        except InputError as error:
            yield f"The example “{example.name}” is refused: {error}", "Mend its inputs."
        for name in tool.signature.domains.keys() - tool.signature.defaults.keys():
            if name not in example.inputs:
                yield f"The example “{example.name}” has no `{name}`.", "Add it to its inputs."


def _figure_faults(tool: Tool) -> Iterator[Fault]:
    hints = typing.get_type_hints(tool.signature.result)
    figures = tool.signature.result.figure_names()
    for name in figures:
        if name not in tool.result_figures and typing.get_origin(hints[name]) is not tuple:
            yield (
                f"`result_figures` lacks `{name}`.",
                "Give it a Figure, with a label and a format.",
            )
    for model in map(tool.model_named, tool.models.labels if tool.models else [""]):
        if not model.key_figures:
            yield (
                "views.py sets neither `key_figures` nor `models`.",
                "Set `key_figures` to the names of the answer's figures, the leading one first.",
            )
        for name in (name for name in model.key_figures if name not in tool.result_figures):
            yield f"The key figure `{name}` is not in `result_figures`.", "Check its spelling."
        lead = tool.result_figures.get(next(iter(model.key_figures), ""))
        if lead and bool(lead.target) != tool.is_plan:
            yield (
                f"`is_plan` is {tool.is_plan}, which does not suit its leading figure.",
                "The leading figure of a plan has a target, and that of an estimate has none.",
            )


def _extra_faults(tool: Tool) -> Iterator[Fault]:
    if tool.explored and tool.explored not in tool.variables:
        yield f"`explored` is `{tool.explored}`.", f"Choose from {', '.join(tool.variables)}."
    if tool.costing and tool.label not in MODELS:
        yield "It has a `costing` but no cost model.", "Add one to fishtools.stats.budget."
    for name in (name for name in tool.asked_with_file if name not in tool.fields):
        yield f"`asked_with_file` has `{name}`, which is no input.", "Check its spelling."
    for name, what in _TEMPLATES.items():
        path = f"{tool.label}/{name}.html"
        if not any((folder / path).is_file() for folder in settings.TEMPLATES[0]["DIRS"]):
            yield f"There is no template {path}.", f"Write {what}."


def faults_of(entry: CatalogueEntry) -> Iterator[Fault]:
    """Later checks rest on the earlier ones, so what is missing is reported alone."""
    missing = list(_missing(entry, _ENTRY, "apps.py"))
    if hasattr(entry, "view"):
        missing += _missing(entry.view, _VIEW, "views.py")
    if missing:
        yield from missing
        return
    tool = entry.view()
    yield from _function_faults(entry.label, tool)
    if tool.label == entry.label:
        yield from _figure_faults(tool)
        yield from _extra_faults(tool)


def check_calculators(**kwargs: Any) -> list[checks.CheckMessage]:
    return [
        checks.Error(message, hint=hint, obj=entry.name, id="fishtools.E002")
        for entry in catalogue().values()
        for message, hint in faults_of(entry)
    ]
