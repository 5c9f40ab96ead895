"""Files of sites by years: one row for each value, for each year, or for each site."""

import math
import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from typing import Any
from unicodedata import normalize
from urllib.parse import quote_plus

from calculators.common.years import YEAR_WORDS
from fishtools.stats.core.domains import MAX_SITES
from fishtools.tables import Layout, Table, TableError, Wanted, Words
from fishtools.tables.cells import year_in
from fishtools.tables.numbers import counted, listed, quoted
from fishtools.tables.wanted import words_of
from fishtools.web.uploads.sources import Reduced, Source

_AMOUNTS = "smolts smolt count counts abundance abund survival sar fish parr fry juveniles density"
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
    has_any_heading=True,
)
_VALUE = Wanted(
    "value",
    "Value",
    "amount",
    Words(
        tuple(_AMOUNTS.split()),
        ("n", "estimate"),
        (f"{_AMOUNTS} spawners adults redds escapement",),
        harmless="est estimate",
    ),
    may_be_blank=True,
    has_any_heading=True,
    takes_percentages=True,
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
                "treated": "treated treatment impact restored t i yes y true 1",
                "control": "control reference untreated c no n false 0",
            },
        ),
        ("period", "Before or after", Words(), {"before": "before pre b", "after": "after post a"}),
    )
]


def _set_of_years(heading: str) -> str | None:
    """What a heading shares with those of the other years, such as the X that R puts first."""
    return re.sub(r"[\d*†\s]", "", heading) if year_in(heading) else None


def _reduced(values: Mapping[tuple[str, float], float | None]) -> Reduced:
    sites = list(dict.fromkeys(site for site, _ in values))
    years = sorted({year for _, year in values})
    if len(sites) > MAX_SITES:
        raise TableError(
            f"There are {len(sites):,} sites, and the limit is {MAX_SITES}. Keep only the rows of "
            "those that belong in one comparison."
        )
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
    note = f"Values were rounded to {digits} digits, to fit in a link."
    notes = [] if rounded == cells else [note]
    account = f"{counted(len(sites), 'site')} over {counted(len(years), 'year')}"
    return Reduced({"site": sites, "year": years, "value": rounded}, notes=notes, account=account)


def _spelt_alike(sites: list[str]) -> list[str]:
    """Names that differ only in case or in a last full stop, each in its commonest spelling."""
    keys = {site: normalize("NFKC", site).casefold().rstrip(".") for site in sites}
    usual = {keys[site]: site for site, _ in reversed(Counter(sites).most_common())}
    return [usual[keys[site]] for site in sites]


def _doubt_totals(table: Table, values: Mapping[tuple[str, float], float | None]) -> None:
    """A site that is the sum of the others would pass for a very steady control."""
    totals: dict[float, float] = {}
    sites: dict[str, dict[float, float]] = {}
    for (site, year), value in values.items():
        if value:
            totals[year] = totals.get(year, 0) + value
            sites.setdefault(site, {})[year] = value
    for site, own in sites.items() if len(sites) > 2 else ():
        if len(own) > 2 and all(
            math.isclose(2 * v, totals[y], rel_tol=0.003) for y, v in own.items()
        ):
            table.doubts.append(
                f"{quoted(site)} is the sum of the other sites, yet was used as one."
            )


def _first_year_after(table: Table, sites: list[str], reduced: Reduced) -> float | None:
    rows = list(zip(sites, table.columns["year"], table.columns.get("period", ()), strict=False))
    if not (after := [year for _, year, period in rows if period == "after"]):
        return None
    first: float = min(after)
    if late := [f"{s} {y:.0f}" for s, y, period in rows if period == "before" and y >= first]:
        table.doubts.append("The sites do not all pass from before to after in the same year.")
        reduced.warnings.append(
            f"The file has these as before, though its years after begin in {first:.0f}: "
            f"{', '.join(late[:12])}. One first year after holds for every site, so leave out "
            "the years in between."
        )
    return first


def _what_was_counted(heading: str) -> str | None:
    """A heading that is one plain word, as it would stand in a sentence."""
    if not re.fullmatch(r"[^\W\d_]{3,40}", heading) or len(words_of(heading)) > 1:
        return None
    is_abbreviation = heading.isupper() and len(heading) == 3
    word = heading if is_abbreviation else heading.lower()
    return None if word in ("value", "values") else word


def _from_long(table: Table) -> Reduced:
    sites, years = _spelt_alike(table.columns["site"]), table.columns["year"]
    values = dict(zip(zip(sites, years, strict=True), table.columns["value"], strict=True))
    if len(values) < len(sites):
        (site, year), _ = Counter(zip(sites, years, strict=True)).most_common(1)[0]
        raise TableError(f"{site} has two rows for {year:.0f}, under different spellings.")
    reduced = _reduced(values)
    _doubt_totals(table, values)
    if lone := [site for site, rows in Counter(sites).items() if rows == 1]:
        reduced.warnings.append(
            f"Only one year, so perhaps misspelt, and of no use: {', '.join(lone[:10])}."
        )
    kinds = zip(sites, table.columns.get("treatment", ()), strict=False)
    reduced.inputs["treated"] = [
        *dict.fromkeys(s for s, kind in kinds if kind == "treated")
    ] or None
    if first := _first_year_after(table, sites, reduced):
        reduced.inputs["first_year_after"] = first
    if word := _what_was_counted(table.headings["value"]):
        reduced.inputs["counted"] = word
    return reduced


def _from_wide(table: Table) -> Reduced:
    """Whichever of site and year is not a column is in the headings."""
    parts, by_site = table.parts("value"), "year" in table.columns
    years = [] if by_site else list(map(year_in, parts))
    if odd := [
        h for h, year in zip(parts, years, strict=False) if not year or years.count(year) > 1
    ]:
        raise TableError(
            f"Each column of values must be headed by its own year, unlike {listed(odd)}."
        )
    values = {
        (heading, key) if by_site else (key, float(year_in(heading))): cell
        for heading, column in parts.items()
        for key, cell in zip(table.columns["year" if by_site else "site"], column, strict=True)
    }
    _doubt_totals(table, values)
    return _reduced(values)


def sources(example: Mapping[str, Any]) -> list[Source]:
    sites, years = example["site"], example["year"]
    rows = [example["value"][at * len(years) : (at + 1) * len(years)] for at in range(len(sites))]
    spread = Wanted(
        "value", "Values", "amount", may_be_blank=True, adds_parts=False, takes_percentages=True
    )
    by_site = replace(spread, label="Sites", part_of=lambda heading: "sites", has_any_heading=True)
    long = Layout(
        "long", "one row for each site and year", [_YEAR, _SITE, _VALUE, *_KINDS], ("year", "site")
    )
    wide = Layout("table", "a column for each site", [_YEAR, by_site], ("year",))
    by_year = replace(spread, label="Years", part_of=_set_of_years)
    across = Layout("years", "a column for each year", [_SITE, by_year], ("site",))
    stacked = [
        (s, y, v)
        for s, row in zip(sites, rows, strict=True)
        for y, v in zip(years, row, strict=True)
    ]
    return [
        Source(wide, _from_wide, [("year", *sites), *zip(years, *rows, strict=True)]),
        Source(long, _from_long, [("site", "year", "value"), *stacked]),
        Source(
            across,
            _from_wide,
            [("site", *years), *([s, *r] for s, r in zip(sites, rows, strict=True))],
        ),
    ]
