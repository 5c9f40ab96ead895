"""Brood tables: recruits as a total, as columns by age, or as one row for each age."""

from dataclasses import replace

from calculators.common import ages
from fishtools.tables import Layout, Table, TableError, Wanted, Words
from fishtools.web.uploads.sources import Reduced, Source

_AGE = Wanted(
    "age",
    "Age",
    "label",
    Words(("return age", "total age", "age class", "age at return", "recruit age", "fish age")),
    may_be_blank=True,
)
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
Parts = dict[str, list[float | None]]


def _series(
    years: list[float], spawners: list[float | None], recruits: list[float], parts: Parts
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
    spawners: dict[float, float | None] = {}
    by_age: dict[str, dict[float, float | None]] = {}
    columns = (table.columns[name] for name in ("brood_year", "age", "spawners", "recruits"))
    for year, age, parents, recruits in zip(*columns, strict=True):
        if (known := spawners.get(year)) is None:
            spawners[year] = parents
        elif parents not in (None, known):
            raise TableError(
                f"The file has one row for each age, but the spawners differ within brood year "
                f"{year:.0f}: {known:,.10g} and {parents:,.10g}. They may be the spawners of the "
                "return year, or of one age. Give each row its brood year’s total spawners."
            )
        if (recruits or 0) < 0:
            raise TableError(f"Brood year {year:.0f} has {recruits:g} recruits of age {age}.")
        by_age.setdefault(age, {})[year] = recruits
    years = sorted(spawners)
    parts = {age: [found.get(year) for year in years] for age, found in by_age.items()}
    totals = [float(f"{sum(filter(None, row)):.15g}") for row in zip(*parts.values(), strict=True)]
    has_ages = len(years) < len(table.places)
    reduced = _series(years, [spawners[year] for year in years], totals, parts if has_ages else {})
    reduced.notes += ["Each brood year’s recruits were added up over its ages."] * has_ages
    return reduced


def sources(plain: Source) -> list[Source]:
    """`plain` is the source for a file with the calculator's own three columns."""
    year, spawners, recruits = plain.layout.wanted
    by_column = replace(
        plain.layout, wanted=[year, spawners, replace(recruits, part_of=ages.set_of)]
    )
    by_row = Layout(
        "ages",
        "one row for each year and age",
        [
            year,
            _AGE,
            replace(spawners, may_be_blank=True, spans_rows=True),
            replace(recruits, may_be_blank=True),
        ],
        key=("brood_year", "age"),
    )
    return [Source(by_column, _from_columns, plain.template), Source(by_row, _from_rows, _TEMPLATE)]
