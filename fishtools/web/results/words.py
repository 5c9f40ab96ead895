"""Numbers as they read in a sentence. `FILTERS` are those that templates use."""

import re
from collections.abc import Callable, Iterable, Sequence

from fishtools.stats.core import rounding, wording
from fishtools.tables.numbers import runs
from fishtools.tables.wanted import mid_sentence
from fishtools.web.schema.effects import comparison

_MOST_LISTED = 5


def number(value: float) -> str:
    """An input that must not be rounded, such as a count, with thousands marks."""
    return f"{value:,.15g}"


def about(value: float, beside: float | None = None) -> str:
    """An input as prose has it: to three digits, but whole numbers whole, and never on `beside`."""
    if value % 1 == 0 or value >= 1000:
        return number(round(value))
    text = rounding.significant(value, 3, beside)
    return text.rstrip("0").rstrip(".") if "." in text and "e" not in text else text


def _in_prose(values: Iterable[float], write: Callable[[float], str]) -> str:
    """A column as one value if all are alike, as a short list, or else as its range."""
    texts = list(map(write, values := list(values)))
    if len(set(texts)) == 1:
        return texts[0]
    if len(texts) > _MOST_LISTED:
        return f"{write(min(values))} to {write(max(values))}"
    return listed(texts)


def numbers(values: Iterable[float]) -> str:
    return _in_prose(values, about)


def share(value: float) -> str:
    """An input that is a share, rounded for prose."""
    text = f"{100 * value:.3g}%"
    return rounding.as_typed(value) if text == "100%" else text


def shares(values: Iterable[float]) -> str:
    return _in_prose(values, share)


def listed(words: Sequence[str]) -> str:
    """A, B and C. Semicolons part words that have commas of their own."""
    *most, last = words
    separator = "; " if any("," in word for word in words) else ", "
    return f"{separator.join(most)} and {last}" if most else last


def varies(values: Iterable[float]) -> bool:
    return len(set(values)) > 1


def total(values: Iterable[float] | float) -> float:
    return sum(values) if isinstance(values, Iterable) else values


def percent(share: float) -> str:
    """An input that is a share."""
    return rounding.as_typed(share)


def confidence(alpha: float) -> str:
    return rounding.as_typed(1 - alpha)


def counted(count: float, noun: str) -> str:
    ending = "" if noun.endswith(("progeny", "fish")) else "es" if noun.endswith("s") else "s"
    return wording.counted(count, noun, noun + ending)


def article(figure: object) -> str:
    """The figure after "a" or "an", as it is spoken: an 88% chance."""
    return f"{'an' if re.match(r'8|1[18](?![0-9])|[aeiou]', str(figure)) else 'a'} {figure}"


def change(ratio: float) -> str:
    """A ratio as a change: 1.5 is a 50% rise."""
    if named := {1.0: "no change", 2.0: "a doubling"}.get(ratio):
        return named
    if ratio >= 2:
        return article(f"{float(f'{ratio:.3g}'):,g}-fold rise")
    size = rounding.percent(abs(ratio - 1), digits=2)
    return article(f"{size.replace('.0%', '%')} {'rise' if ratio > 1 else 'fall'}")


def in_percent(ratio: float | None) -> str:
    """To follow a ratio near 1: (15% fewer). From 2 up, the ratio says it best."""
    near = round(ratio or 0, 11)  # a fitted doubling may come out as 1.9999999999999998
    return f" ({comparison(near)})" if 0 < near < 2 and near != 1 else ""


def p_equals(figure: object) -> str:
    return f"p {figure}" if str(figure).startswith("<") else f"p = {figure}"


def money(amount: float) -> str:
    """Costs have no currency."""
    if amount % 1 == 0 or amount >= 10_000:
        return f"{amount:,.0f}"
    return f"{amount:,.2f}" if round(amount, 2) == amount or amount >= 10 else f"{amount:g}"


FILTERS = (
    comparison,
    mid_sentence,
    runs,
    number,
    about,
    numbers,
    share,
    shares,
    listed,
    varies,
    total,
    percent,
    confidence,
    counted,
    article,
    in_percent,
    p_equals,
    money,
)
