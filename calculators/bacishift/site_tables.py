"""Files of sites by years: one row for each value, for each year, or for each site."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from typing import Any
from unicodedata import normalize
from urllib.parse import quote_plus

from calculators.common.years import YEAR_WORDS
from fishtools.tables import Layout, Table, TableError, Wanted, Words
from fishtools.tables.screening import is_year
from fishtools.tables.wanted import words_of
from fishtools.web.uploads.sources import Reduced, Source

_AMOUNTS = "smolts smolt count counts abundance abund survival sar fish parr fry juveniles density"
_NOT_SITES = {"year", "yr", "total", "mean", "average", "sum", "se", "sd", "cv", "notes", "period"}
_ROOM_IN_A_LINK = 7100
_YEAR = Wanted("year", "Year", "amount", replace(YEAR_WORDS, against=""))
_SITE = Wanted(
    "site",
    "Site",
    "label",
    Words(
        ("stream", "creek", "river", "population", "pop", "watershed", "site name", "stream name"),
        ("stock", "reach", "trap", "location", "name"),
    ),
)
_VALUE = Wanted(
    "value",
    "Value",
    "amount",
    Words(
        tuple(_AMOUNTS.split()),
        ("n", "estimate"),
        (f"{_AMOUNTS} spawners adults",),
        harmless="est estimate",
    ),
    may_be_blank=True,
)
_KINDS = [
    Wanted(
        name,
        label,
        "category",
        words,
        required=False,
        may_be_blank=True,
        is_incidental=True,
        meanings={w: m for m, ws in meanings.items() for w in ws.split()},
    )
    for name, label, words, meanings in (
        (
            "treatment",
            "Treated or control",
            Words(("treated", "type", "group")),
            {
                "yes": "treated treatment impact restored t i yes y true 1",
                "no": "control reference untreated c no n false 0",
            },
        ),
        ("period", "Before or after", Words(), {"yes": "after post a", "no": "before pre b"}),
    )
]


def _site_column(heading: str) -> str | None:
    words = set(words_of(heading))
    return None if not words or words & _NOT_SITES else "sites"


def _reduced(values: Mapping[tuple[str, float], float | None]) -> Reduced:
    sites = list(dict.fromkeys(site for site, _ in values))
    years = sorted({year for _, year in values})
    if len(sites) * len(years) > 2 * _ROOM_IN_A_LINK:
        raise TableError(
            f"{len(sites):,} sites by {len(years):,} years are more than a link holds."
        )
    cells = [values.get((site, year)) for site in sites for year in years]
    room = _ROOM_IN_A_LINK - len(quote_plus(" ".join(sites))) - 5 * len(years)
    for digits in (15, 8, 6, 5, 4):
        rounded = [cell and float(f"{cell:.{digits}g}") for cell in cells]
        if sum(len(f"{cell or 0:.15g},") for cell in rounded) <= room:
            break
    notes = [f"Values were rounded to {digits} digits, to fit in a link."] * (rounded != cells)
    return Reduced({"site": sites, "year": years, "value": rounded}, notes=notes)


def _spelt_alike(sites: list[str]) -> list[str]:
    """Names that differ only in case or in a last full stop, each in its commonest spelling."""
    keys = {site: normalize("NFKC", site).casefold().rstrip(".") for site in sites}
    usual = {keys[site]: site for site, _ in reversed(Counter(sites).most_common())}
    return [usual[keys[site]] for site in sites]


def _from_long(table: Table) -> Reduced:
    sites, years = _spelt_alike(table.columns["site"]), table.columns["year"]
    values = dict(zip(zip(sites, years, strict=True), table.columns["value"], strict=True))
    if len(values) < len(sites):
        (site, year), _ = Counter(zip(sites, years, strict=True)).most_common(1)[0]
        raise TableError(f"{site} has two rows for {year:.0f}, under different spellings.")
    reduced = _reduced(values)
    if lone := [site for site, rows in Counter(sites).items() if rows == 1]:
        reduced.warnings.append(
            f"Only one year, so perhaps misspelt, and of no use: {', '.join(lone[:10])}."
        )

    def where(name: str, column: list[Any]) -> list[Any]:
        return [
            cell
            for cell, kind in zip(column, table.columns.get(name, ()), strict=False)
            if kind == "yes"
        ]

    reduced.inputs["treated"] = list(dict.fromkeys(where("treatment", sites))) or None
    after = set(where("period", years))
    if after and after == {year for year in years if year >= min(after)}:
        reduced.inputs["first_year_after"] = min(after)
    return reduced


def _from_wide(table: Table) -> Reduced:
    """Whichever of site and year is not a column is in the headings."""
    if not (parts := table.parts("value")) or (
        "site" in table.columns and not all(map(is_year, parts))
    ):
        raise TableError("Tick two or more columns, for the sites or for the years.")
    by_site = "year" in table.columns
    return _reduced(
        {
            (heading, key) if by_site else (key, float(heading)): cell
            for heading, column in parts.items()
            for key, cell in zip(table.columns["year" if by_site else "site"], column, strict=True)
        }
    )


def sources(example: Mapping[str, Any]) -> list[Source]:
    sites, years = example["site"], example["year"]
    rows = [example["value"][at * len(years) : (at + 1) * len(years)] for at in range(len(sites))]
    spread = Wanted("value", "Values", "amount", may_be_blank=True, adds_parts=False)
    long = Layout(
        "long", "one row for each site and year", [_YEAR, _SITE, _VALUE, *_KINDS], ("year", "site")
    )
    wide = Layout(
        "table", "a column for each site", [_YEAR, replace(spread, part_of=_site_column)], ("year",)
    )
    by_year = replace(spread, part_of=lambda heading: "years" if is_year(heading) else None)
    across = Layout("years", "a column for each year", [_SITE, by_year], ("site",))
    listed = [
        (s, y, v)
        for s, row in zip(sites, rows, strict=True)
        for y, v in zip(years, row, strict=True)
    ]
    return [
        Source(wide, _from_wide, [("year", *sites), *zip(years, *rows, strict=True)]),
        Source(long, _from_long, [("site", "year", "value"), *listed]),
        Source(
            across,
            _from_wide,
            [("site", *years), *([s, *r] for s, r in zip(sites, rows, strict=True))],
        ),
    ]
