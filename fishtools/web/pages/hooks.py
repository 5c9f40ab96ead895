"""What a calculator's view may say about its page, beside `schema.declarations`."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from itertools import zip_longest
from typing import Any

from fishtools.stats.core.calculation import Inputs
from fishtools.web import links
from fishtools.web.charts.specs import Chart
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.results.outcome import Outcome
from fishtools.web.results.plans import Remedy, Way
from fishtools.web.schema.declarations import Related, ResultT
from fishtools.web.schema.tool import Tool
from fishtools.web.uploads.sources import Source, table_sources

from . import layout


class Hooks(Tool[ResultT]):
    """`form_class` and `charts` are required. The rest have what most calculators want."""

    form_class: type[CalculatorForm]
    # The first is shown beside the answer, and should show what the answer says.
    charts: Callable[[Outcome[ResultT]], Iterable[Chart]]
    # For a calculator that takes no file: the one that takes the data which its users have.
    file_taker = ""

    def sources(self) -> list[Source]:
        """The shapes of file that fill the form in: by default, its own table."""
        return table_sources(self, self.form_class)

    def ways(self, outcome: Outcome[ResultT]) -> Iterable[Way | Remedy]:
        """How a plan could reach its target. The first is what the calculator is mainly about."""
        return ()

    def guessed(self, inputs: Inputs) -> str:
        """The variable that a plan's answer rests on most, of those that the user must guess."""
        return ""

    def moved_answer(self, outcome: Outcome[ResultT]) -> list[str]:
        """A notice for a link that names no model, if it once led with another figure."""
        return []

    def context(self, outcome: Outcome[ResultT]) -> dict[str, Any]:
        """Further values for this calculator's own templates."""
        return {}

    def related(self, outcome: Outcome[ResultT]) -> Iterable[Related]:
        """Other calculators to go on to. An estimate's first plan is offered beside its answer."""
        return ()

    def field_notes(self, outcome: Outcome[ResultT]) -> dict[str, str]:
        """What some inputs come to in other terms, to show under their fields."""
        return {}

    def to_budget(self, outcome: Outcome[ResultT]) -> Related | None:
        """The design from which to search for the cheapest, here or in a sibling."""
        if not self.costing:
            return None
        return Related(self.label, "", {**outcome.inputs, "method": "formula"})

    def borrowed(
        self, form: CalculatorForm, example: links.Texts, edited: Collection[str]
    ) -> list[str]:
        """Fields that are on the form alone, and still hold the example's guess."""
        return []

    def arrange(
        self, form: CalculatorForm, notes: Mapping[str, str], borrowed: Sequence[str]
    ) -> dict[str, Any]:
        """The form's fields in their places."""
        return layout.arrange(form, notes, borrowed)

    def grid(self, form: CalculatorForm) -> dict[str, Any]:
        """What the form's `grid_template` shows."""
        return {"rows": layout.rows(form) if form.columns else []}

    def table_of(self, texts: links.Texts) -> list[Sequence[str]]:
        """The data in a form's texts as rows, the headings first, for the review of a file."""
        names = [name for name in self.data_names if texts.get(name)]
        if columns := [name for name in names if self.fields[name].is_column]:
            rows = zip_longest(*(texts[name] for name in columns), fillvalue="")
            return [[self.fields[name].label for name in columns], *rows]
        return [["Input", "Value"], *([self.fields[name].label, texts[name]] for name in names)]
