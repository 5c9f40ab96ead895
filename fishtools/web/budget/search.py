"""A design's costs and budget, read beside its inputs, and the search that they lead to."""

from collections.abc import Mapping
from typing import Any

from fishtools import stats
from fishtools.stats.budget import search as budget_search
from fishtools.web import links, workload
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.forms.prices import options_of
from fishtools.web.results.outcome import Outcome
from fishtools.web.schema.models import MODEL
from fishtools.web.schema.routes import path_of
from fishtools.web.schema.tool import Tool


class Search:
    """Errors in the options go to the form of the design."""

    def __init__(self, form: CalculatorForm, texts: Mapping[str, str]) -> None:
        self.form, self.texts = form, texts
        self.tool: Tool = form.tool
        self.fields = options_of(self.tool.label)
        self.options: dict[str, Any] = {}
        form.fields |= self.fields
        for name, field in self.fields.items():
            with form.refusing():
                self.options[name] = field.clean(texts.get(name))
        self.figure = self._settle_figure()
        if form.is_valid():
            with form.refusing():
                links.check_length(self.link())

    def _settle_figure(self) -> str:
        """The figure held to the target. Naming one model's is a way of choosing that model."""
        named, inputs, models = self.options.get("result"), self.form.inputs, self.tool.models
        if named and models and (model := models.reporting(named)):
            inputs[MODEL] = model
        if not named and MODEL not in self.form.data:  # such a link must keep its answer
            named = budget_search.MODELS[self.tool.label].figures[0]
        lead = self.lead
        self.options["result"] = None if named == lead else named
        return named or lead

    @property
    def lead(self) -> str:
        """The figure that the model leads with in the designs found, which are by formula."""
        return self.tool.answering({**self.form.inputs, "method": "formula"}).key_figures[0]

    @property
    def prices(self) -> dict[str, str]:
        given = (name for name in links.price_names(self.tool) if self.options[name] is not None)
        return {name: self.fields[name].write(self.options[name]) for name in given}

    def link(self, route: str = "budget", **changes: Any) -> str:
        options = {
            name: field.write(value)
            for name, field in self.fields.items()
            if (value := self.options[name]) not in (None, field.default)
        }
        design = links.design_query(self.tool, {**self.form.inputs, "source": None, **changes})
        return links.link_to(path_of(route, self.tool.label), f"{design}&{links.encode(options)}")

    def run(self) -> stats.BudgetResult | None:
        if self.form.is_valid():
            label = self.tool.label
            arguments = self.form.arguments | self.options | {"result": self.figure}
            with self.form.refusing(), workload.turn(budget_search.check_work(label, arguments)):
                return stats.plan_budget(label, **arguments)
        return None

    def outcome(self, design: stats.CostedDesign) -> Outcome:
        inputs = {**self.form.inputs, **design.inputs, "source": None}
        return Outcome(self.tool, inputs, design.results)


def named_designs(found: stats.BudgetResult) -> list[tuple[str, stats.CostedDesign]]:
    """Under their names in the JSON."""
    single = {name: getattr(found, name) for name in ("entered", "cheapest", "best_affordable")}
    named = [(name, design) for name, design in single.items() if design]
    return named + [
        (n, each) for n in ("nearly_as_cheap", "frontier") for each in getattr(found, n)
    ]
