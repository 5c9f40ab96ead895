"""The form under every calculator: text in, checked inputs and a result out."""

import copy
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, cast

from django import forms

from fishtools.stats.domains import InputError

from . import links, workload
from .calculator import Calculator
from .fields import NO_DEFAULT, Column, Input, Notes, Number, Select, Text
from .outcome import Outcome

METHODS = {"formula": "Formula", "exact": "Exact", "simulation": "Simulation"}
ALTERNATIVES = {
    "two-sided": "Two-sided: a ratio below or above 1",
    "less": "One-sided: only a ratio below 1",
    "greater": "One-sided: only a ratio above 1",
}


@dataclass(frozen=True)
class Problem:
    """An error, in the words that both its field and the summary show."""

    name: str
    row: int | None
    text: str

    @property
    def anchor(self) -> str:
        return self.name if self.row is None else f"{self.name}-{self.row}"


class CalculatorForm(forms.Form):
    """Declares the inputs that calculators share. Each gets those that its function takes.

    Its data are texts by input name, with a list of texts for a column.
    """

    do_not_call_in_templates = True
    table_title = ""
    row_noun = "row"
    # Inputs, other than the table's columns, that a file fills in.
    from_file: tuple[str, ...] = ()

    target_power = Number(
        "Target power", "The chance of detection that you want: 0.8 or 80%.", percent=True
    )
    target_cv = Number(
        "Target CV",
        "The standard error that you want, as a share of the estimate: 0.15 or 15%.",
        percent=True,
    )
    alpha = Number(
        "Significance level",
        "The chance of a false alarm that you accept. 0.05 goes with 95% intervals.",
        symbol="α",
        percent=True,
        folded=True,
    )
    alternative = Select(
        "Test",
        "Choose one-sided only if a change the other way would not matter.",
        labels=ALTERNATIVES,
        folded=True,
    )
    method = Select(
        "Method",
        "The formula assumes a large sample. The other choices do not.",
        labels=METHODS,
        aliases=["type"],
        folded=True,
    )
    simulations = Number(
        "Simulations",
        "How many samples to simulate, from 100 to 1,000,000.",
        aliases=["NSIM", "Nsim", "Nsims", "NBOOT"],
        folded=True,
    )
    seed = Number("Random seed", "The same seed always gives the same result.", folded=True)
    title = Text("Title", "Optional. Shown with the result and in downloads.", folded=True)
    source = Notes("Source", "How the data were read from a file.", limit=4000)

    @classmethod
    def fields_for(cls, tool: Calculator) -> dict[str, Input]:
        """The calculator's own fields, then the shared ones that apply, bound to their domains."""
        declared = cast(dict[str, Input], cls.declared_fields)
        shared, signature = CalculatorForm.declared_fields, tool.signature
        names = [name for name in declared if name not in shared]
        names += [name for name in shared if name in signature.domains] + ["title"]
        if cls.from_file or any(field.is_column for field in declared.values()):
            names.append("source")
        fields = {name: copy.deepcopy(declared[name]) for name in names}
        for name, field in fields.items():
            domain = signature.domains.get(name)
            field.bind(name, domain, signature.defaults.get(name, NO_DEFAULT) if domain else None)
        return fields

    def __init__(
        self,
        tool: Calculator,
        texts: links.Texts,
        errors: Iterable[InputError] = (),
        skip_blank_rows: bool = False,
    ) -> None:
        super().__init__(texts)
        self.tool = tool
        self.fields = dict(tool.fields)
        self.columns = [field for field in tool.fields.values() if isinstance(field, Column)]
        self.problems: list[Problem] = []
        self.is_busy = False
        self.inputs: dict[str, Any] = {}
        self.row_count = max((len(texts.get(c.name, ())) for c in self.columns), default=0)
        self._rows = [
            row
            for row in range(1, self.row_count + 1)
            if not skip_blank_rows or any(self.cell(c.name, row).strip() for c in self.columns)
        ]
        self._skips_rows = skip_blank_rows
        self._read(errors)

    def cell(self, name: str, row: int) -> str:
        cells = self.data.get(name, ())
        return str(cells[row - 1]) if row <= len(cells) else ""

    def _read(self, earlier_errors: Iterable[InputError]) -> None:
        for error in earlier_errors:
            self.refuse(error)
        refused = {problem.name for problem in self.problems}
        for name, field in self.tool.fields.items():
            errors: list[InputError] = []
            if name in refused:
                continue
            if isinstance(field, Column):
                cells = self.data.get(name, [])
                if self._skips_rows:
                    cells = [self.cell(name, row) for row in self._rows]
                self.inputs[name], errors = field.read_cells(cells)
            else:
                try:
                    self.inputs[name] = field.clean(self.data.get(name))
                except InputError as error:
                    errors = [error]
            for found in errors:
                self.refuse(found)
        if not self.problems:
            with self.refusing():
                self.tool.signature.check(self.arguments)
                links.check_length(links.result_link(self.tool, self.inputs))

    def refuse(self, error: InputError) -> None:
        """Record an error at its field, under the row number that the user sees."""
        row = error.row and self._rows[error.row - 1]
        field = self.fields.get(error.argument)
        where = f"{field.label}{f', row {row}' if row else ''}: " if field else ""
        self.problems.append(Problem(error.argument, row, where + error.problem))

    def refuse_unknown(self, names: Iterable[str]) -> None:
        for name, message in links.unknown_messages(self.tool, names).items():
            self.refuse(InputError(name, message))

    def is_valid(self) -> bool:
        return not self.problems

    @property
    def arguments(self) -> dict[str, Any]:
        return self.tool.arguments_among(self.inputs)

    def messages(self) -> Mapping[str, list[str]]:
        messages: dict[str, list[str]] = {}
        for problem in self.problems:
            messages.setdefault(problem.name, []).append(problem.text)
        return messages

    def calculate(self) -> Outcome | None:
        """The outcome, or None with the reasons in `problems`."""
        if self.problems:
            return None
        with self.refusing(), workload.turn(self.tool.signature.check_work(self.arguments)):
            return Outcome(self.tool, self.inputs, self.tool.function(**self.arguments))
        return None

    @contextmanager
    def refusing(self) -> Iterator[None]:
        """Turn an input that the work refuses, or a busy server, into a problem of this form."""
        try:
            yield
        except InputError as error:
            self.refuse(error)
        except workload.Busy as error:
            self.is_busy = True
            self.refuse(InputError("request", str(error)))

    def refuse_file(self, error: Exception) -> None:
        """Report that an upload could not be read, in place of what the empty form lacks."""
        self.problems.clear()
        self.is_busy = isinstance(error, workload.Busy)
        self.refuse(InputError("file", str(error)))

    @property
    def reply_options(self) -> dict[str, Any]:
        """The status and headers for a reply about this form."""
        if self.is_busy:
            return {"status": 503, "headers": {"Retry-After": str(workload.RETRY_SECONDS)}}
        return {"status": 400 if self.problems else 200}
