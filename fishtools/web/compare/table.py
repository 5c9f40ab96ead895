"""A comparison's table: the key results and costs with the best marked, and what differs."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass

from fishtools.tables.wanted import mid_sentence
from fishtools.web.pages.listing import brief
from fishtools.web.results.outcome import Shown
from fishtools.web.results.plans import meets_target
from fishtools.web.results.words import money
from fishtools.web.schema.columns import Column
from fishtools.web.schema.effects import Effect, RelativeShare
from fishtools.web.schema.models import MODEL
from fishtools.web.schema.questions import Asked

from .designs import Comparison

# Designs that differ in one of these, or in the effect, answer different questions.
_GOALS = (MODEL, "alpha", "alternative", "target_power", "target_cv", "limit")


@dataclass(frozen=True)
class Row:
    """Texts by design number. `top` holds those that do best as shown, which may be a tie."""

    label: str
    texts: Mapping[int, str]
    top: tuple[int, ...] = ()

    @property
    def best(self) -> int | None:
        return self.top[0] if len(self.top) == 1 < len(self.texts) else None


def _ranked(
    label: str,
    texts: Mapping[int, str],
    values: Mapping[int, float],
    best: Callable[[Iterable[float]], float] | None,
) -> Row:
    if not best or not values:
        return Row(label, texts)
    winner = next(number for number, value in values.items() if value == best(values.values()))
    return Row(label, texts, tuple(number for number in values if texts[number] == texts[winner]))


def _compared(value: object) -> object:
    """Columns of one repeated value differ in their length alone, which has a row of its own."""
    return value[0] if isinstance(value, tuple) and len(set(value)) == 1 else value


def differing(comparison: Comparison) -> list[str]:
    inputs = [outcome.inputs for _, outcome in comparison.outcomes]
    return [
        name
        for name, field in comparison.tool.fields.items()
        if field.kind != "notes" and name != "title"
        if len({_compared(each[name]) for each in inputs}) > 1
    ]


def differing_goals(comparison: Comparison) -> list[str]:
    fields = (comparison.tool.fields[name] for name in differing(comparison))
    goals = (f for f in fields if f.name in _GOALS or isinstance(f, Effect | RelativeShare))
    asked = (
        field
        for name, field in comparison.tool.fields.items()
        if isinstance(field, Asked)
        and len({each.inputs[name] is None for _, each in comparison.outcomes}) > 1
    )
    return [mid_sentence(field.label) for field in (*goals, *asked)]


def input_rows(comparison: Comparison) -> Iterator[Row]:
    tool, outcomes = comparison.tool, comparison.outcomes
    if (noun := tool.row_noun) != "row":
        column = next(
            f.name for f in tool.fields.values() if f.is_column and f.required and not f.is_labels
        )
        lengths = {design.number: str(len(each.inputs[column])) for design, each in outcomes}
        if len(set(lengths.values())) > 1:
            yield Row(f"{noun.capitalize()}s", lengths)
    for name in differing(comparison):
        field = tool.fields[name]
        is_each = isinstance(field, Column) and bool(field.cell.unit)
        label = f"{field.label}, each {noun}" if is_each else field.label
        yield Row(label, {d.number: brief(field, each.inputs[name]) for d, each in outcomes})


def _figure_row(shown: Mapping[int, Shown]) -> Row:
    figure = next(iter(shown.values())).figure
    values = {number: each.value for number, each in shown.items() if each.value is not None}
    texts = {number: each.text for number, each in shown.items()}
    return _ranked(figure.label, texts, values, figure.best)


def _interval_row(comparison: Comparison) -> Iterator[Row]:
    """Data are not better for their estimate or p-value, so only the narrowest is marked."""
    found = {d.number: each for d, outcome in comparison.outcomes if (each := outcome.estimate)}
    texts, widths = {}, {}
    for number, each in found.items():
        low, high = each.low.value, each.high.value
        ends = f"{each.low} or more" if high is None else f"{each.low} to {each.high}"
        texts[number] = f"{ends} ({each.how})" if each.how else ends
        if high and low is not None and (each.point.figure.is_share or low > 0):
            widths[number] = high - low if each.point.figure.is_share else high / low
    is_fair = len({each.how for each in found.values()}) == 1
    if texts:
        yield _ranked("Interval (narrowest is best)", texts, widths, min if is_fair else None)


def meeting_target(comparison: Comparison) -> list[int]:
    outcomes = comparison.outcomes if comparison.tool.is_plan else []
    return [design.number for design, each in outcomes if meets_target(each.lead, each.inputs)]


def cost_row(comparison: Comparison) -> Row | None:
    """The best is the cheapest of those that meet their target."""
    costs = {d.number: d.cost for d in comparison.designs if d.cost is not None}
    if not costs:
        return None
    budget = comparison.prices.get("budget")
    texts = {
        number: f"{money(cost)} (over budget)"
        if budget is not None and cost > budget
        else money(cost)
        for number, cost in costs.items()
    }
    return _ranked("Cost", texts, {n: costs[n] for n in meeting_target(comparison)}, min)


def result_rows(comparison: Comparison) -> list[Row]:
    figures: dict[str, dict[int, Shown]] = {}
    for design, outcome in comparison.outcomes:
        for shown in (each.in_brief(outcome.inputs) for each in outcome.key_figures):
            if not shown.name.endswith(("ci_low", "ci_high")):
                figures.setdefault(shown.figure.label, {})[design.number] = shown
    rows = list(map(_figure_row, figures.values()))
    costs = filter(None, [cost_row(comparison)])
    further = (Row(row.label, row.texts) for row in rows[1:])  # they follow from the first
    return [*rows[:1], *costs, *_interval_row(comparison), *further]
