"""Warnings for a worked example's data that are still mixed in with the user's own."""

from fishtools.web.links import Texts, example_texts
from fishtools.web.schema.tool import Tool


def _rows(tool: Tool, texts: Texts) -> list[tuple[str, ...]]:
    columns = [texts[n] for n, field in tool.fields.items() if field.is_column and field.required]
    lengths = set(map(len, columns))
    return list(zip(*(c for c in columns if len(c) == max(lengths)), strict=True))


def leftover_warnings(tool: Tool, texts: Texts) -> list[str]:
    """Only for estimates, since a plan may well borrow an example's numbers."""
    if tool.is_plan:
        return []
    example = example_texts(tool)
    rows, example_rows = _rows(tool, texts), set(_rows(tool, example))
    if set(rows) <= example_rows or len(next(iter(example_rows))) < 2:
        return []
    warnings = []
    if left := [str(number) for number, row in enumerate(rows, 1) if row in example_rows]:
        which = (
            f"Row {left[0]} is" if len(left) == 1 else f"{len(left)} rows, from row {left[0]}, are"
        )
        warnings.append(f"{which} still the example’s. Remove what is not your own data.")
    unchanged = [
        f"{field.label} ({texts[name]})"
        for name, field in tool.fields.items()
        if field.required and not field.is_column and texts[name] == example[name]
    ]
    if unchanged and not left:
        warnings.append(
            f"The table is yours, but these are still the example’s: {'; '.join(unchanged)}. "
            "Enter your own before you use this result."
        )
    return warnings
