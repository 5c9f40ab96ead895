"""One calculator's inputs with their result, in the forms that pages and files show them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import compress
from typing import TYPE_CHECKING, Any, Generic

from django.utils.functional import cached_property

from fishtools.stats import Result
from fishtools.stats.core.calculation import Inputs
from fishtools.stats.core.results import given_names
from fishtools.tables.wanted import mid_sentence
from fishtools.web import links, workload
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.schema.declarations import Example
from fishtools.web.schema.figures import DETECTABLE, Figure
from fishtools.web.schema.models import MODEL, PUBLISHED, Model
from fishtools.web.schema.tool import Tool

from . import file_notes

if TYPE_CHECKING:
    from typing_extensions import TypeVar

    # An outcome that names no result class has the base class, and so none of the figures.
    OwnResult = TypeVar("OwnResult", bound=Result, default=Result, covariant=True)
else:  # a default needs Python 3.13
    from typing import TypeVar

    OwnResult = TypeVar("OwnResult", covariant=True)


@dataclass(frozen=True)
class Shown:
    """A figure ready to read. Where it does not exist, `reason` says why."""

    name: str
    figure: Figure
    value: float | None
    text: str
    reason: str

    def __str__(self) -> str:
        return self.text

    def in_brief(self, inputs: Inputs) -> "Shown":
        if not (brief := self.figure.brief):
            return self
        text = brief.when_null if self.value is None else brief.format(self.value, inputs)
        return replace(self, figure=brief, text=text)

    @property
    def name_in_brief(self) -> str:
        return mid_sentence((self.figure.brief or self.figure).label)

    @property
    def cause(self) -> str:
        """The reason's first sentence. What follows it is advice."""
        return self.reason.replace(". ", ".\n", 1).partition("\n")[0]


@dataclass(frozen=True)
class Finding:
    """A ratio's interval and test, by one method."""

    low: Shown
    high: Shown
    p: Shown
    is_clear: bool


@dataclass(frozen=True)
class Estimated:
    """A figure with its interval. Any of the three may have no value, and `p` may not exist."""

    point: Shown
    low: Shown
    high: Shown
    p: Shown | None
    how: str


@dataclass(frozen=True)
class Outcome(Generic[OwnResult]):
    tool: Tool
    inputs: Inputs
    result: OwnResult
    link_warnings: Sequence[str] = ()

    @cached_property
    def model_name(self) -> str | None:
        return self.tool.model_for(self.inputs)

    @cached_property
    def model(self) -> Model:
        return self.tool.answering({**self.inputs, MODEL: self.model_name})

    @property
    def is_published(self) -> bool:
        return self.model_name == PUBLISHED

    @cached_property
    def texts(self) -> links.Texts:
        return links.texts_of(self.tool, {**self.inputs, MODEL: self.model_name})

    @cached_property
    def query(self) -> str:
        return links.encode(self.texts)

    @cached_property
    def link(self) -> str:
        return links.link_to(self.tool.url, self.query)

    def link_with(self, **changes: Any) -> str:
        return links.result_link(self.tool, {**self.inputs, **changes})

    def recalculated(self, **changes: Any) -> "Outcome[OwnResult]":
        inputs = {**self.inputs, **changes}
        arguments = self.tool.arguments_among(inputs)
        if arguments == self.tool.arguments_among(self.inputs):
            return Outcome(self.tool, inputs, self.result)
        return Outcome(self.tool, inputs, self.tool.function(**arguments))

    def pick(self, *names: str) -> dict[str, Any]:
        return {name: self.inputs[name] for name in names}

    def only_rows(self, kept: Sequence[bool]) -> dict[str, Any]:
        """The inputs, with some of the table's rows."""
        return {
            n: tuple(compress(v, kept)) if isinstance(v, tuple) else v
            for n, v in self.inputs.items()
        }

    def as_row(self, *names: str) -> dict[str, Any]:
        """Single values as a table of one row, for a sibling that takes a table."""
        return {name: [value] for name in names if (value := self.inputs[name]) is not None}

    def first_row(self, *names: str) -> dict[str, Any]:
        return {name: column[0] for name in names if (column := self.inputs[name])}

    @cached_property
    def about_file(self) -> file_notes.FileNotes:
        return file_notes.read(self.tool, self.inputs)

    @cached_property
    def warnings(self) -> list[str]:
        found = self.tool.result_warnings(self.result, self.inputs)
        own = [*self.tool.all_cautions(self.inputs), *found]
        return [*self.link_warnings, *own, *self.about_file.warnings]

    @property
    def notes(self) -> list[str]:
        return self.about_file.notes

    @cached_property
    def _figures(self) -> list[str]:
        """The single figures that the result gives. Tables of them have their own templates."""
        given = given_names(self.result)
        return [name for name in self.tool.result_figures if name in given]

    def _show(self, name: str) -> Shown:
        figure, value = self.tool.result_figures[name], getattr(self.result, name)
        text = figure.when_null if value is None else figure.format(value, self.inputs)
        return Shown(name, figure, value, text, self.result.null_reasons.get(name, ""))

    @cached_property
    def shown(self) -> dict[str, Shown]:
        return {name: self._show(name) for name in self._figures}

    @cached_property
    def own(self) -> dict[str, Shown]:
        """The model's own figures, without the prefix that sets them apart from their twins."""
        prefix = self.model.prefix
        return {n.removeprefix(prefix): s for n, s in self.shown.items() if n.startswith(prefix)}

    @property
    def detectable(self) -> list[float | None]:
        """The model's nearest ratios below and above 1 that reach the target."""
        return [self.own[name].value for name in DETECTABLE]

    @cached_property
    def _key_names(self) -> list[str]:
        names = dict.fromkeys([self.tool.stand_in(self.result), *self.model.key_figures])
        return [name for name in names if name in self._figures]

    @property
    def key_figures(self) -> list[Shown]:
        """The answer, with its leading figure first."""
        return [self.shown[name] for name in self._key_names]

    @property
    def every_figure(self) -> list[Shown]:
        """The answer's first."""
        return list(({each.name: each for each in self.key_figures} | self.shown).values())

    @cached_property
    def lead(self) -> Shown:
        """Rounded by itself, since it is all that a trial of another design is asked for."""
        return self._show(self._key_names[0])

    @cached_property
    def estimate(self) -> Estimated | None:
        """The first of the model's estimates that has an interval of some width."""
        for each in self.model.estimates:
            point = self.shown.get(each.name)
            names = ("ci_low", "ci_high", "p_value")
            low, high, p = (self.shown.get(each.prefix + name) for name in names)
            if point and low and high and low.value not in (None, high.value):
                return Estimated(point, low, high, p, each.how)
        return None

    def finding(self, prefix: str = "") -> Finding | None:
        """None where the method whose figures start with the prefix gives no test."""
        low, high, p = (self.shown.get(prefix + name) for name in ("ci_low", "ci_high", "p_value"))
        if not (low and high and p) or p.value is None:
            return None
        return Finding(low, high, p, p.value < self.inputs["alpha"])

    @cached_property
    def example(self) -> Example | None:
        """The worked example whose data these are, so that its credit stays with them."""
        examples = links.written_examples(self.tool.label)
        same = (example for example, texts, _ in examples if texts == self.texts)
        alike = (example for example, texts, _ in examples if self._has_data_of(texts))
        return next(same, None) or next(alike, None)

    def _has_data_of(self, wanted: links.Texts) -> bool:
        fields = self.tool.fields
        data = [name for name in wanted if fields[name].required]
        if not self.tool.is_plan:  # an estimate's table is the example, whatever else changes
            data = [name for name in data if fields[name].is_column] or data
        return all(wanted[name] == self.texts[name] for name in data)


def calculate(form: CalculatorForm, link_warnings: Sequence[str] = ()) -> Outcome[Any] | None:
    """The outcome, or None with the reasons in the form's problems."""
    if form.is_valid():
        with form.refusing(), workload.turn(form.tool.signature.check_work(form.arguments)):
            result = form.tool.function(**form.arguments)
            return Outcome(form.tool, form.inputs, result, [*link_warnings, *form.warnings])
    return None
