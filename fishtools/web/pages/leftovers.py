"""A worked example's values that are still among the user's own: cleared, or pointed out.

Only the form knows which example it was opened on and what was edited since. A link does not, so
nothing in a link is ever called an example's.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from fishtools.web.links import Texts
from fishtools.web.results.outcome import Outcome
from fishtools.web.schema.tool import Tool


@dataclass(frozen=True)
class Leftovers:
    """`names` are the inputs to mark. `warning` is for data, where a leftover is a wrong number."""

    names: Sequence[str] = ()
    warning: str = ""


NO_LEFTOVERS = Leftovers()


def _rows(tool: Tool, texts: Texts) -> list[tuple[str, ...]]:
    columns = [texts[n] for n, field in tool.fields.items() if field.is_column and field.required]
    lengths = set(map(len, columns))
    return list(zip(*(c for c in columns if len(c) == max(lengths)), strict=True))


def _warning(tool: Tool, texts: Texts, example: Texts, names: Sequence[str]) -> str:
    rows, example_rows = _rows(tool, texts), set(_rows(tool, example))
    if set(rows) <= example_rows or len(next(iter(example_rows))) < 2:
        return ""
    if left := [number for number, row in enumerate(rows, 1) if row in example_rows]:
        which = (
            f"Row {left[0]} is" if len(left) == 1 else f"{len(left)} rows, from row {left[0]}, are"
        )
        return f"{which} still the example’s. Remove what is not your own data."
    fields = [tool.fields[name] for name in names]
    if data := [f"{f.label} ({texts[f.name]})" for f in fields if f.required and not f.is_column]:
        return (
            f"The table is yours, but these are still the example’s: {'; '.join(data)}. "
            "Enter your own before you use this result."
        )
    return ""


def left_unedited(
    outcome: Outcome, example: Texts, edited: Collection[str], on_form: Sequence[str]
) -> Leftovers:
    """A plan may well keep an example's effort, so only its guesses about the fish are marked.

    `on_form` are such guesses in fields that are no inputs of the link.
    """
    tool, texts = outcome.tool, outcome.texts
    if outcome.example:
        return NO_LEFTOVERS
    names = [
        name
        for name, field in tool.fields.items()
        if field.assumed or (field.required and not field.is_column and not tool.is_plan)
        if name in example and name not in edited and texts.get(name) == example[name]
    ]
    warning = "" if tool.is_plan else _warning(tool, texts, example, names)
    return Leftovers([*names, *on_form], warning)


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
