"""What a calculator declares about its figures and inputs. `pages.hooks` adds what a page needs."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Generic

from fishtools.stats import Result
from fishtools.stats.core.calculation import Inputs

from .costing import Costing
from .figures import Figure
from .models import Estimate, Model, Models
from .variables import Variable

if TYPE_CHECKING:
    from typing_extensions import TypeVar

    # Shared code takes a calculator with any result. `manage.py check` has each name its own.
    ResultT = TypeVar("ResultT", bound=Result, default=Any)
else:  # a default needs Python 3.13
    from typing import TypeVar

    ResultT = TypeVar("ResultT")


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


class Declarations(Generic[ResultT]):
    """Those without a value here are required, and `manage.py check` says which are missing."""

    function: Callable[..., ResultT]
    # The form opens on the first.
    examples: Sequence[Example]
    # How each figure of the function's result is labelled and rounded.
    result_figures: Mapping[str, Figure]
    # A calculator has two models, or else the key figures and estimates of its only one.
    models: Models | None = None
    key_figures: Sequence[str] = ()
    estimates: Sequence[Estimate] = ()
    # The variable that an exploration has if its link names none. Without one, there is none.
    explored = ""
    # Variables that set several inputs at once.
    extra_variables: Sequence[Variable] = ()
    # The words for a search for the cheapest design, if it has one.
    costing: Costing | None = None
    # Inputs that no file holds, which the review of a file asks for.
    asked_with_file: Sequence[str] = ()

    def cautions(self, inputs: Inputs) -> list[str]:
        """Warnings that rest on more than the statistics see."""
        return []

    def effect(self, inputs: Inputs) -> str:
        """What a plan sets out to detect, to follow the word "detecting"."""
        return ""

    def model_at(self, model: Model, inputs: Inputs) -> Model:
        """The model as it answers these inputs, where an input changes the question.

        `inputs` may lack some, while a form has errors.
        """
        return model

    def result_warnings(self, result: ResultT, inputs: Inputs) -> Sequence[str]:
        """The result's warnings, where one of them depends on the model that answers."""
        return result.warnings

    def unused(self, inputs: Inputs) -> Sequence[str]:
        """Inputs that have no part in this answer, which a report and a caption leave out."""
        return ()

    def stand_in(self, result: ResultT) -> str:
        """The figure that leads where the data are too few for the usual one."""
        return ""

    def settings_for_model(self, inputs: Inputs, model: str) -> dict[str, Any]:
        """Settings that must change with the model, such as a method that cannot serve it."""
        return {}
