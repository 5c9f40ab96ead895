"""Whether the names of a trap's periods, as dates or as numbers, run in a season's order."""

import calendar
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import datetime
from itertools import pairwise

from fishtools.tables.cells import is_year
from fishtools.tables.wanted import words_of

_MONTHS = {
    name[:letters].lower(): name[:3] for name in calendar.month_name[1:] for letters in (3, 4, 9)
}
# What a period may start with, once its words are set apart. A range is read by its first date.
_DATES = (
    *("%Y %m %d", "%Y %b %d", "%Y%m%d", "%Y %m", "%Y %b", "%b %Y", "%b"),
    *(day + year for day in ("%m %d", "%d %m", "%b %d", "%d %b") for year in (" %Y", " %y", "")),
)
_LEAP_YEAR = 2000
_MONTHS_A_YEAR, _WEEKS, _DAYS = 12, 53, 366
_FEWEST, _MOST = 3, 400


def _numbers_and_months(period: str) -> list[str]:
    words = words_of(period[:60])
    return [_MONTHS.get(word, word) for word in words if word in _MONTHS or word.isdecimal()]


def _dates(periods: Sequence[list[str]], form: str) -> Iterator[datetime]:
    for words in periods:
        text = " ".join(words[: len(form.split())])
        # strptime would take 1234 for a date of the form %Y%m%d.
        if form != "%Y%m%d" or len(text) == len("20190401"):
            with suppress(ValueError):
                if _has_year(form):
                    yield datetime.strptime(text, form)
                else:
                    yield datetime.strptime(f"{text} {_LEAP_YEAR}", f"{form} %Y")


def _has_year(form: str) -> bool:
    return "%y" in form.lower()


def _goes_round_once(places: Sequence[int], year: int) -> bool:
    """A season may cross New Year, but does not leap half a year or come back to its start."""
    steps = [(later - earlier) % year for earlier, later in pairwise(places)]
    return max(places) <= year and max(steps) <= year / 2 and sum(steps) < year


def _dates_are_in_order(dates: list[datetime], form: str) -> bool:
    if _has_year(form):
        return dates == sorted(dates)
    return _goes_round_once([date.timetuple().tm_yday for date in dates], _DAYS)


def _numbers_are_in_order(numbers: list[int]) -> bool:
    if max(numbers) <= _WEEKS:
        return any(_goes_round_once(numbers, year) for year in (_MONTHS_A_YEAR, _WEEKS))
    return numbers == sorted(numbers) or _goes_round_once(numbers, _DAYS)


def are_out_of_order(names: Sequence[str]) -> bool:
    """By every reading that tells the most of them apart, as 4/1 may be in April or January."""
    periods = list(filter(None, map(_numbers_and_months, names[:_MOST])))
    readings = {form: list(_dates(periods, form)) for form in _DATES}
    most = max(len(set(dates)) for dates in readings.values())
    firsts = (min(words, key=is_year) for words in periods)  # the week of “2019 week 14”
    numbers = [int(word) for word in firsts if word.isdecimal()]
    if len(set(numbers)) > most:
        return len(numbers) >= _FEWEST and not _numbers_are_in_order(numbers)
    best = {form: dates for form, dates in readings.items() if len(set(dates)) == most}
    if most < 2 or max(map(len, best.values())) < _FEWEST:
        return False
    return not any(_dates_are_in_order(dates, form) for form, dates in best.items())
