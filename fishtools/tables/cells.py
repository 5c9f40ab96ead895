"""What the text of one cell can be: a number, a year, a date, or yes or no."""

import re

from . import numbers
from .numbers import COMMA, POINT

YES, NO = ("y", "yes", "1", "true", "t"), ("n", "no", "0", "false", "f")
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?"
_DATE = re.compile(
    rf"\d{{1,4}}[-/.]\d{{1,2}}[-/.]\d{{1,4}}(?!\d)|\d\d?/\d\d?$|\d\d?:\d\d|\d\d?[- /]?{_MONTH}"
    rf"(?:$|[- /]?\d)|{_MONTH}[- /]\d",
    re.IGNORECASE,
)
_YEAR = re.compile(r"(?<!\d)(?:1[7-9]|2[01])\d\d(?!\d)")


def readings(text: str) -> dict[str, float]:
    if text.isascii() and text.isdigit():
        return dict.fromkeys((POINT, COMMA), float(text))
    # A spreadsheet keeps a number as text behind an apostrophe, or inside ="...".
    return numbers.readings(re.sub(r"""^'|^="(.*)"$""", r"\1", text))


def is_number(text: str) -> bool:
    return bool(readings(text[:50]))


def is_year(text: str) -> bool:
    return len(text) == 4 and text.isdecimal() and "1700" < text < "2200"


def is_date(text: str) -> bool:
    return bool(_DATE.match(text))


def plain_year(text: str) -> str:
    """The text without a footnote's mark, provisional brackets or a number's format."""
    return re.sub(r"^(\d{4})[.,]0+$|^([12])[., ](\d{3})$", r"\1\2\3", text.strip("*†[]() "))


def year_in(text: str) -> str:
    """The only year in a date or a heading, or an empty string.

    >>> [year_in(text) for text in ("X2010", "3/10/2021", "2001-2005")]
    ['2010', '2021', '']
    """
    found = _YEAR.findall(text)
    return found[0] if len(found) == 1 else ""
