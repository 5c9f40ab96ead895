"""What a comparison comes to, for its first sentence."""

from collections.abc import Iterable, Sequence
from typing import Any

from . import table
from .designs import Comparison


def context(comparison: Comparison, lead: table.Row, differences: Sequence[str]) -> dict[str, Any]:
    designs = {design.number: design for design, _ in comparison.outcomes}
    met, costs = table.meeting_target(comparison), table.cost_row(comparison)
    budget = comparison.prices.get("budget")

    def names(numbers: Iterable[int]) -> list[str]:
        return [designs[number].name for number in numbers]

    cheapest = designs[costs.top[0]].cost if costs and costs.top else None
    figure = comparison.outcomes[0][1].lead.figure
    scopes = {outcome.model.scope for _, outcome in comparison.outcomes}
    return {
        "scope": scopes.pop() if len(scopes) == 1 else "",
        "figure": lead.label,
        "superlative": "highest" if figure.best is max else "lowest",
        "each": [(designs[number].name, text) for number, text in lead.texts.items()],
        # A plan for power, say, beside one for a CV.
        "unlike": [
            (design.name, outcome.lead.in_brief(outcome.inputs))
            for design, outcome in comparison.outcomes
            if design.number not in lead.texts
        ],
        "top": names(lead.top) if len(designs) > 1 else [],
        "top_text": lead.top and lead.texts[lead.top[0]],
        "count": len(designs),
        "met": len(met),
        "cheapest": names(costs.top) if costs else [],
        "least_cost": cheapest,
        "budget": budget,
        "is_over_budget": cheapest is not None and budget is not None and cheapest > budget,
        "differences": differences,
        "goals": table.differing_goals(comparison),
    }
