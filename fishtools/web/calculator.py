"""What a calculator app declares, and how the rest of the site finds it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from importlib import import_module
from typing import TYPE_CHECKING, Any

from django.apps import AppConfig, apps
from django.urls import reverse

from fishtools import stats
from fishtools.stats.calculation import Inputs, Signature, signature_of

from .figures import Figure

if TYPE_CHECKING:
    from .charts import Chart
    from .fields import Input
    from .forms import CalculatorForm
    from .outcome import Outcome
    from .sources import Source
    from .variables import Variable


@dataclass(frozen=True)
class Topic:
    """A biologist's question, under which the home page lists calculators."""

    slug: str
    name: str
    question: str
    summary: str


@dataclass(frozen=True)
class Example:
    """A worked example. `note` credits its data, or says that they are made up."""

    name: str
    inputs: Inputs
    note: str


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


class Calculator(AppConfig):
    """The base of each calculator's `apps.py`.

    The app's label names its route, its function in `fishtools.stats` and its template folder.
    Its `forms.py` defines `Form`, and its `charts.py` defines `charts(outcome)`.
    """

    default = False

    title: str
    question: str
    topic: Topic
    is_plan = True
    original_name = ""
    # The variable that an exploration starts with. Without one, there is no exploring.
    explored = ""
    extra_variables: Sequence["Variable"] = ()
    examples: Sequence[Example]
    result_figures: Mapping[str, Figure]
    key_figures: Sequence[str]
    sources: Sequence[Reference]

    def __init_subclass__(cls) -> None:
        # Django takes the one default class in apps.py, so imported bases must not be defaults.
        cls.default = "name" in vars(cls)

    def related(self, outcome: "Outcome") -> Iterable[Related]:
        return ()

    def leading(self, outcome: "Outcome") -> "Outcome":
        """The outcome that the page leads with, where that is not the one entered."""
        return outcome

    def context(self, outcome: "Outcome") -> dict[str, Any]:
        """Further values for this calculator's own templates."""
        return {}

    @cached_property
    def function(self) -> Callable[..., stats.Result]:
        function: Callable[..., stats.Result] = getattr(stats, self.label)
        return function

    @cached_property
    def signature(self) -> Signature:
        return signature_of(self.function)

    @cached_property
    def form_class(self) -> type["CalculatorForm"]:
        form_class: type[CalculatorForm] = import_module(f"{self.name}.forms").Form
        return form_class

    @cached_property
    def fields(self) -> dict[str, "Input"]:
        return self.form_class.fields_for(self)

    @cached_property
    def file_sources(self) -> list["Source"]:
        """The shapes of file that fill the form in: by default, its own table."""
        from .sources import table_source  # which imports this module

        return [source] if (source := table_source(self)) else []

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

    def arguments_among(self, inputs: Inputs) -> dict[str, Any]:
        """The inputs that the statistics take, without titles and notes."""
        return {name: inputs[name] for name in self.signature.domains if name in inputs}

    def chart_seconds(self, arguments: Inputs) -> float:
        """Charts cost a few results by formula, which is heavy only for the largest tables."""
        if not self.has_formula:
            return 0.0
        return 3 * self.signature.seconds({**arguments, "method": "formula"})

    def charts(self, outcome: "Outcome") -> list["Chart"]:
        return list(import_module(f"{self.name}.charts").charts(outcome))

    @property
    def url(self) -> str:
        return reverse("tool", args=[self])


def calculators() -> dict[str, Calculator]:
    return {app.label: app for app in apps.get_app_configs() if isinstance(app, Calculator)}


class CalculatorConverter:
    regex = "[a-z0-9]+"

    def to_python(self, label: str) -> Calculator:
        if not isinstance(tool := apps.app_configs.get(label), Calculator):
            raise ValueError(label)
        return tool

    def to_url(self, tool: Calculator) -> str:
        return tool.label
