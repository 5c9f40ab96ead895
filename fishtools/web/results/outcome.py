"""One calculator's inputs with their result, in the forms that pages and files show them."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import compress
from typing import Any

from fishtools.stats import InputError
from fishtools.stats.calculation import Inputs
from fishtools.web import links, workload
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.schema.figures import Figure
from fishtools.web.schema.tool import Example, Tool

from . import file_notes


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

    def as_tile(self, inputs: Inputs) -> "Shown":
        if not (tile := self.figure.tile):
            return self
        text = self.text if self.value is None else tile.format(self.value, inputs)
        return replace(self, figure=tile, text=text)

    @property
    def cause(self) -> str:
        """The reason's first sentence. What follows it is advice."""
        return self.reason.replace(". ", ".\n", 1).partition("\n")[0]

    @property
    def advice(self) -> str:
        return self.reason.removeprefix(self.cause).strip()


@dataclass(frozen=True)
class Finding:
    """A ratio's interval and test, by one method."""

    low: Shown
    high: Shown
    p: Shown
    is_clear: bool


@dataclass(frozen=True)
class Outcome:
    tool: Tool
    inputs: Inputs
    result: Any
    link_warnings: Sequence[str] = ()
    _twins: list["Outcome"] = field(default_factory=list, init=False, repr=False)

    @cached_property
    def texts(self) -> links.Texts:
        return links.texts_of(self.tool, self.inputs)

    @cached_property
    def query(self) -> str:
        return links.encode(self.texts)

    @cached_property
    def link(self) -> str:
        return links.link_to(self.tool.url, self.query)

    def link_with(self, **changes: Any) -> str:
        return links.result_link(self.tool, {**self.inputs, **changes})

    def adopting(self, needed: Shown) -> str:
        """The change that makes this the design which is needed. Empty where it is so already."""
        if needed.value is None:
            return ""
        name = re.sub("^(drift|pooled)_|_needed$", "", needed.name)
        changes = self.tool.adopted(self.inputs, name, needed.value)
        try:
            self.tool.signature.check(self.tool.arguments_among({**self.inputs, **changes}))
        except InputError:
            return ""
        if all(self.inputs[name] == value for name, value in changes.items() if value is not None):
            return ""
        return links.encode(dict.fromkeys(changes, "") | links.texts_of(self.tool, changes))

    def recalculated(self, **changes: Any) -> "Outcome":
        inputs = {**self.inputs, **changes}
        return Outcome(self.tool, inputs, self.tool.function(**self.tool.arguments_among(inputs)))

    def twin(self, calculate: Callable[[], "Outcome"]) -> "Outcome":
        """The one other outcome that the page sets beside this, worked out once."""
        if not self._twins:
            self._twins.append(calculate())
        return self._twins[0]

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

    @property
    def warnings(self) -> list[str]:
        own = [*self.tool.cautions(self.inputs), *self.result.warnings]
        return [*self.link_warnings, *own, *self.about_file.warnings]

    @property
    def notes(self) -> list[str]:
        return self.about_file.notes

    @cached_property
    def shown(self) -> dict[str, Shown]:
        """Each single figure of the result; tables of figures are left to their own templates."""
        values = self.result.as_dict()
        return {
            name: Shown(
                name,
                figure,
                values[name],
                figure.when_null
                if values[name] is None
                else figure.format(values[name], self.inputs),
                self.result.null_reasons.get(name, ""),
            )
            for name, figure in self.tool.result_figures.items()
            if name in values
        }

    def finding(self, prefix: str = "") -> Finding | None:
        """None where the method whose figures start with the prefix gives no test."""
        low, high, p = (self.shown.get(prefix + name) for name in ("ci_low", "ci_high", "p_value"))
        if not (low and high and p) or p.value is None:
            return None
        return Finding(low, high, p, p.value < self.inputs["alpha"])

    @cached_property
    def example(self) -> Example | None:
        """The worked example whose data these are, so that its credit stays with them."""
        examples = self.tool.examples
        return next((e for e in examples if self._has(e, every_input=True)), None) or next(
            (e for e in examples if self._has(e, every_input=False)), None
        )

    def _has(self, example: Example, every_input: bool) -> bool:
        fields = self.tool.fields
        wanted = links.texts_of(self.tool, example.inputs)
        if every_input:
            return wanted == self.texts
        data = [name for name in wanted if fields[name].required]
        if not self.tool.is_plan:  # an estimate's table is the example, whatever else changes
            data = [name for name in data if fields[name].is_column] or data
        return all(wanted[name] == self.texts[name] for name in data)


def calculate(form: CalculatorForm, link_warnings: Sequence[str] = ()) -> Outcome | None:
    """The outcome, or None with the reasons in the form's problems."""
    if form.is_valid():
        with form.refusing(), workload.turn(form.tool.signature.check_work(form.arguments)):
            result = form.tool.function(**form.arguments)
            return Outcome(form.tool, form.inputs, result, link_warnings)
    return None
