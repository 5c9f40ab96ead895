"""The ratio that a change in words means: “25% fewer”, “up 20%”, “twice as many”."""

import contextlib
import math
import re

from fishtools.tables import numbers

_LESS = """fewer less lower lowered smaller poorer worse weaker down below under minus loss losses
fall fell falls drop drops dropped decline declines declined decrease decreases decreased reduce
reduced reduction cut deficit shortfall disadvantage"""
_MORE = """more higher greater larger bigger better up above over plus extra additional gain gains
gained rise rises rose raise raised increase increases increased improve improves improved
improvement boost boosted growth uplift jump benefit advantage"""
_DIRECTIONS = dict.fromkeys(_LESS.split(), -1) | dict.fromkeys(_MORE.split(), 1)
# What the calculators compare. After a direction any noun will do, unless it is an opposite.
_SUBJECTS = """offspring progeny smolt smolts adult adults fish recruit recruits recruitment return
returns survival productivity production abundance fitness success rrs sar juveniles fry parr"""
_BEFORE = f"{_SUBJECTS} a an the from about around roughly approximately at least in of by".split()
_AFTER = f"{_SUBJECTS} in of the as change".split()
# As in “20% more growth” and “a 20% rise over the controls”.
_PLAIN_IN_A_TAIL = {"growth", "over", "under", "above", "below", "up", "down"}
_OPPOSITES = re.compile(r"\b(mortalit\w*|deaths?|dead|die[ds]?|dying|killed|lost|predation)\b")
_HEDGES = re.compile(r"\b(or|not|again)\b")
_REVERSED = re.compile(r"\bthan (the )?(hatchery|transported|treated|after)\b")

_COUNTS = "one two three four five six seven eight nine ten"
_NUMERALS = {word: count for count, word in enumerate(_COUNTS.split(), 1)}
_NUMERALS |= {"twenty": 20, "thirty": 30, "forty": 40, "fifty": 50}
_PARTS = {"half": 2, "third": 3, "quarter": 4, "fourth": 4, "fifth": 5, "tenth": 10}
_VERBS = {"halv": 0.5, "doubl": 2, "tripl": 3, "trebl": 3, "quadrupl": 4}
_NUMBER = rf"[\d.,]+(?:e[-+]?\d+)?|\b(?:{'|'.join(_NUMERALS)})"
_AMOUNT = re.compile(
    rf"(?P<sign>[-+])? ?(?P<percent>{_NUMBER}) ?%"
    rf"|(?P<times>{_NUMBER}) ?(?:times?\b|x\b|×)|(?P<fold>{_NUMBER})[ -]?fold\b"
    rf"|factor of (?P<factor>{_NUMBER})\b|\b(?P<adverb>twice|thrice)\b"
    rf"|\b(?P<verb>{'|'.join(_VERBS)})(?:e[ds]?|ing)\b"
    rf"|\b(?:(?P<parts>{'|'.join(_NUMERALS)})[ -])?(?P<part>{'|'.join(_PARTS)})s?\b"
    r"|\b(?P<top>[1-9])/(?P<bottom>[2-9]|10)\b"
)
_AS_MANY = re.compile(r"as (many|much|high|large|big|great|good|likely|productive)\b")
_NO_CHANGE = re.compile(r"no (change|difference|effect)|unchanged|the same|just as many[a-z ]*")
_RATIO = re.compile(rf"(?=a ratio|.*\()(?:a ratio of )?({_NUMBER})(?: \(([^()]*)\))?")
_RELEASED = re.compile(
    r"((?:an? )?[-−–+]? ?[\d.,]+ ?(?:%|percent) ?(?:fewer|less|lower|loss|fall|drop|decline"
    r"|decrease|reduction|worse|down|more|higher|gain|rise|increase|better|up|benefit)) [a-z ]*"
)
_TYPOGRAPHY = str.maketrans("−–‑％", "---%", '“”"')


class _Unclear(ValueError):
    """Words that give no one ratio. The message, if any, says how they could be misread."""


def _value(text: str, unit: str = "") -> float:
    found = numbers.readings(f"{_NUMERALS.get(text, text)}{unit}")
    if not math.isfinite(value := next(iter(found.values()), math.nan)):
        raise _Unclear
    return value


def _direction(sign: str | None, before: list[str], after: list[str]) -> int:
    """1, -1, or 0 if none is given."""
    if any(word in _DIRECTIONS and word not in _PLAIN_IN_A_TAIL for word in after[1:3]):
        raise _Unclear("gives more than one direction")
    found = {_DIRECTIONS[word] for word in before + after[:1] if word in _DIRECTIONS}
    if len(found := found | ({int(f"{sign}1")} if sign else set())) > 1:
        raise _Unclear("says both up and down")
    return found.pop() if found else 0


def _multiple(amount: re.Match[str], direction: int) -> float:
    if amount["verb"]:
        ratio = _VERBS[amount["verb"]]
    elif amount["adverb"]:
        ratio = 2 if amount["adverb"] == "twice" else 3
    else:
        ratio = _value(amount["times"] or amount["fold"] or amount["factor"])
    # A 2-fold rise is a doubling to everyone, but 2 times more may be a tripling.
    if direction and not (direction > 0 and ratio > 1 and (amount["fold"] or amount["factor"])):
        raise _Unclear("means different ratios to different people")
    return ratio


def _share(amount: re.Match[str]) -> float | None:
    if amount["percent"]:
        return _value(amount["percent"], "%")
    if amount["part"]:
        return _NUMERALS[amount["parts"] or "one"] / _PARTS[amount["part"]]
    return int(amount["top"]) / int(amount["bottom"]) if amount["top"] else None


def _words_around(amount: re.Match[str]) -> tuple[list[str], list[str]]:
    """The words before and after, if none of them could alter what the amount means."""
    before = amount.string[: amount.start()].split()
    after = (rest := amount.string[amount.end() :]).split()
    if _OPPOSITES.search(amount.string):
        raise _Unclear("is a change in deaths, and the change in survivors is not the same")
    if re.search(r"\b(points?|pts?|pp)\b", rest):
        raise _Unclear("is in percentage points, not relative to the other value")
    if _REVERSED.search(rest):
        raise _Unclear("compares the groups the other way round")
    if _HEDGES.search(rest):
        raise _Unclear("could mean more than one ratio")
    if "to" in before[1:]:
        raise _Unclear("could be the size of the change (“by”) or what it leads to (“to”)")
    if (
        any(word not in _BEFORE and word not in _DIRECTIONS for word in before)
        or "from" in before[1:]
        or (after and after[0] not in _AFTER and after[0] not in _DIRECTIONS)
        or (after[:1] == ["as"] and not _AS_MANY.match(rest.strip()))
        or not re.fullmatch(r"[a-z -]*", rest)
        or _AMOUNT.search(" ".join(after[:2]))
    ):
        raise _Unclear
    return before, after


def _ratio(text: str) -> float:
    text = " ".join(text.lower().translate(_TYPOGRAPHY).split()).removesuffix(".")
    text = re.sub(r"^\((.*)\)$", r"\1", text)
    text = re.sub(r" ?(percentage|per ?cent|pct)", "%", text)
    if _NO_CHANGE.fullmatch(text):
        return 1.0
    if stated := _RATIO.fullmatch(text):
        ratio = _value(stated[1])
        if stated[2] and not math.isclose(_ratio(stated[2]), ratio, rel_tol=0.02, abs_tol=0.006):
            raise _Unclear("gives two ratios that differ")
        return ratio
    if len(text) > 200 or not (amount := _AMOUNT.search(text)):
        raise _Unclear
    before, after = _words_around(amount)
    # “Over 20%” and “under half” are bounds, not directions.
    if {"over", "under", "above", "below", "more", "less", "fewer"}.intersection(before):
        raise _Unclear
    direction = _direction(amount["sign"], before, after)
    if (share := _share(amount)) is None:
        is_bare = amount[0] == text and not amount["verb"]
        if is_bare and re.match(r"[1-9]\d{0,2},\d{3}\D", text):
            raise _Unclear  # 1,500x is left to the field, which knows its range
        if "by" in before and not direction:
            raise _Unclear
        return _multiple(amount, direction)
    if after[:1] == ["as"]:
        if direction:
            raise _Unclear("means different ratios to different people")
        return share
    if direction:
        return 1 + direction * share
    if amount["part"] == "half" and "by" not in before:
        return share
    raise _Unclear("" if amount["percent"] else "does not say whether that is more or fewer")


def _released_ratio(text: str) -> float | None:
    """Version 1.1 took a percentage with one of these words, whatever followed it."""
    if not (found := _RELEASED.fullmatch(" ".join(text.lower().split()))):
        return None
    with contextlib.suppress(_Unclear):
        return _ratio(found[1])
    return None


def read_change(text: str) -> float | None:
    """The ratio that the words mean, or None. A form also heeds `why_unclear`.

    >>> [read_change(text) for text in ("down by 20%", "a doubling", "2 times more")]
    [0.8, 2.0, None]
    """
    try:
        ratio = _ratio(text)
    except _Unclear:
        if (released := _released_ratio(text)) is None:
            return None
        ratio = released
    return round(float(ratio), 12)


def why_unclear(text: str) -> str:
    """How the words could be misread, to follow them in a sentence, or an empty string."""
    try:
        _ratio(text)
    except _Unclear as unclear:
        return str(unclear)
    return ""
