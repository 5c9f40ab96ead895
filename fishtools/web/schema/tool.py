"""What a calculator declares about itself, and how the rest of the site finds it."""

import functools
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.apps import AppConfig, apps
from django.urls import reverse

from fishtools.stats import Result
from fishtools.stats.calculation import Inputs, Signature
from fishtools.stats.rounding import outward

from .costing import Costing
from .fields import Input
from .figures import Estimate, Figure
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

    `stock` is for real data, and names them in the methods paragraph.
    """

    name: str
    inputs: Inputs
    note: str
    stock: str = ""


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
    key_figures: Sequence[str]
    # The variable that an exploration starts with. Without one, there is no exploring.
    explored = ""
    # Inputs that no file holds, which the preview of a file asks for.
    asked_with_file: Sequence[str] = ()
    extra_variables: Sequence[Variable] = ()
    costing: Costing | None = None
    # What a comparison of data sets plots: the first of these that a result has.
    headlines: Sequence[Estimate] = ()

    # A calculator's view works these out from its function and form.
    label: str
    signature: Signature
    fields: dict[str, Input]
    split: Split | None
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

    @property
    def usual_figure(self) -> str:
        """What an exploration plots when its link does not say."""
        return "power" if "power" in self.result_figures else self.key_figures[0]

    @property
    def variables(self) -> dict[str, Variable]:
        found = [*self.extra_variables, *filter(None, map(variable_of, self.fields.values()))]
        return {variable.name: variable for variable in found}

    def cautions(self, inputs: Inputs) -> list[str]:
        """Warnings that rest on more than the statistics see."""
        return [
            text for name, field in self.fields.items() for text in field.cautions(inputs[name])
        ]

    def adopted(self, inputs: Inputs, name: str, needed: Any) -> dict[str, Any]:
        """The inputs that change when the design takes the value that `name`_needed gives."""
        if isinstance(needed, float):  # as the page shows it
            needed = min(1.0, outward(needed, up=True))
        return {name: needed}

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
