"""Files of tagged fish: counts by site, capture histories, or a column for each site."""

import re
from collections.abc import Callable, Sequence
from dataclasses import asdict, replace
from functools import partial
from typing import Any

from calculators.common import counting, groups
from fishtools.stats.reach_survival.counts import Counts
from fishtools.tables import Layout, Table, TableError, Wanted, Words
from fishtools.tables.cells import readings
from fishtools.tables.numbers import counted, quoted
from fishtools.tables.wanted import COUNT, squashed, words_of
from fishtools.web.uploads.sources import Reduced, Source

from . import histories, removals

_GROUP = replace(
    groups.group_column("treatment", "release group", "study", "study id", "group id", "cohort"),
    required=False,
)
_HISTORY = Wanted(
    "history",
    "Capture history",
    "label",
    Words(
        ("ch", "cap hist", "caphist", "detection history", "encounter history", "eh"),
        clues=("history histories hist ch",),
        against="life",
    ),
    may_be_blank=True,  # so that it is refused, and not left out: it may be a fish never seen
    has_form=histories.looks_like_history,
)
_FISH = counting.fish_in_row("total")
_FISH = replace(_FISH, words=replace(_FISH.words, usual=(*_FISH.words.usual, "group 1")))
_CONTROL_FISH = Wanted(
    "control_count",
    "Number of control fish",
    "count",
    Words(clues=("group", "2 3 4 5 6 7 8 9"), against="1"),
    required=False,
)
_COUNT_HEADINGS = set(map(squashed, (_FISH.name, _FISH.label, *_FISH.words.usual)))
_SITES = Wanted(
    "value",
    "A site",
    "count",
    may_be_blank=True,
    part_of=lambda heading: None if squashed(heading) in _COUNT_HEADINGS else "",
    adds_parts=False,
    has_form=lambda text: not {0, 1, 2}.isdisjoint(readings(text[:50]).values()),
)
_EVENT_HEADING = re.compile(r"(event|obs)(site|type|date|time)|antenna|(first|last)(obs|time)")
_SIMULATED = {"111": 21, "110": 17, "101": 14, "100": 22, "011": 19, "010": 16, "001": 12}
_SIMULATED |= {"200": 9, "000": 70}


def _refusal(headings: Sequence[str]) -> str:
    names = list(map(squashed, headings))
    if (
        any("tag" in words_of(heading) for heading in headings)
        and any(map(_EVENT_HEADING.match, names))
        and not any(name == "ch" or "hist" in name for name in names)
    ):
        return (
            "This is a raw list of detections, as PTAGIS exports. It does not say which fish were "
            "barged or kept, and without that, survival comes out wrong. First make it one row "
            "for each fish released, seen again or not, with a history such as 1012: 1 for the "
            "release, then for each site in downstream order 1 if seen, 0 if not, or 2 if removed."
        )
    return ""


def _two_groups(table: Table) -> bool:
    return len(set(table.columns.get("group", ()))) > 1


def _fish_by_group(table: Table) -> list[list[histories.Fish]]:
    """For each group, its fish in every row."""
    removed, has_control = removals.Removals(table), _CONTROL_FISH.name in table.columns
    if has_control and removed.are_counts:
        raise TableError(
            f"{removed.heading} cannot count the removed fish of two groups. Give those fish rows "
            "of their own, with a 2 where they were removed."
        )
    fish = removed.fish_under(COUNT)
    table.doubts += removed.doubts
    if has_control:
        if _two_groups(table):
            raise TableError("Use either a column of groups or a count of control fish, not both.")
        heading = quoted(table.headings[_CONTROL_FISH.name])
        table.doubts.append(
            f"{heading} was taken to count the fish of a second group, the control."
        )
        return [fish, removed.fish_under(_CONTROL_FISH.name)]
    if not _two_groups(table):
        return [fish]
    rows = list(zip(fish, table.columns["group"], strict=True))
    return [[n if own == group else (0, 0) for n, own in rows] for group in _GROUP.meaning_choices]


def _as_inputs(found: Sequence[Counts]) -> Reduced:
    reduced = Reduced({})
    for prefix, counts in zip(("", "control_"), found, strict=False):
        if not counts.released:
            raise TableError(f"The {'control' if prefix else 'first'} group has no fish.")
        inputs = asdict(counts) | ({} if any(counts.removed) else {"removed": None})
        reduced.inputs |= {prefix + name: value for name, value in inputs.items()}
        if counts.here_or_later(0) == counts.released:
            reduced.warnings[:] = [
                "Every fish of a group was seen after its release. If the file leaves out those "
                "that never were, survival is far too high: enter the true number released."
            ]
    released = " and ".join(f"{counts.released:,}" for counts in found)
    removed = int(sum(sum(counts.removed) for counts in found))
    sites = counted(len(found[0].detected), "site")
    reduced.account = f"{released} fish released, {sites}, {removed:,} listed as removed"
    return reduced


def _from_fish(read: Callable[[Table], list[str]], rival: str, table: Table) -> Reduced:
    """`rival` is the layout in which the first digit is a site, unless that is this one."""
    texts, names = read(table), list(table.parts(_SITES.name))
    if rival and histories.starts_with_release(table, texts):
        first = quoted(names[0]) if names else "The first digit"
        doubt = f"{first} is 1 for every fish, so it was taken for the release and not for a site."
        table.doubts.append(doubt)
        table.rival_layouts[doubt] = [table.layout.name, rival]
        texts, names = [text[1:] for text in texts], names[1:]
    if len({file for file, _ in table.places}) > 1 and not _two_groups(table):
        table.doubts.append(
            "The files were added together as one release. To compare two, give them a column "
            "of groups."
        )
    reduced = _as_inputs([histories.counts_of(table, texts, n) for n in _fish_by_group(table)])
    reduced.inputs["site_name"] = [name[:60] for name in names] or None
    reduced.inputs |= groups.names_in(table) if _two_groups(table) else {}
    return reduced


def _counts_in(table: Table) -> dict[str, Any]:
    inputs: dict[str, Any] = {
        name: column
        for name, column in table.columns.items()
        if ":" not in name and name != "group" and set(column) - {None, ""}
    }
    for name in {"released", "control_released"} & inputs.keys():
        first, *others = dict.fromkeys(cell for cell in inputs[name] if cell is not None)
        if others:
            raise histories.fault(
                table,
                inputs[name].index(others[0]),
                f"{quoted(table.headings[name])} is {others[0]:g}, after {first:g} above. It "
                "must be the one number of fish released above the first site.",
            )
        inputs[name] = first
    for name in {"removed", "control_removed"} & inputs.keys():
        inputs[name] = [cell or 0 for cell in inputs[name]]
    return inputs


def _from_counts(table: Table) -> Reduced:
    parts = [table.where("group", g) for g in _GROUP.meaning_choices] if _two_groups(table) else []
    inputs, *control = map(_counts_in, parts or [table])
    if control:
        if any(name.startswith("control_") for name in (*inputs, *control[0])):
            raise TableError("Use either a column of groups or the control’s columns, not both.")
        if control[0].pop("site_name", None) != inputs.get("site_name"):
            raise TableError("The two groups must have the same sites, in the same order.")
        inputs |= {f"control_{name}": value for name, value in control[0].items()}
        inputs |= groups.names_in(table)
    reduced = Reduced(inputs, account=counted(len(inputs["detected"]), "site"))
    if "released" not in inputs:
        reduced.account += "; the number released is not from the file"
    return reduced


def _template(in_columns: bool, release: str) -> list[Sequence[object]]:
    sites = ["Release"] * len(release) + ["Dam 1", "Dam 2", "Dam 3"] if in_columns else ["ch"]
    return [
        (*sites, "count", "note"),
        *(
            (*(release + history if in_columns else [release + history]), fish, "simulated")
            for history, fish in _SIMULATED.items()
        ),
    ]


def _fish_sources(name: str, what: str, wanted: Sequence[Wanted]) -> list[Source]:
    """The usual layout looks for the release, and its twin takes every digit for a site."""
    in_columns = _SITES in wanted
    read = histories.from_columns if in_columns else histories.from_text
    layout = Layout(
        name,
        what,
        wanted,
        asks_for_stock=True,
        needs_every_row=True,
        follows_fish=True,
        refusal=_refusal,
    )
    twin = replace(layout, name=f"{name}_no_release", description=f"{what}, without the release")
    return [
        Source(layout, partial(_from_fish, read, twin.name), _template(in_columns, "1")),
        Source(twin, partial(_from_fish, read, ""), _template(in_columns, "")),
    ]


def sources(plain: Source, released: Sequence[Wanted], example: int) -> list[Source]:
    """`plain` has the calculator’s own columns, and `example` is its template’s fish released."""
    totals = [
        replace(each, required=False, may_be_blank=True, spans_rows=True) for each in released
    ]
    counts = replace(
        plain.layout,
        wanted=[*plain.layout.wanted, *totals, _GROUP],
        key=("site_name", "group"),
        needs_every_row=True,
    )
    headings, *rows = plain.template
    template = [(*headings, "released"), *((*row, example) for row in rows)]
    return [
        Source(counts, _from_counts, template),
        *_fish_sources(
            "histories",
            "capture histories",
            [_HISTORY, _FISH, _CONTROL_FISH, _GROUP, removals.COLUMN],
        ),
        *_fish_sources(
            "sites", "a column of 0 or 1 for each site", [_GROUP, removals.COLUMN, _SITES, _FISH]
        ),
    ]
