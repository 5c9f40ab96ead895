"""Doubts about whether a column that reads well holds the very number of fish that is wanted."""

import re
from collections.abc import Iterator

from ..numbers import listed, quoted
from ..review import Doubt
from ..wanted import COUNT, Wanted, mid_sentence
from .codes import says_unknown
from .columns import Matching
from .evidence import agreement

_SCALE = re.compile(r"hundred|thousand|million|(?<![\d.])(?:10*)?,?000(?!\d)|10\^\d|\([km]\)")
_MOST_ROWS, _MOST_COLUMNS = 1000, 12


def _scale(matching: Matching, at: int) -> str:
    """The multiple that the heading names, or a row of units under it."""
    evidence = matching.evidence
    units = [text for text in evidence.grid.columns[at][:1] if evidence.number(at, text) is None]
    found = _SCALE.search(" ".join([matching.names[at], *units]).casefold())
    return found[0] if found else ""


def _scales(matching: Matching) -> Iterator[Doubt]:
    """Amounts may be in any one unit, but counts set the sampling error and must be fish."""
    roles = [(w, at) for w, each in matching.plan.roles() if w.takes_several for at in each]
    scales = {at: _scale(matching, at) for _, at in roles}
    differ = len(set(scales.values())) > 1
    if names := [matching.names[at] for w, at in roles if scales[at] and (differ or _is_count(w))]:
        yield Doubt(
            f"The numbers under {listed(names, 3)} seem to be in multiples, such as thousands, "
            "but were taken as single fish. If they are, multiply them out in the file.",
            heading=names[0],
        )


def _is_count(wanted: Wanted) -> bool:
    return wanted.kind == "count" and not wanted.is_year


def _rates(matching: Matching, wanted: Wanted, at: int) -> Iterator[Doubt]:
    evidence, name = matching.evidence, matching.names[at]
    texts = evidence.grid.columns[at][:_MOST_ROWS]
    values = [v for text in texts if (v := evidence.number(at, text, matching.plan.marks[at]))]
    if values and max(values) <= 100 and 2 * sum(value % 1 > 0 for value in values) > len(values):
        yield Doubt(
            f"{quoted(name)} holds small numbers with fractions, so it may be a rate or a "
            "percentage and not a number of fish.",
            f"column_{wanted.name}",
            [name],
            name,
        )


def _larger_total(matching: Matching, wanted: Wanted, at: int, free: list[int]) -> Iterator[Doubt]:
    """The column may be only a part, as adults are beside jacks and their total."""
    evidence, names = matching.evidence, matching.names
    for part in (each for each in free if any(evidence.numbers(each))):
        sums = evidence.sums([at, part])
        for total in free:
            whole = evidence.numbers(total)
            is_other = total != part and whole != evidence.numbers(at)
            if is_other and agreement(whole, sums, 1e-9) > 0.9:
                yield Doubt(
                    f"{quoted(names[at])} was read as {mid_sentence(wanted.label)}, rather than "
                    f"{quoted(names[total])}, which adds {quoted(names[part])} to it.",
                    f"column_{wanted.name}",
                    [names[at], names[total]],
                    names[at],
                )
                return


def _unknown_fish(matching: Matching, counts: list[int], free: list[int]) -> Iterator[Doubt]:
    """Fish that could not be told may be part of a total, where they would pass for one kind."""
    evidence, names = matching.evidence, matching.names
    for at in free:
        if not (says_unknown(names[at]) and any(evidence.numbers(at))):
            continue
        for total in counts:
            parts = evidence.sums([at, *(each for each in counts if each != total)])
            pairs = zip(evidence.numbers(total), parts, strict=True)
            if all(whole is None or whole >= part for whole, part in pairs):
                yield Doubt(
                    f"{quoted(names[at])} was not used. If {quoted(names[total])} includes those "
                    "fish, take them off it in the file.",
                    heading=names[at],
                )
                return


def doubts_about(matching: Matching) -> Iterator[Doubt]:
    """The decimal marks must have been settled."""
    yield from _scales(matching)
    plan, evidence = matching.plan, matching.evidence
    counts = [(w, each[0]) for w, each in plan.roles() if _is_count(w) and len(each) == 1]
    for wanted, at in counts:
        if wanted.name not in matching.chosen:
            yield from _rates(matching, wanted, at)
    if plan.layout.role(COUNT) or not counts:
        return
    parts = {at for each in plan.breakdowns.values() for at in each}
    free = [at for at in matching.free if evidence.is_numeric(at) and at not in parts]
    for wanted, at in counts:
        if wanted.name not in matching.chosen:
            yield from _larger_total(matching, wanted, at, free[:_MOST_COLUMNS])
    yield from _unknown_fish(matching, [at for _, at in counts], free)
