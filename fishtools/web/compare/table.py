"""A comparison's table: the inputs that differ, and the key results with the best marked."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from fishtools.web.results.outcome import Outcome, Shown
from fishtools.web.schema.columns import Column
from fishtools.web.schema.fields import Input

from .designs import Comparison

_MOST_LISTED = 6


@dataclass(frozen=True)
class Row:
    """Texts by design number. `best` holds the numbers of those that do best."""

    label: str
    texts: Mapping[int, str]
    best: frozenset[int] = frozenset()


@dataclass(frozen=True)
class Estimated:
    """A result's headline figure with its interval. Any of the three may have no value."""

    point: Shown
    low: Shown
    high: Shown
    how: str


def estimated(outcome: Outcome) -> Estimated | None:
    shown = outcome.shown
    for each in outcome.tool.headlines:
        names = each.name, f"{each.prefix}ci_low", f"{each.prefix}ci_high"
        if all(name in shown for name in names) and shown[names[1]].value is not None:
            return Estimated(shown[names[0]], shown[names[1]], shown[names[2]], each.how)
    return None


def _brief(field: Input, value: Any) -> str:
    if value is None:
        return "not given"
    if not isinstance(field, Column):
        return field.describe(value)
    cells = [field.cell.describe(cell) or "NA" for cell in value]
    if len(set(cells)) == 1:
        return cells[0] if len(cells) == 1 else f"{cells[0]} in each of {len(cells)} rows"
    if len(cells) <= _MOST_LISTED:
        return "; ".join(cells)
    total = "" if field.is_labels else f", totalling {sum(filter(None, value)):,.6g}"
    return f"{cells[0]}; {cells[1]}; … {cells[-1]} ({len(cells)} values{total})"


def differing(comparison: Comparison) -> list[str]:
    inputs = [outcome.inputs for _, outcome in comparison.outcomes]
    return [
        name
        for name, field in comparison.tool.fields.items()
        if field.kind != "notes" and name != "title" and len({each[name] for each in inputs}) > 1
    ]


def input_rows(comparison: Comparison) -> Iterator[Row]:
    for name in differing(comparison):
        field = comparison.tool.fields[name]
        texts = {d.number: _brief(field, each.inputs[name]) for d, each in comparison.outcomes}
        yield Row(field.label, texts)


def _figure_row(shown: Mapping[int, Shown]) -> Row:
    figure = next(iter(shown.values())).figure
    values = {number: each.value for number, each in shown.items() if each.value is not None}
    texts = {number: each.text for number, each in shown.items()}
    if not figure.best or not values or len(set(texts.values())) == 1:
        return Row(figure.label, texts)
    best = figure.best(values.values())
    return Row(figure.label, texts, frozenset(n for n, value in values.items() if value == best))


def _interval_row(comparison: Comparison) -> Iterator[Row]:
    """Data are not better for their estimate or p-value, so only the narrowest is marked."""
    found = {d.number: each for d, outcome in comparison.outcomes if (each := estimated(outcome))}
    texts, widths = {}, {}
    for number, each in found.items():
        low, high = each.low.value, each.high.value
        ends = f"{each.low} or more" if high is None else f"{each.low} to {each.high}"
        texts[number] = f"{ends} ({each.how})" if each.how else ends
        if high and low is not None and (each.point.figure.is_share or low):
            widths[number] = high - low if each.point.figure.is_share else high / low
    levels = {outcome.inputs.get("alpha") for _, outcome in comparison.outcomes}
    is_fair = len(levels) == len({each.how for each in found.values()}) == 1
    best = [n for n, width in widths.items() if width == min(widths.values())]
    if texts:
        marked = best if is_fair and len(set(texts.values())) > 1 else []
        yield Row("Interval (narrowest is best)", texts, frozenset(marked))


def result_rows(comparison: Comparison) -> list[Row]:
    figures: dict[str, dict[int, Shown]] = {}
    for design, outcome in comparison.outcomes:
        for shown in comparison.tool.compared_figures(outcome):
            if not shown.name.endswith(("ci_low", "ci_high")):
                figures.setdefault(shown.figure.label, {})[design.number] = shown
    rows = list(map(_figure_row, figures.values()))
    return [*rows[:1], *_interval_row(comparison), *rows[1:]]
