"""Columns of fish by age, and the years that they show to be unfinished."""

import math
import re
from collections.abc import Mapping, Sequence
from itertools import chain

from fishtools.stats.broods import MOST_LACKING, lacking_shares
from fishtools.tables.wanted import words_of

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


def _breakdown(totals: Sequence[float], parts: Mapping[str, list[float | None]]) -> list[str]:
    """The set of columns that adds up to the totals in the most rows, if one mostly does."""
    sets: dict[str | None, list[str]] = {}
    for heading in parts:
        sets.setdefault(set_of(heading), []).append(heading)

    def agreement(headings: list[str]) -> int:
        sums = (sum(filter(None, row)) for row in zip(*map(parts.get, headings), strict=True))
        pairs = [pair for pair in zip(sums, totals, strict=True) if all(pair)]
        close = sum(math.isclose(*pair, rel_tol=0.05) for pair in pairs)
        return close if 2 * close >= len(pairs) else 0

    candidates = [headings for name, headings in sets.items() if name is not None]
    if not candidates:
        return []
    best = max([*candidates, list(chain(*candidates))], key=agreement)
    return best if agreement(best) else []


def unfinished(
    years: Sequence[float], totals: Sequence[float], parts: Mapping[str, list[float | None]]
) -> dict[float, float]:
    """The years whose totals lack too many fish, each with the share that it lacks."""
    if not parts or not (headings := _breakdown(totals, parts)):
        return {}
    returns = list(zip(*(parts[heading] for heading in headings), strict=True))
    shares = lacking_shares(years, [age_of(heading) or 0 for heading in headings], returns)
    return {
        year: share
        for year, total, row, share in zip(years, totals, returns, shares, strict=True)
        # A total that is well above its ages has been filled out already.
        if share > MOST_LACKING and 0 < total <= 1.05 * sum(filter(None, row))
    }


def unfinished_warning(shares: Mapping[float, float], noun: str, advice: str) -> list[str]:
    if not shares:
        return []
    named = ", ".join(f"{year:.0f} ({share:.0%})" for year, share in list(shares.items())[:25])
    return [
        "Left out as unfinished, because the ages that are missing usually bring this share of "
        f"the {noun}: {named}. {advice}"
    ]
