"""Fish by age, in columns or in rows, and the years that they show to be unfinished."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any

from fishtools.stats.before_after.broods import MOST_LACKING, lacking_shares
from fishtools.tables import Table, TableError, Wanted, Words
from fishtools.tables.numbers import quoted
from fishtools.tables.sheets import text_of
from fishtools.tables.wanted import AGE, words_of

AGE_COLUMN = Wanted(
    AGE,
    "Age",
    "label",
    Words(
        (
            "return age",
            "total age",
            "age class",
            "age at return",
            "recruit age",
            "fish age",
            "ocean age",
        )
    ),
    may_be_blank=True,
)
_MOST_AGES = 100
Parts = dict[str, list[float | None]]
_NUMBER = re.compile(r"(?<!\d)(\d)(?:[.,_]?(\d))?(?!\d)")
_AGE_WORDS = {"r", "x", "a", "age", "aged", "ages", "yr", "year", "years", "old", "yo", "total"}
_AGE_WORDS |= {"rec", "recs", "recruit", "recruits", "return", "returns", "ret", "rtrn", "adults"}
_AGE_WORDS |= {"ocean", "salt", "sw", "o"}
_OTHER_WORDS = {"prop", "proportion", "p", "pct", "percent", "frac", "fraction", "share", "per"}
_OTHER_WORDS |= {"se", "sd", "cv", "length", "weight", "mean", "lag", "rate", "catch", "harvest"}
_OTHER_WORDS |= {"spawners", "spawn", "esc", "escapement", "run", "log", "ln", "temp"}


def age_of(heading: str) -> int | None:
    """The age in a heading: 4 in rec4, in 1.2 (winters in fresh and salt water) and in age42."""
    if len(found := list(_NUMBER.finditer(heading))) != 1 or len(re.findall(r"\d", heading)) > 2:
        return None
    whole, first, second = found[0][0], int(found[0][1]), found[0][2]
    if second is None:
        return first
    if whole.isdigit() or "_" in whole:  # Gilbert and Rich write the total age first
        return first if first >= max(2, int(second)) else first + int(second) + 1
    return first + int(second) + 1


def set_of(heading: str) -> str | None:
    """What a heading shares with those of the other ages, if it is for one age."""
    if age_of(heading) is None or "%" in heading:
        return None
    words = {word for word in words_of(heading) if not word.isdigit()}
    if words & _OTHER_WORDS or (words and not words & _AGE_WORDS):
        return None
    return _NUMBER.sub(lambda age: "#" if age[2] is None else "#.#", heading.casefold())


def _breakdown(
    totals: Sequence[float | None], parts: Mapping[str, list[float | None]]
) -> list[str]:
    """The set of columns that adds up to the totals in the most rows, if one mostly does."""
    sets: dict[str | None, list[str]] = {}
    for heading in parts:
        sets.setdefault(set_of(heading), []).append(heading)

    def agreement(headings: list[str]) -> int:
        sums = (sum(filter(None, row)) for row in zip(*map(parts.get, headings), strict=True))
        pairs = [(a, b) for a, b in zip(sums, totals, strict=True) if a and b]
        close = sum(math.isclose(*pair, rel_tol=0.05) for pair in pairs)
        return close if 2 * close >= len(pairs) else 0

    candidates = [headings for name, headings in sets.items() if name is not None]
    if not candidates:
        return []
    best = max([*candidates, list(chain(*candidates))], key=agreement)
    return best if agreement(best) else []


def unfinished(
    years: Sequence[float], totals: Sequence[float | None], parts: Mapping[str, list[float | None]]
) -> dict[float, float]:
    """The years whose totals lack too many fish, each with the share that it lacks."""
    if not parts or not (headings := _breakdown(totals, parts)):
        return {}
    returns = list(zip(*(parts[heading] for heading in headings), strict=True))
    shares = lacking_shares(years, [age_of(heading) or 0 for heading in headings], returns)
    last = max((year for year, total in zip(years, totals, strict=True) if total), default=0)
    return {
        year: share
        for year, total, row, share in zip(years, totals, returns, shares, strict=True)
        # A total that is well above its ages has been filled out already.
        if share > MOST_LACKING
        and total is not None
        and (total > 0 or year > last)
        and total <= 1.05 * sum(filter(None, row))
    }


def unfinished_warning(shares: Mapping[float, float], noun: str, advice: str) -> list[str]:
    if not shares:
        return []
    named = ", ".join(f"{year:.0f} ({share:.0%})" for year, share in list(shares.items())[:25])
    return [
        "Left out as unfinished, because the ages that are missing usually bring this share of "
        f"the {noun}: {named}. {advice}"
    ]


@dataclass
class ByYear:
    """Rows of one age each, as years. `rows` has the rows of each year."""

    years: list[Any]
    rows: list[list[int]]
    parents: list[float | None]
    totals: list[float | None]
    parts: Parts


def _shared(table: Table, name: str, rows: list[int], year: str) -> float | None:
    found = list(dict.fromkeys(v for row in rows if (v := table.columns[name][row]) is not None))
    if len(found) > 1:
        noun = "spawners" if name == "spawners" else "smolts"
        raise TableError(
            f"The file has one row for each age, but the {noun} differ within {year}: "
            f"{found[0]:,.10g} and {found[1]:,.10g}. They may be the {noun} of the return year, "
            f"or of one age. Give each row the total {noun} of its own year."
        )
    return found[0] if found else None


def by_year(table: Table, year: str, parents: str, returns: str) -> ByYear:
    """The arguments name the table's columns. A year's `parents` are the same on all its rows."""
    rows: dict[Any, list[int]] = {}
    noun, fish = year.replace("_", " "), table.columns[returns]
    for row, each in enumerate(table.columns[year]):
        if not 0 <= (fish[row] or 0) < 1e100:
            age = table.columns[AGE][row]
            raise TableError(
                f"The {noun} {text_of(each)} has {fish[row]:g} {returns} of age {age}."
            )
        rows.setdefault(each, []).append(row)
    years = sorted(rows)
    found = [[fish[row] for row in rows[each] if fish[row] is not None] for each in years]
    several = [counts for counts in found if len(counts) > 1 and any(counts)]
    repeats = bool(several) and all(len(set(counts)) == 1 for counts in several)
    of_each_age = next(iter(table.parts(returns).values()), []) if repeats else fish
    by_age: dict[str, dict[Any, float | None]] = {}
    for each, age, count in zip(table.columns[year], table.columns[AGE], of_each_age, strict=False):
        by_age.setdefault(age, {})[each] = count
    has_ages = len(years) < len(table.places) and len(by_age) <= _MOST_AGES
    if repeats:
        table.doubts.append(
            f"{quoted(table.headings[returns])} is the same for every age of a year, so it was "
            "counted once, as that year’s total."
        )
    totals = [
        float(f"{sum(counts[:1] if repeats else counts):.15g}") if counts else None
        for counts in found
    ]
    return ByYear(
        years=years,
        rows=[rows[each] for each in years],
        parents=[_shared(table, parents, rows[y], f"{noun} {text_of(y)}") for y in years],
        totals=totals,
        parts={age: list(map(each.get, years)) for age, each in by_age.items() if has_ages},
    )
