"""The costs and the budget, which a search and a comparison take beside a design's inputs."""

import functools

from fishtools.stats.budget import search as budget_search
from fishtools.web.schema.fields import NO_DEFAULT, Input, Number, Select
from fishtools.web.schema.tool import catalogue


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
    fields["result"] = Select(
        "Other figure to hold to the target",
        "Optional. In place of the one that the model leads with.",
        labels=figures,
        folded=True,
    )
    defaults = {"budget": None, "max_years": budget_search.USUAL_MAX_YEARS, "result": None}
    for name, domain in budget_search.option_domains(label).items():
        fields[name].bind(name, domain, defaults.get(name, NO_DEFAULT))
    return fields
