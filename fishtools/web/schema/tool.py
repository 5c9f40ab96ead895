"""What a calculator declares about itself, and how the rest of the site finds it."""

import functools
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.apps import AppConfig, apps
from django.urls import reverse

from fishtools.stats import Result
from fishtools.stats.core.calculation import Inputs, Signature

from .costing import Costing
from .fields import Input
from .figures import Figure
from .models import MODEL, PUBLISHED, REALISTIC, Estimate, Model, Models
from .splits import Split
from .variables import Variable, variable_of


@dataclass(frozen=True)
class Topic:
    """A biologist's question, under which the home page lists calculators."""

    slug: str
    name: str
    question: str
    summary: str


@dataclass(frozen=True)
class Example:
    """A worked example. `note` credits its data, or says that they are made up.

    `stock` is for real data, and names them in the methods paragraph. `model` is the one that it
    opens with, where that is not the calculator's usual one.
    """

    name: str
    inputs: Inputs
    note: str
    stock: str = ""
    model: str | None = None


@dataclass(frozen=True)
class Related:
    """Another calculator, and the values to carry over to it.

    `inputs` are all that it needs. `blanks` are only some, and leave the user to fill in the rest.
    """

    tool: str
    text: str
    inputs: Inputs | None = None
    blanks: Inputs | None = None


@dataclass(frozen=True)
class Reference:
    citation: str
    details: str


class Tool:
    """A calculator's function, inputs and figures. It holds no state, so any instance will do."""

    function: Callable[..., Result]
    examples: Sequence[Example]
    result_figures: Mapping[str, Figure]
    # A calculator has two models, or else the key figures and estimates of its only one.
    models: Models | None = None
    key_figures: Sequence[str]
    estimates: Sequence[Estimate] = ()
    # The variable that an exploration has if its link names none. Without one, there is none.
    explored = ""
    # Inputs that no file holds, which the preview of a file asks for.
    asked_with_file: Sequence[str] = ()
    extra_variables: Sequence[Variable] = ()
    costing: Costing | None = None

    # A calculator's view works these out from its function and form.
    label: str
    signature: Signature
    fields: dict[str, Input]
    split: Split | None
    row_noun: str
    # The inputs that a file fills in, and those of them that it fills only when they are empty.
    data_names: list[str]
    typed_beats_file: Sequence[str]

    @property
    def entry(self) -> "CatalogueEntry":
        return catalogue()[self.label]

    @property
    def is_plan(self) -> bool:
        return self.entry.is_plan

    @property
    def url(self) -> str:
        return reverse(self.label)

    @property
    def has_formula(self) -> bool:
        return "formula" in self.fields["method"].domain.options

    @property
    def plottable_figures(self) -> dict[str, Figure]:
        """Those of the declared figures that this calculator's result has."""
        names = self.signature.result.figure_names()
        return {name: figure for name, figure in self.result_figures.items() if name in names}

    @functools.cached_property
    def variables(self) -> dict[str, Variable]:
        found = [*filter(None, map(variable_of, self.fields.values())), *self.extra_variables]
        return {variable.name: variable for variable in found}

    def cautions(self, inputs: Inputs) -> list[str]:
        """Warnings that rest on more than the statistics see."""
        return [
            text for name, field in self.fields.items() for text in field.cautions(inputs[name])
        ]

    def effect(self, inputs: Inputs) -> str:
        """What a plan sets out to detect, to follow the word "detecting"."""
        return ""

    def stand_in(self, result: Any) -> str:
        """The figure that leads where the data are too few for the usual one."""
        return ""

    def model_named(self, name: str | None) -> Model:
        if self.models and name:
            return self.models[name]
        return Model("", self.key_figures, estimates=self.estimates)

    @functools.cached_property
    def starting_fields(self) -> list[Input]:
        return [field for field in self.fields.values() if field.starts_at is not None]

    def model_for(self, inputs: Inputs) -> str | None:
        """The model that answers. A figure that allows for real variation is never the other's."""
        if not self.models:
            return None
        if any(inputs.get(field.name) for field in self.starting_fields):
            return REALISTIC
        return inputs.get(MODEL) or self.models.usual

    def changes_for_model(self, inputs: Inputs, model: str) -> dict[str, Any]:
        """The inputs that change when the user chooses a model."""
        changes: dict[str, Any] = {MODEL: model}
        for field in self.starting_fields:
            value = inputs.get(field.name) or field.starts_at
            changes[field.name] = field.default if model == PUBLISHED else value
        return changes

    def inputs_of(self, example: Example) -> dict[str, Any]:
        return {**example.inputs, MODEL: example.model or self.model_for(example.inputs)}

    def arguments_among(self, inputs: Inputs) -> dict[str, Any]:
        """The inputs that the statistics take, without titles and notes."""
        return {name: inputs[name] for name in self.signature.domains if name in inputs}


class CatalogueEntry(AppConfig):
    """The base of each calculator's `apps.py`. The app's label is its route."""

    default = False

    view: type[Tool]
    title: str
    question: str
    topic: Topic
    # When to pick it rather than a sibling. The home page leads with the first of each kind.
    when: str
    is_plan = True
    original_name = ""
    # Its folder on the original site, where that was not its label.
    original_address = ""
    sources: Sequence[Reference]

    def __init_subclass__(cls) -> None:
        cls.default = True  # Django takes the one default class in apps.py, so not this base


@functools.cache
def catalogue() -> dict[str, CatalogueEntry]:
    return {app.label: app for app in apps.get_app_configs() if isinstance(app, CatalogueEntry)}
