"""`help()` alone must be enough to use a public function rightly."""

import dataclasses
import doctest
import inspect
import pydoc
import re
import typing

import pytest

from fishtools import stats
from fishtools.stats.budget.search import MODELS
from fishtools.stats.core import domains
from fishtools.stats.core.arguments import About
from fishtools.stats.core.calculation import calculation, signature_of
from fishtools.stats.core.described import described, figure
from fishtools.web.schema.effects import Effect, RelativeShare
from tests.support import every_tool

PUBLIC = {name: getattr(stats, name) for name in stats.__all__}


def public(kind):
    chosen = {name: each for name, each in PUBLIC.items() if kind(each)}
    return pytest.mark.parametrize("public", chosen.values(), ids=chosen)


def entries(documented, title):
    """Each name under a heading, with the words that follow it."""
    after = inspect.getdoc(documented).split(f"\n{title}\n{'-' * len(title)}\n")[1]
    section = re.split(r"\n\n[A-Z][\w ]+\n---", after)[0]
    found = re.findall(r"(?m)^( *)(?:\*\*(\w+)|(\w+) : (.+))\n((?:\1    .*\n*)+)", section)
    return {rest or name: (kind, " ".join(words.split())) for _, rest, name, kind, words in found}


@public(inspect.isfunction)
def test_every_argument_is_described_with_its_default(public):
    parameters, written = inspect.signature(public).parameters, entries(public, "Parameters")
    assert list(written) == list(parameters)
    for name, (kind, words) in written.items():
        assert len(words.split()) >= 4
        if (default := parameters[name].default) is not inspect.Parameter.empty:
            assert kind.endswith("optional" if default is None else f"default {default!r}")


@public(inspect.isfunction)
def test_every_figure_is_described_by_the_function_and_by_its_result(public):
    result = typing.get_type_hints(public)["return"]
    written = entries(public, "Returns")
    assert written == entries(result, "Attributes")
    assert written.keys() == {field.name for field in dataclasses.fields(result)}
    assert all(len(words.split()) >= 3 for _, words in written.values())


@every_tool
def test_a_table_among_the_figures_names_its_columns(tool):
    result = tool.signature.result
    for name in result.figure_names():
        if typing.get_origin(annotation := typing.get_type_hints(result)[name]) is tuple:
            row = typing.get_args(annotation)[0]
            columns = {c.name for r in typing.get_args(row) or [row] for c in dataclasses.fields(r)}
            assert columns <= set(re.findall(r"`(\w+)`", entries(result, "Attributes")[name][1]))


@public(callable)
def test_help_is_plain_and_has_an_example(public):
    shown = pydoc.render_doc(public, renderer=pydoc.plaintext)
    assert not re.search(r"Annotated| at 0x", shown)
    assert any(each.want for each in doctest.DocTestParser().get_examples(public.__doc__))


def test_an_argument_is_given_with_its_range_and_without_a_forms_percentage():
    assert entries(stats.hatchmark, "Parameters")["sample_rate"] == (
        "float",
        "The share of all spawners that the survey examines, such as 0.2. "
        "It is a number above 0 up to 1.",
    )
    assert signature_of(stats.hatchmark).about["sample_rate"].on_a_form == (
        "The share of all spawners that the survey examines: 0.2 or 20%."
    )


@every_tool
def test_every_source_is_both_cited_and_listed(tool):
    text = tool.function.__doc__
    listed = set(re.findall(r"(?m)^\.\. \[(\d)\]", text))
    assert listed
    assert set(re.findall(r"\[(\d)\]_", text)) == listed


@every_tool
def test_a_forms_hints_are_those_of_the_statistics(tool):
    for name, about in tool.signature.about.items():
        # These take words such as "25% fewer", and their hints say so.
        if not isinstance(tool.fields[name], Effect | RelativeShare):
            assert tool.fields[name].help_text == about.on_a_form


def test_the_budget_search_names_each_tools_costs_and_figures():
    written = entries(stats.plan_budget, "Parameters")
    assert written["tool"][0] == "{" + ", ".join(map(repr, MODELS)) + "}"
    for tool, model in MODELS.items():
        figures = written["result"][1].split(f"- `{tool}`:")[1].split(" - ")[0]
        assert tuple(re.findall(r"'(\w+)'", figures)) == model.figures
        assert all(f"`{cost}`" in stats.plan_budget.__doc__ for cost in model.cost_names)


def test_an_argument_or_a_figure_without_words_is_refused():
    def bare(*, fish: domains.Count) -> stats.Result: ...

    with pytest.raises(TypeError, match="Annotate fish with both a domain and an About"):
        calculation(sources=[])(bare)
    with pytest.raises(TypeError, match=r"Declare Bare\.adults with figure"):

        @described
        class Bare(stats.Result):
            smolts: int = figure("The smolts counted.")
            adults: int


def test_a_tool_can_reword_a_shared_argument():
    @described
    class Counted(stats.Result):
        """Nothing but warnings."""

    shared = typing.Annotated[domains.Count, About("Any fish.")]

    @calculation(sources=[])
    def count(*, fish: typing.Annotated[shared, About("Smolts in the trap.")]) -> Counted: ...

    assert signature_of(count).about["fish"].text == "Smolts in the trap."
