"""Numbers as they read in a sentence. Each is also a filter in every template."""

import re
from collections.abc import Iterable

from django import template

from fishtools.stats import rounding
from fishtools.tables.wanted import mid_sentence

register = template.Library()


@register.filter
def number(value: float) -> str:
    """An input, with thousands marks."""
    return (
        f"{value:,}"
        if isinstance(value, int)
        else f"{value:,.7g}"
        if value < 1e6
        else f"{value:,.0f}"
    )


@register.filter
def rounded(value: float) -> str:
    return rounding.significant(value)


@register.filter
def numbers(values: Iterable[float]) -> str:
    """A column of inputs, as a list in a sentence."""
    *most, last = map(number, values)
    separator = "; " if any("," in text for text in (*most, last)) else ", "
    return f"{separator.join(most)} and {last}" if most else last


@register.filter
def total(values: Iterable[float] | float) -> float:
    return sum(values) if isinstance(values, Iterable) else values


@register.filter
def percent(share: float) -> str:
    """An input that is a share."""
    return rounding.as_typed(share)


@register.filter
def percents(shares: Iterable[float]) -> str:
    """A column of shares, as one value or as their range."""
    low, *_, high = sorted([*shares] * 2)
    return " to ".join(dict.fromkeys(f"{100 * share:.3g}%" for share in (low, high)))


@register.filter
def points(difference: float) -> str:
    """A difference between shares, which a % sign would make look like a CV."""
    return f"{rounding.significant(100 * difference, 2)} percentage points"


@register.filter
def confidence(alpha: float) -> str:
    return rounding.as_typed(1 - alpha)


@register.filter
def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


@register.filter
def article(figure: object) -> str:
    """The figure after "a" or "an", as it is spoken: an 88% chance."""
    return f"{'an' if re.match(r'8|1[18](?![0-9])|[aeiou]', str(figure)) else 'a'} {figure}"


@register.filter
def change(ratio: float) -> str:
    """A ratio as a change: 1.5 is a 50% rise."""
    if ratio == 1:
        return "no change"
    if ratio >= 2:
        return article(f"{float(f'{ratio:.3g}'):,g}-fold rise")
    size = rounding.percent(abs(ratio - 1), digits=2)
    return article(f"{size.replace('.0%', '%')} {'rise' if ratio > 1 else 'fall'}")


@register.filter
def size_of_change(ratio: float) -> str:
    """A ratio as a comparison: 0.75 is 25% fewer."""
    if ratio >= 2:
        return f"{float(f'{ratio:.3g}'):,g} times as many"
    size = rounding.percent(abs(ratio - 1), digits=2).replace(".0%", "%")
    return "as many" if ratio == 1 else f"{size} {'more' if ratio > 1 else 'fewer'}"


@register.filter
def p_equals(figure: object) -> str:
    return f"p {figure}" if str(figure).startswith("<") else f"p = {figure}"


@register.filter
def money(amount: float) -> str:
    """Costs have no currency."""
    if amount % 1 == 0 or amount >= 10_000:
        return f"{amount:,.0f}"
    return f"{amount:,.2f}" if round(amount, 2) == amount or amount >= 10 else f"{amount:g}"


register.filter(mid_sentence)
