"""Quantities that are spread over columns: ages to add up, or a column for each site or year."""

from collections.abc import Collection

from ..numbers import listed, quoted
from ..review import Doubt
from ..wanted import Wanted
from .evidence import Evidence, agreement
from .headings import DERIVED

_SUMMARIES = {"total", "mean", "average", "sum", "se", "sd", "cv", "year", "yr", "period"}


def _could_be_part(evidence: Evidence, wanted: Wanted, at: int) -> bool:
    if wanted.has_form:
        return evidence.share(at, wanted.has_form) >= 0.8
    return evidence.is_numeric(at) or not evidence.sample(at)


def in_this_order(evidence: Evidence, wanted: Wanted, positions: list[int]) -> Doubt:
    """For sites that were found by the form of their values, which other columns may share."""
    names = [evidence.names[at] for at in positions]
    text = f"These were taken for the sites, in the order that fish pass them: {listed(names, 21)}."
    return Doubt(text, f"column_{wanted.name}", [" + ".join(names)])


def sets_of(evidence: Evidence, wanted: Wanted, used: Collection[int]) -> list[list[int]]:
    """Each set of two or more free, numeric columns over which the quantity could be spread."""
    sets: dict[str, list[int]] = {}
    for at, text in enumerate(evidence.grid.texts) if wanted.part_of else ():
        name = wanted.part_of(text) if wanted.part_of and at not in used else None
        if name is not None and _could_be_part(evidence, wanted, at):
            sets.setdefault(name, []).append(at)
    if not wanted.adds_parts and len(bare := sets.get("", [])) > 1:
        return [bare]  # headings that are years alone, beside such as "2010 SE"
    found = [positions for positions in sets.values() if len(positions) > 1]
    return _by_measure(evidence, found[0]) if wanted.has_any_heading and found else found


def _by_measure(evidence: Evidence, positions: list[int]) -> list[list[int]]:
    """Of two rows of headings, the one with fewer names has the measures, and the other sites."""
    tiers = {at: tier for at in positions if len(tier := evidence.grid.tiers[at]) > 1}
    level = min((-1, 0), key=lambda level: len({tier[level] for tier in tiers.values()}))
    measures: dict[str, list[int]] = {}
    for at, tier in tiers.items():
        measures.setdefault(tier[level], []).append(at)
    return [each for each in measures.values() if len(each) > 1] or [positions]


def _exceeds_the_rest(evidence: Evidence, at: int, others: list[int]) -> bool:
    rows = zip(evidence.numbers(at), *map(evidence.numbers, others), strict=True)
    return all(own >= sum(filter(None, rest)) for own, *rest in rows if own is not None)


def _why_no_site(evidence: Evidence, at: int, others: list[int]) -> str:
    words = evidence.headings[at].words
    if evidence.is_empty(at):
        return "it is empty"
    if evidence.counts_rows(at) or (at == 0 and not words):
        return "it numbers the rows"
    if evidence.holds_years(at) and len(evidence.sample(at)) == len(evidence.grid.numbers):
        values = [value for value in evidence.numbers(at) if value]
        if max(values) - min(values) < len(values):
            return "it holds years"
    if words and words <= _SUMMARIES:
        return "it is headed as a summary"
    if "total" in words and others and _exceeds_the_rest(evidence, at, others):
        return "it is headed as a total, and exceeds the others together"
    for other in others:
        own = evidence.headings[other].words
        if words & DERIVED and words - DERIVED and own > words - DERIVED and not own & DERIVED:
            return f"it describes {quoted(evidence.names[other])}"
        if own and own < words and words - own <= DERIVED - {"lower", "upper"}:
            return f"it describes {quoted(evidence.names[other])}"
    return ""


def _worked_out(evidence: Evidence, positions: list[int]) -> dict[int, str]:
    """The columns that are the sum or the mean of the others."""
    if len(positions) < 3:
        return {}
    rows = [
        [v for v in row if v is not None]
        for row in zip(*map(evidence.numbers, positions), strict=True)
    ]
    totals = [(sum(row), len(row)) for row in rows]
    for at in positions:
        own = evidence.numbers(at)
        rest = [
            (total - (value or 0), n - 1) for value, (total, n) in zip(own, totals, strict=True)
        ]
        for noun, values in (
            ("sum", [total for total, _ in rest]),
            ("mean", [total / max(1, n) for total, n in rest]),
        ):
            if len(set(own)) > 2 and agreement(own, values, 0.005, least=4) > 0.9:
                return {at: f"it is the {noun} of the others"}
    return {}


def sites_among(
    evidence: Evidence, wanted: Wanted, positions: list[int], used: Collection[int]
) -> tuple[list[int], Doubt]:
    """Any heading could name a site, so the columns taken for sites are always in doubt."""
    reasons = {
        at: reason
        for at in positions
        if (reason := _why_no_site(evidence, at, [p for p in positions[:100] if p != at]))
    }
    reasons |= _worked_out(evidence, [at for at in positions if at not in reasons])
    sites = [at for at in positions if at not in reasons]
    for at in evidence.positions:
        if at not in positions and at not in used and evidence.sample(at):
            reasons[at] = "it is another measure" if evidence.is_numeric(at) else "it holds text"
    names = [evidence.names[at] for at in sites]
    left_out = [f"{quoted(evidence.names[at])} was left out, as {r}." for at, r in reasons.items()]
    text = " ".join([f"Each of these was taken for a site: {listed(names, 20)}.", *left_out[:10]])
    return sites, Doubt(text, f"column_{wanted.name}", [" + ".join(names)])
