"""A design's costs and budget, read beside its inputs, and the search that they lead to."""

import functools
from collections.abc import Mapping
from typing import Any

from django.urls import reverse

from fishtools import stats
from fishtools.stats import budget_search
from fishtools.web import links, workload
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.results.outcome import Outcome
from fishtools.web.schema.fields import NO_DEFAULT, Input, Number, Select
from fishtools.web.schema.tool import Tool, catalogue


class Money(Number):
    def parse(self, text: str) -> float:
        return super().parse(text.strip("$€£¥ ") or text)


@functools.cache
def options_of(label: str) -> dict[str, Input]:
    tool, model = catalogue()[label].view(), budget_search.MODELS[label]
    costs = tool.costing.costs if tool.costing else {}
    figures = {name: tool.result_figures[name].label for name in model.figures}
    fields: dict[str, Input] = {
        name: Money(f"Cost for each {cost.per}", cost.hint, of_fish=True)
        for name, cost in costs.items()
    }
    fields["budget"] = Money("Budget", "Optional. The most for the whole study.", of_fish=True)
    fields["max_years"] = Number(
        "Most years", "The longest that the search may choose.", unit="years"
    )
    fields["result"] = Select("Figure that must meet the target", labels=figures, folded=True)
    defaults = {
        "budget": None,
        "max_years": budget_search.USUAL_MAX_YEARS,
        "result": model.figures[0],
    }
    for name, domain in budget_search.option_domains(label).items():
        fields[name].bind(name, domain, defaults.get(name, NO_DEFAULT))
    return fields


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
        if form.is_valid():
            with form.refusing():
                links.check_length(self.link())

    def link(self, route: str = "budget") -> str:
        options = {
            name: field.write(value)
            for name, field in self.fields.items()
            if (value := self.options[name]) not in (None, field.default)
        }
        design = links.query_of(self.tool, {**self.form.inputs, "source": None})
        return links.link_to(reverse(route, args=[self.tool]), f"{design}&{links.encode(options)}")

    def run(self) -> stats.BudgetResult | None:
        if self.form.is_valid():
            label, arguments = self.tool.label, self.form.arguments | self.options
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
