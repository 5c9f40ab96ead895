"""Numbers as people type them, for forms and files alike."""

import re
from collections.abc import Callable, Sequence

POINT, COMMA = ".", ","

_MISSING_WORDS = ("", "na", "n/a", "#n/a", "n.a.", "<na>", "nan", "null", "none", "nd", ".", "?")
_MISSING = {*_MISSING_WORDS, "-", "--", "–", "—"}
# Such as -99, -989898, -999.9 and -7777. A count or a rate cannot be negative.
_MISSING_CODE = re.compile(r"[-−](9[89]+0*|(\d)\2{2,})([.,](0+|9+))?")
_TYPOGRAPHY = str.maketrans("−–’\xa0\u2009\u202f，．％", "--'   ,.%")


def _pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    return re.compile(
        rf"(?P<sign>[+-]?)(?=[{decimal}]?\d)"
        rf"(?P<whole>[1-9]\d{{0,2}}(?P<mark>[{thousands} '])\d{{3}}(?:(?P=mark)\d{{3}})*|\d*)"
        rf"(?:[{decimal}](?P<fraction>\d*))?(?:[eE](?P<exponent>[+-]?\d{{1,4}}))? ?(?P<percent>%?)"
    )


# As a link writes them. Only one such as 1.200 could mean anything else.
_PLAIN = re.compile(r"(?![1-9][0-9]{0,2}\.[0-9]{3}$)[0-9]+(\.[0-9]+)?")
_PATTERNS = {POINT: _pattern(POINT, COMMA), COMMA: _pattern(COMMA, POINT)}


class NumberError(ValueError):
    """Text that is not one certain number. The message is for the user."""


def quoted(text: object) -> str:
    """The user's text for a message, cut short if it is long."""
    shown = " ".join(str(text).split())
    return f"“{shown if len(shown) <= 40 else shown[:39] + '…'}”"


def counted(count: int, one: str, many: str = "") -> str:
    """A count with the words that agree with it: 1 row, 2 rows."""
    return f"{count:,} {one if count == 1 else many or f'{one}s'}"


def listed(texts: Sequence[str], most: int = 6) -> str:
    """The first of the user's texts, quoted."""
    rest = f" and {len(texts) - most:,} more" if len(texts) > most else ""
    return ", ".join(map(quoted, texts[:most])) + rest


def runs(numbers: Sequence[int], most: int = 12) -> str:
    """Row numbers in short: 2-8, 11."""
    spans: list[list[int]] = []
    for number in numbers:
        if spans and spans[-1][1] == number - 1:
            spans[-1][1] = number
        else:
            spans.append([number, number])
    shown = ", ".join(str(a) if a == b else f"{a}-{b}" for a, b in spans[:most])
    return shown + (" and more" if len(spans) > most else "")


def is_missing(text: str) -> bool:
    text = text.strip().lower()
    return text in _MISSING or _MISSING_CODE.fullmatch(text) is not None


def readings(text: str) -> dict[str, float]:
    """The value of the text under each decimal mark with which it is a number.

    >>> readings("1,200")
    {'.': 1200.0, ',': 1.2}
    """
    text = text.translate(_TYPOGRAPHY).strip()
    found = {}
    for decimal, pattern in _PATTERNS.items():
        if match := pattern.fullmatch(text):
            whole = match["whole"].replace(match["mark"] or " ", "")
            # Moving the exponent keeps 7% exactly 0.07, which dividing by 100 would not.
            exponent = int(match["exponent"] or 0) - 2 * len(match["percent"])
            found[decimal] = float(f"{match['sign']}0{whole}.{match['fraction'] or 0}e{exponent}")
    return found


def is_percentage(text: str) -> bool:
    return text.rstrip().endswith(("%", "％"))


def read_number(
    text: str,
    *,
    whole: bool = False,
    of_fish: bool = False,
    fits: Callable[[float], bool] = lambda number: True,
) -> float:
    """Read one typed number.

    A comma before three digits marks thousands in a whole number or an amount of fish. Elsewhere
    the reading that `fits` is taken, and if both do, the text is refused.

    >>> [read_number(text, of_fish=True) for text in ("0,05", "1,200", "25%", "1e3")]
    [0.05, 1200.0, 0.25, 1000.0]
    """
    if _PLAIN.fullmatch(text):
        return float(text)
    found = readings(text)
    if not found:
        raise NumberError(f"{quoted(text)} is not a number.")
    if len(set(found.values())) == 1:
        return next(iter(found.values()))
    if POINT in text.translate(_TYPOGRAPHY):
        if not (whole and found[POINT].is_integer()):
            return found[POINT]
    elif whole or of_fish:
        return found[POINT]
    elif not all(map(fits, found.values())):
        return found[POINT] if fits(found[POINT]) else found[COMMA]
    low, high = sorted(found.values())
    raise NumberError(f"{quoted(text)} could mean {low:g} or {high:g}. Type the one you mean.")


def write_number(number: float) -> str:
    """The shortest text that reads back as exactly this number."""
    if isinstance(number, int) or (number.is_integer() and abs(number) < 1e15):
        return str(int(number))
    return repr(number).replace("e+", "e")
