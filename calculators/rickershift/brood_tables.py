"""Brood tables: recruits as a total, as columns by age, or as one row for each age."""

from dataclasses import replace

from calculators.common import ages
from fishtools.tables import Layout, Table
from fishtools.web.uploads.sources import Reduced, Source

_TEMPLATE = [
    ("brood_year", "age", "spawners", "recruits", "note"),
    *(
        (2001 + row, age, spawners, share * recruits // 4, "simulated")
        for row, (spawners, recruits) in enumerate(
            [(900, 2400), (1700, 3200), (600, 1600), (2200, 2800), (1200, 3000)]
        )
        for age, share in ((4, 3), (5, 1))
    ),
]


def _series(
    years: list[float],
    spawners: list[float | None],
    recruits: list[float | None],
    parts: ages.Parts,
) -> Reduced:
    unfinished = ages.unfinished(years, recruits, parts)
    advice = "To keep one, take it off the years to leave out."
    return Reduced(
        {
            "brood_year": years,
            "spawners": spawners,
            "recruits": recruits,
            "leave_out": [*unfinished] or None,
        },
        warnings=ages.unfinished_warning(unfinished, "recruits", advice),
    )


def _from_columns(table: Table) -> Reduced:
    years, spawners, recruits = (table.columns[n] for n in ("brood_year", "spawners", "recruits"))
    return _series(years, spawners, recruits, table.parts("recruits"))


def _from_rows(table: Table) -> Reduced:
    found = ages.by_year(table, "brood_year", "spawners", "recruits")
    reduced = _series(found.years, found.parents, found.totals, found.parts)
    if len(found.years) < len(table.places):
        reduced.notes.append("The rows of each brood year’s ages were combined.")
    return reduced


def sources(plain: Source) -> list[Source]:
    """`plain` is the source for a file with the calculator's own three columns."""
    year, spawners, recruits = plain.layout.wanted
    recruits = replace(recruits, independent_of="spawners")
    by_column = replace(
        plain.layout, wanted=[year, spawners, replace(recruits, part_of=ages.set_of)]
    )
    by_row = Layout(
        "ages",
        "one row for each year and age",
        [
            year,
            ages.AGE_COLUMN,
            replace(spawners, may_be_blank=True, spans_rows=True),
            replace(recruits, may_be_blank=True),
        ],
        key=("brood_year", "age"),
    )
    return [Source(by_column, _from_columns, plain.template), Source(by_row, _from_rows, _TEMPLATE)]
