"""A budget search's designs in words, and its chart."""

from dataclasses import dataclass, replace
from typing import Any

from fishtools import stats
from fishtools.stats.core import rounding
from fishtools.web import links
from fishtools.web.charts import curves
from fishtools.web.charts.specs import Axis, Chart, Line, Marks, line_chart, rule, star
from fishtools.web.links.kept import MAX_DESIGNS
from fishtools.web.results.outcome import Outcome, Shown
from fishtools.web.results.plans import meets_target
from fishtools.web.results.words import money
from fishtools.web.schema.costing import Costing

from .search import Search

_ROLES = {
    "cheapest": "Cheapest",
    "nearly_as_cheap": "Nearly as cheap",
    "best_affordable": "Best for the budget",
    "entered": "As entered",
}


@dataclass(frozen=True)
class Offer:
    """A design with its price."""

    role: str
    words: str
    cost: float
    figure: Shown
    outcome: Outcome
    spending: list[tuple[str, float]]

    @property
    def named_query(self) -> str:
        inputs = {**self.outcome.inputs, "title": self.role, "pilot": None}
        return links.design_query(self.outcome.tool, inputs)


def _offer(
    search: Search, costing: Costing, result: str, role: str, design: stats.CostedDesign
) -> Offer:
    outcome = search.outcome(design)
    spending = [(costing.parts[part], amount) for part, amount in design.spending.items() if amount]
    words = costing.describe(design.inputs)
    return Offer(role, words, design.cost, outcome.shown[result], outcome, spending)


def _chart(search: Search, frontier: list[Offer], entered: Offer, cheapest: Offer | None) -> Chart:
    figure, inputs, budget = entered.figure.figure, search.form.inputs, search.options["budget"]
    target, is_power = inputs[figure.target], figure.target == "target_power"
    # A point hidden under the star would take the click that is meant for it.
    drawn = {
        number: each
        for number, each in enumerate(frontier)
        if not (cheapest and 0 < abs(each.cost - cheapest.cost) < 0.01 * cheapest.cost)
    } or dict(enumerate(frontier))
    frontier = list(drawn.values())
    values = [each.figure.value for each in frontier]
    top = 1.02 if is_power else 1.5 * max(2 * target, entered.figure.value or 0, values[-1] or 0)
    y_axis = curves.power_axis(target) if is_power else curves.cv_axis(entered.outcome, "pHOS")
    y_axis = replace(y_axis, limits=(0, top))
    costs = [each.cost for each in frontier]
    reach = max(costs[-1], entered.cost, budget or 0)
    x_axis = Axis("Total cost", money, log=costs[0] > 0 and reach > 10 * (cheapest or entered).cost)
    marks = Marks(
        (entered.cost, entered.figure.value),
        target,
        f"Target {rounding.as_typed(target)}",
        "As entered",
    )
    chart = line_chart(
        f"The best {'power' if is_power else 'precision'} for each cost",
        "Each point is the best design that its cost buys.",
        x_axis,
        y_axis,
        costs,
        [Line("Best design", values)],
        marks,
        with_points=True,
    )
    line, layout = chart.spec["data"][0], chart.spec["layout"]
    line["customdata"] = list(drawn)
    line["text"] = [f"{t}<br>{each.words}" for t, each in zip(line["text"], frontier, strict=True)]
    layout["xaxis"]["tickformat"] = "~s" if reach >= 1e4 else ",~g"
    if budget:
        layout["shapes"].append(
            rule(budget, f"Budget {money(budget)}", vertical=True, dash="solid")
        )
    if cheapest and cheapest.figure.value is not None:
        marker = star(cheapest.cost, cheapest.figure.value, cheapest.words, "Cheapest")
        chart.spec["data"].append(marker | {"customdata": ["cheapest"]})
    return replace(chart, headings=())


def context(
    search: Search, costing: Costing, found: stats.BudgetResult, kept: links.Kept
) -> dict[str, Any]:
    def offers(name: str) -> list[Offer]:
        designs = getattr(found, name)
        listed = designs if isinstance(designs, tuple) else tuple(filter(None, [designs]))
        role = _ROLES.get(name, "")
        roles = [f"{role} {n}" for n in range(1, len(listed) + 1)] if len(listed) > 1 else [role]
        pairs = zip(roles, listed, strict=False)
        return [_offer(search, costing, found.result, role, design) for role, design in pairs]

    def comparing(*chosen: Offer) -> str | None:
        more = replace(kept, prices=search.prices).adding(*(each.named_query for each in chosen))
        link = more.comparison_link(search.tool)
        return link if len(more.designs) <= MAX_DESIGNS and len(link) <= links.MAX_BYTES else None

    by_role = {name: offers(name) for name in _ROLES}
    (entered,), frontier = by_role["entered"], offers("frontier")
    cheapest, affordable = (next(iter(by_role[n]), None) for n in ("cheapest", "best_affordable"))
    listed = [offer for each in by_role.values() for offer in each]
    priced = replace(kept, prices=search.prices)
    return {
        "found": found,
        "cheapest": cheapest,
        "affordable": affordable,
        "entered": entered,
        "chosen": affordable or cheapest,
        "affordable_is_enough": affordable and meets_target(affordable.figure, search.form.inputs),
        "offers": [
            (
                offer,
                priced.after(offer.outcome.link),
                offer is not entered and comparing(entered, offer),
            )
            for offer in listed
        ],
        "compare_all": len(listed) > 2 and comparing(*listed),
        "frontier": [(offer, priced.after(offer.outcome.link)) for offer in frontier],
        "prices": [(search.options[name], cost.per) for name, cost in costing.costs.items()],
        "charts": [_chart(search, frontier, entered, cheapest)] if frontier else [],
    }
