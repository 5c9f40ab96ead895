"""Files of returns: by year, by age or by tagged fish, with two groups side by side or stacked."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from calculators.common import ages, counting
from calculators.common.groups import group_column, names_in
from fishtools.tables import Layout, Table, TableError, Wanted, Words
from fishtools.tables.cells import is_date
from fishtools.tables.numbers import is_missing
from fishtools.tables.table import part_name
from fishtools.web.uploads.sources import Reduced, Source

_GROUP = group_column("treatment", "route", "passage", "release group")


def _by_detection(heading: str, code: str) -> str | None:
    """A column of the dates on which adults were detected is empty for the other fish."""
    return "returned" if is_date(code) else "not returned" if is_missing(code) else None


_RETURNED = Wanted(
    "returned",
    "Came back as an adult",
    "category",
    Words(("adult", "return", "adult return", "survived"), clues=("adult return returned",)),
    meanings=dict.fromkeys(("1", "y", "yes", "true", "returned"), "returned")
    | dict.fromkeys(("0", "n", "no", "false"), "not returned"),
    meaning_under=_by_detection,
    clashes=(("1", "2"),),
)
_STACKED_TEMPLATE = [
    ("year", "group", "released", "adults", "note"),
    *(
        (year, group, 10_000, adults, "simulated")
        for year, both in ((2018, (150, 95)), (2019, (62, 55)), (2020, (240, 130)))
        for group, adults in zip(("transported", "in-river"), both, strict=True)
    ),
]
_AGES_TEMPLATE = [
    ("year", "age", "released", "adults", "note"),
    *((year, age, 10_000, 150 // age, "simulated") for year in (2018, 2019) for age in (2, 3)),
]
_TAGS_TEMPLATE = [
    ("tag", "year", "returned"),
    *((f"simulated {number}", 2018 + number % 2, int(number < 5)) for number in range(40)),
]
_COUNTS = ("released", "adults", "control_released", "control_adults")


def _labels(table: Table) -> list[str]:
    return table.columns.get("year") or [f"row {row}" for _, row in table.places]


def _without_gaps(table: Table, reduced: Reduced) -> Table:
    """A year that one group lacks cannot be compared."""
    columns = [table.columns.get(name, []) for name in _COUNTS]
    filled = [column for column in columns if column.count(None) < len(column)]
    if not (rows := [r for r, cells in enumerate(zip(*filled, strict=True)) if None in cells]):
        return table
    named = ", ".join(_labels(table)[row] for row in rows[:25])
    reduced.warnings.append(f"Left out, because a count is missing: {named}.")
    return table.without(rows, "a count is missing")


def _finished(table: Table, reduced: Reduced) -> Table:
    """The table without the years whose older adults are still to come."""
    labels = table.columns.get("year", [""])
    is_dated = all(label.isdecimal() and len(label) < 5 for label in labels)
    years = list(map(float, labels if is_dated else range(1, len(table.places) + 1)))
    unfinished = ages.unfinished(years, table.columns["adults"], table.parts("adults"))
    reduced.warnings += ages.unfinished_warning(unfinished, "adults", "They may still be at sea.")
    rows = [row for row, year in enumerate(years) if year in unfinished]
    return table.without(rows, "its adults may still be at sea")


def _checked(table: Table, reduced: Reduced) -> Table:
    table = _finished(_without_gaps(table, reduced), reduced)
    if not table.places:
        raise TableError(" ".join(["No year is complete.", *reduced.warnings]))
    adults = dict(zip(_labels(table), table.columns["adults"], strict=True))
    last = max(adults) if "year" in table.columns else list(adults)[-1]
    if not adults[last] and any(adults.values()):
        table.doubts.append(f"The last year, {last}, has no adults. They may still be at sea.")
    return table


def _side_by_side(table: Table) -> Reduced:
    reduced = Reduced({})
    columns = _checked(table, reduced).columns
    for name in ("year", *_COUNTS):
        if any(cell is not None for cell in columns.get(name, ())):
            reduced.inputs[name] = (
                columns[name] if name == "year" else counting.whole(columns[name], reduced)
            )
    return reduced


def _stacked(by_year: Callable[[Table], Table], table: Table) -> Reduced:
    """`by_year` gives one group's rows as one row for each year."""
    if len(set(table.columns.get("group", ()))) < 2:
        return _side_by_side(by_year(table))
    reduced = Reduced({})
    groups = [_checked(by_year(table.where("group", g)), reduced) for g in _GROUP.meaning_choices]
    first, control = (dict.fromkeys(group.columns["year"]) for group in groups)
    if not (years := [year for year in first if year in control]):
        raise TableError("The two groups have no year in common, so they cannot be compared.")
    if lone := sorted({*first, *control} - {*years}):
        them = "it" if len(lone) == 1 else "them"
        reduced.warnings.append(f"Left out, because only one group has {them}: {', '.join(lone)}.")
    reduced.inputs["year"] = years
    for prefix, group in zip(("", "control_"), groups, strict=True):
        rows = {year: row for row, year in enumerate(group.columns["year"])}
        group.without((rows[year] for year in lone if year in rows), "only one group has its year")
        for name in ("released", "adults"):
            counts = (group.columns[name][rows[year]] for year in years)
            reduced.inputs[prefix + name] = counting.whole(counts, reduced)
    reduced.inputs |= names_in(table)
    return reduced


def _from_ages(table: Table) -> Table:
    found = ages.by_year(table, "year", "released", "adults")
    yearly = table.merged(found.rows)
    yearly.columns = {"year": found.years, "released": found.parents, "adults": found.totals}
    yearly.columns |= {part_name("adults", age): part for age, part in found.parts.items()}
    return yearly


def _from_tags(table: Table) -> Table:
    rows = defaultdict(list)
    for row, year in enumerate(table.columns["year"]):
        rows[year].append(row)
    years, fish, fates = sorted(rows), counting.weights(table), table.columns["returned"]
    yearly = table.merged([rows[year] for year in years])
    yearly.columns = {
        "year": years,
        "released": [sum(fish[row] for row in rows[year]) for year in years],
        "adults": [sum(fish[r] for r in rows[year] if fates[r] == "returned") for year in years],
    }
    return yearly


def sources(plain: Source) -> list[Source]:
    year, released, adults, *controls = plain.layout.wanted
    spread = replace(adults, part_of=ages.set_of)
    side_by_side = replace(plain.layout, wanted=[year, released, spread, *controls])
    year, any_group = (
        replace(year, required=True, may_be_blank=False),
        replace(_GROUP, required=False),
    )
    stacked = Layout(
        "groups",
        "one row for each year and group",
        [year, _GROUP, released, spread],
        ("year", "group"),
    )
    by_age = Layout(
        "ages",
        "one row for each year and age",
        [
            year,
            ages.AGE_COLUMN,
            replace(released, may_be_blank=True, spans_rows=True),
            replace(adults, may_be_blank=True),
            any_group,
        ],
        key=("year", "age", "group"),
    )
    tags = Layout(
        "tags",
        "one row for each tagged fish",
        [year, _RETURNED, any_group, counting.fish_in_row("total")],
        asks_for_stock=True,
    )
    return [
        Source(side_by_side, _side_by_side, plain.template),
        Source(stacked, partial(_stacked, lambda table: table), _STACKED_TEMPLATE),
        Source(by_age, partial(_stacked, _from_ages), _AGES_TEMPLATE),
        Source(tags, partial(_stacked, _from_tags), _TAGS_TEMPLATE),
    ]
