"""Effects in the words that people use for them."""

import re

from fishtools.tables import numbers

_LESS = "fewer less lower loss fall drop decline decrease reduction worse down"
_MORE = "more higher gain rise increase better up benefit"
_CHANGE = re.compile(r"(?:an? )?([-−–+])? ?([\d.,]+) ?(?:%|percent) ?([a-z]*)(?: [a-z ]*)?")


def read_change(text: str) -> float | None:
    """The ratio that a percentage with a direction means: 25% fewer, -25% or +30%."""
    if not (found := _CHANGE.fullmatch(" ".join(text.lower().split()))):
        return None
    sign, size, word = found.groups()
    directions = {-1 if sign in "-−–" else 1} if sign else set()
    if word in _LESS.split() or word in _MORE.split():
        directions.add(-1 if word in _LESS.split() else 1)
    elif word:
        return None
    if len(directions) != 1 or not (readings := numbers.readings(f"{size}%")):
        return None
    return round(1 + directions.pop() * next(iter(readings.values())), 12)
