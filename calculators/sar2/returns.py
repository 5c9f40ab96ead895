"""Files of returns: adults as a total or by age, and two groups side by side or stacked."""

from dataclasses import replace
from itertools import compress
from typing import Any

from calculators.common import ages
from fishtools.tables import Table, TableError, Wanted, Words
from fishtools.tables.numbers import quoted
from fishtools.tables.wanted import words_of
from fishtools.web.uploads.sources import Reduced, Source

from .forms import CONTROL_WORDS

_GROUP = Wanted(
    "group", "Group", "label", Words(("treatment", "route", "passage", "release group"))
)
_TEMPLATE = [
    ("year", "group", "released", "adults", "note"),
    *(
        (year, group, 10_000, adults, "simulated")
        for year, both in ((2018, (150, 95)), (2019, (62, 55)), (2020, (240, 130)))
        for group, adults in zip(("transported", "in-river"), both, strict=True)
    ),
]


def _finished(table: Table, reduced: Reduced) -> dict[str, list[Any]]:
    """The columns, without the years whose older adults are still to come."""
    columns = {
        name: column
        for name, column in table.columns.items()
        if ":" not in name and any(cell is not None for cell in column)
    }
    labels = columns.get("year", [""])
    is_dated = all(label.isdecimal() and len(label) < 5 for label in labels)
    years = list(map(float, labels if is_dated else range(1, len(table.places) + 1)))
    unfinished = ages.unfinished(years, columns["adults"], table.parts("adults"))
    reduced.warnings += ages.unfinished_warning(unfinished, "adults", "They may still be at sea.")
    kept = [year not in unfinished for year in years]
    return {name: list(compress(column, kept)) for name, column in columns.items()}


def _side_by_side(table: Table) -> Reduced:
    reduced = Reduced({})
    reduced.inputs = _finished(table, reduced)
    return reduced


def _stacked(table: Table) -> Reduced:
    groups = list(dict.fromkeys(table.columns["group"]))
    if len(groups) == 1:
        return _side_by_side(table)
    if len(groups) > 2:
        raise TableError(
            f"{quoted(table.headings['group'])} has {len(groups)} groups, and this calculator "
            "compares two. Remove the others, or check the columns first and keep only one."
        )
    groups.sort(key=lambda name: bool({"c", *CONTROL_WORDS.split()} & set(words_of(name))))
    reduced = Reduced({}, notes=[f"{quoted(groups[1])} was assumed to be the control group."])
    first, control = (_finished(table.where("group", name), reduced) for name in groups)
    years = [year for year in first["year"] if year in control["year"]]
    if lone := sorted({*first["year"], *control["year"]} - {*years}):
        them = "it" if len(lone) == 1 else "them"
        reduced.warnings.append(f"Left out, because only one group has {them}: {', '.join(lone)}.")
    reduced.inputs["year"] = years
    for prefix, columns in (("", first), ("control_", control)):
        rows = [columns["year"].index(year) for year in years]
        for name in ("released", "adults"):
            reduced.inputs[prefix + name] = [columns[name][row] for row in rows]
    return reduced


def sources(plain: Source) -> list[Source]:
    year, released, adults, *controls = plain.layout.wanted
    adults = replace(adults, part_of=ages.set_of)
    side_by_side = replace(plain.layout, wanted=[year, released, adults, *controls])
    stacked = replace(
        plain.layout,
        name="groups",
        description="one row for each year and group",
        wanted=[replace(year, required=True, may_be_blank=False), _GROUP, released, adults],
        key=("year", "group"),
    )
    return [
        Source(side_by_side, _side_by_side, plain.template),
        Source(stacked, _stacked, _TEMPLATE),
    ]
