"""What follows from a calculator's declarations, and how the rest of the site finds it."""

import functools
from collections.abc import Sequence
from typing import Any

from django.apps import AppConfig, apps

from fishtools.stats.core.calculation import Inputs, Signature

from .declarations import Declarations, Example, Reference, ResultT, Topic
from .fields import Input
from .figures import Figure
from .models import MODEL, PUBLISHED, REALISTIC, Condition, Model
from .routes import path_of
from .splits import Split
from .variables import Variable, variable_of


class Tool(Declarations[ResultT]):
    """A calculator's function, inputs and figures. It holds no state, so any instance will do."""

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
        return path_of(self.label)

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

    def all_cautions(self, inputs: Inputs) -> list[str]:
        """Those of its fields, and then its own."""
        found = (text for n, field in self.fields.items() for text in field.cautions(inputs[n]))
        return [*found, *self.cautions(inputs)]

    def holds(self, condition: Condition | None, inputs: Inputs) -> bool:
        if condition is None:
            return True
        name, option = condition
        return bool(inputs.get(name, self.fields[name].default) == option)

    def asks_for(self, field: Input, inputs: Inputs) -> bool:
        """Whether the field goes with the model and the other choices that were made."""
        is_other_models = field.is_realistic and inputs.get(MODEL) == PUBLISHED
        return not is_other_models and self.holds(field.only_with, inputs)

    def model_named(self, name: str | None) -> Model:
        if self.models and name:
            return self.models[name]
        return Model("", self.key_figures, estimates=self.estimates)

    def answering(self, inputs: Inputs) -> Model:
        """The model that `inputs` name, with the figures that are its answer to them."""
        return self.model_at(self.model_named(inputs.get(MODEL)), inputs)

    @functools.cached_property
    def starting_fields(self) -> list[Input]:
        return [field for field in self.fields.values() if field.starts_at is not None]

    def model_for(self, inputs: Inputs) -> str | None:
        """The model that answers. A figure that allows for real variation is never the other's."""
        if not self.models or not self.holds(self.models.only_with, inputs):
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
        return changes | self.settings_for_model(inputs, model)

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
    # Whether it plans a study, or estimates from data.
    is_plan: bool
    original_name = ""
    # Its folder on the original site, where that was not its label.
    original_address = ""
    # The methods paragraph cites the first.
    references: Sequence[Reference]

    def __init_subclass__(cls) -> None:
        cls.default = True  # Django takes the one default class in apps.py, so not this base


@functools.cache
def catalogue() -> dict[str, CatalogueEntry]:
    return {app.label: app for app in apps.get_app_configs() if isinstance(app, CatalogueEntry)}
