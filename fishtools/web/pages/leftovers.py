"""A worked example's values that are still among the user's own: cleared, or pointed out."""

from collections.abc import Collection
from itertools import zip_longest

from fishtools.web.links import Texts, texts_of
from fishtools.web.results.outcome import Outcome
from fishtools.web.schema.tool import Tool


def _rows(tool: Tool, texts: Texts) -> list[tuple[str, ...]]:
    columns = [texts[n] for n, field in tool.fields.items() if field.is_column and field.required]
    lengths = set(map(len, columns))
    return list(zip(*(c for c in columns if len(c) == max(lengths)), strict=True))


def _warnings(tool: Tool, texts: Texts, example: Texts) -> list[str]:
    rows, example_rows = _rows(tool, texts), set(_rows(tool, example))
    if set(rows) <= example_rows or len(next(iter(example_rows))) < 2:
        return []
    if left := [str(number) for number, row in enumerate(rows, 1) if row in example_rows]:
        which = (
            f"Row {left[0]} is" if len(left) == 1 else f"{len(left)} rows, from row {left[0]}, are"
        )
        return [f"{which} still the example’s. Remove what is not your own data."]
    unchanged = [
        f"{field.label} ({texts[name]})"
        for name, field in tool.fields.items()
        if field.required and not field.is_column and texts[name] == example[name]
    ]
    return [
        f"The table is yours, but these are still the example’s: {'; '.join(unchanged)}. "
        "Enter your own before you use this result."
    ] * bool(unchanged)


def leftover_warnings(outcome: Outcome) -> list[str]:
    """Only for estimates, since a plan may well borrow an example's numbers."""
    tool = outcome.tool
    if tool.is_plan or outcome.example:
        return []
    found = (_warnings(tool, outcome.texts, texts_of(tool, each.inputs)) for each in tool.examples)
    return next(filter(None, found), [])


def borrowed_assumptions(outcome: Outcome) -> list[str]:
    """The assumed inputs that hold an example's value, in a design that is not that example."""
    tool = outcome.tool
    assumed = [name for name in outcome.texts if tool.fields[name].assumed]
    if outcome.example or not assumed:
        return []
    examples = [texts_of(tool, each.inputs) for each in tool.examples]
    return [n for n in assumed if any(outcome.texts[n] == each.get(n) for each in examples)]


def _cells(text: str | list[str] | None) -> list[str]:
    return [cell.strip() for cell in ([text or ""] if not isinstance(text, list) else text)]


def _mostly_differ(typed: list[tuple[str, ...]], example: list[tuple[str, ...]]) -> bool:
    """Rows may have been removed or moved, so each is set against the nearest of the example's."""
    rows = [row for row in typed if any(row)]
    shared = sum(max(sum(map(str.__eq__, row, other)) for other in example) for row in rows)
    return 2 * shared < sum(map(len, rows)) or not rows


def outlived(tool: Tool, typed: Texts, example: Texts, describing: Collection[str]) -> Texts:
    """Blanks for what describes the example's data, where other data have replaced them."""
    names = [n for n in tool.data_names if tool.fields[n].required and not tool.fields[n].is_labels]
    if len({len(_cells(example[name])) for name in names}) > 1:  # a table of sites by years
        names = [max(names, key=lambda name: len(example[name]))]
    rows, original = (
        list(zip_longest(*(_cells(texts.get(name)) for name in names), fillvalue=""))
        for texts in (typed, example)
    )
    is_replaced = _mostly_differ(rows, original)
    blanks: Texts = {}
    for name in (name for name in describing if name in example and name in typed):
        if not tool.fields[name].is_column:
            blanks |= {name: ""} if is_replaced and typed[name] == example[name] else {}
            continue
        cells = list(typed[name])
        for at, (cell, own, row) in enumerate(zip(cells, example[name], rows, strict=False)):
            if cell == own and any(row) and _mostly_differ([row], original):
                cells[at] = ""
        blanks |= {name: cells} if cells != typed[name] else {}
    return blanks
