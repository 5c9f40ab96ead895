"""A design's inputs to read rather than edit: as a list, in a few words, or as a caption."""

from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from fishtools import __version__
from fishtools.stats.core.calculation import Inputs
from fishtools.tables.wanted import mid_sentence
from fishtools.web.results.words import counted
from fishtools.web.schema.columns import Column
from fishtools.web.schema.fields import Input
from fishtools.web.schema.models import MODEL
from fishtools.web.schema.tool import Tool

_MOST_LISTED = 6


def _used(tool: Tool, inputs: Inputs) -> Iterator[tuple[Input, Any]]:
    """The inputs that the answer rests on."""
    unused = ["title", *tool.unused(inputs)]
    if inputs.get("method") != "simulation":
        unused += ["simulations", "seed"]
    for name, field in tool.fields.items():
        if inputs.get(name) is None or field.kind == "notes" or name in unused:
            continue
        if tool.asks_for(field, inputs):
            yield field, inputs[name]


def listed_inputs(tool: Tool, inputs: Inputs) -> dict[str, Any]:
    """A long table is listed by column, to save paper."""
    values, columns = [], []
    for field, value in _used(tool, inputs):
        if isinstance(field, Column):
            columns.append((field.label, field.write_cells(value)))
        else:
            values.append((field.label, field.describe(value)))
    lengths = {len(cells) for _, cells in columns} - {1}
    is_short = len(lengths) < 2 and max(lengths, default=0) <= 12
    table = list(zip_longest(*(cells for _, cells in columns), fillvalue="")) if is_short else []
    return {"singles": values, "columns": columns, "rows": table}


def brief(field: Input, value: Any) -> str:
    """A value in a few words. A column whose cells are all alike is that one value."""
    if value is None:
        return "not given"
    if not isinstance(field, Column):
        return field.describe(value)
    cells = [field.cell.describe(cell) or "NA" for cell in value]
    if len(set(cells)) == 1:
        return cells[0]
    if len(cells) <= _MOST_LISTED:
        return "; ".join(cells)
    is_summed = getattr(field.cell, "unit", "") == "fish"
    total = f", totalling {sum(filter(None, value)):,.0f}" if is_summed else ""
    return f"{cells[0]}; {cells[1]}; … {cells[-1]} ({len(cells)} values{total})"


def caption(tool: Tool, inputs: Inputs, heading: str = "") -> str:
    """The design under a downloaded figure, so that it can stand alone."""
    parts, used = [], list(_used(tool, inputs))
    rows = {len(value) for field, value in used if field.is_column} - {1}
    if len(rows) == 1:
        parts.append(counted(rows.pop(), tool.row_noun))
    for field, value in used:
        is_long = field.is_column and len(set(value)) > 1 and len(value) > _MOST_LISTED
        is_plain = field.name in ("method", "alternative") and value == field.default
        if not (is_long or is_plain or field.name == MODEL):
            parts.append(f"{mid_sentence(field.label)} {brief(field, value).replace(';', ' /')}")
    title = f"{inputs['title']}. " if inputs.get("title") else ""
    model = f" {tool.model_named(inputs[MODEL]).label}." if inputs.get(MODEL) else ""
    heading = heading or ("Design" if tool.is_plan else "Data")
    return f"{title}{heading}: {'; '.join(parts)}.{model} Made with fishtools {__version__}."
