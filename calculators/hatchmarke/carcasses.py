"""Files of carcasses: yearly counts, or one row for each fish."""

from collections import defaultdict
from dataclasses import replace

from calculators.common import counting
from calculators.common.origins import ORIGIN
from fishtools.tables import Layout, Table, TableError, Wanted, Words
from fishtools.tables.cells import NO, YES
from fishtools.tables.numbers import counted
from fishtools.tables.wanted import squashed, words_of
from fishtools.web.uploads.sources import Reduced, Source

BY_ORIGIN = (
    "Hatchery-origin fish were counted as marked. If every origin is sure, the rate is 100%."
)
_MARKED = "ad adclip adclipped clip clipped marked mark m c adcwt lv rv"
_UNMARKED = "um unm unmarked unclipped noclip nomark intact nm nc"


def _meaning_under(heading: str, code: str) -> str | None:
    """A fin that is present is no mark, though a clip that is present is one."""
    words, code = set(words_of(heading)), squashed(code)
    is_of_fin = words & {"adipose", "ad", "fin"} and not words & {"clip", "clipped", "mark"}
    is_reversed = words & {"intact", "unclipped", "unmarked"} or (is_of_fin and "present" in words)
    if code in ("present", "absent"):
        return "marked" if (code == "absent") == bool(is_of_fin) else "unmarked"
    if is_reversed and code in (*YES, *NO):
        return "unmarked" if code in YES else "marked"
    return None


_CLIP = Wanted(
    "clip",
    "Clip",
    "category",
    Words(
        ("clipped", "marked", "mark", "ad clip", "fin clip", "adipose clip", "ad clipped"),
        ("adipose", "adipose fin", "ad"),
        clues=("clip clips clipped mark marks marked",),
        against="otolith cwt tag intact present sex",
        harmless="ad adipose fin",
    ),
    meanings=dict.fromkeys((*YES, *_MARKED.split()), "marked")
    | dict.fromkeys((*NO, *_UNMARKED.split()), "unmarked"),
    meaning_under=_meaning_under,
    clashes=(("m", "f"), ("1", "2")),
)
_UNMARKED_COUNT = Wanted(
    "unmarked",
    "Unmarked",
    "count",
    Words(
        ("unclipped", "not clipped", "not marked"),
        clues=("unmarked unclipped",),
        harmless="carcasses",
    ),
)


def _account(reduced: Reduced, marked_as: str, others_as: str) -> Reduced:
    sampled, marked = (int(sum(reduced.inputs[name])) for name in ("sampled", "marked"))
    carcasses = counted(sampled, "carcass", "carcasses")
    reduced.account = f"{carcasses}: {marked:,} {marked_as}, {sampled - marked:,} {others_as}"
    return reduced


def _from_counts(table: Table) -> Reduced:
    reduced = Reduced({})
    if "unmarked" in table.columns:
        pairs = zip(table.columns["marked"], table.columns["unmarked"], strict=True)
        table.columns["sampled"] = [None if None in pair else sum(pair) for pair in pairs]
    counts = list(zip(table.columns["sampled"], table.columns["marked"], strict=True))
    empty = [row for row, pair in enumerate(counts) if None in pair or not any(pair)]
    if len(empty) == len(counts):
        raise TableError("No year has any carcasses.")
    if empty:
        labels = table.columns.get("year") or [f"row {row}" for _, row in table.places]
        reduced.notes.append(f"Left out, with no carcasses: {', '.join(labels[r] for r in empty)}.")
        table = table.without(empty, "its year has no carcasses")
    reduced.inputs = {n: c for n, c in table.columns.items() if ":" not in n and n != "unmarked"}
    for name in ("sampled", "marked"):
        reduced.inputs[name] = counting.whole(table.columns[name], reduced)
    return _account(reduced, "marked", "not")


def _from_fish(table: Table) -> Reduced:
    kinds = table.columns.get("clip") or table.columns["origin"]
    years = table.columns.get("year") or [file for file, _ in table.places]
    fish, rows = counting.weights(table), defaultdict(list)
    for row, year in enumerate(years):
        rows[year].append(row)
    groups = [rows[year] for year in sorted(rows)]
    yearly = table.merged(groups)
    yearly.columns = {
        "sampled": [sum(fish[row] for row in each) for each in groups],
        "marked": [
            sum(fish[r] for r in each if kinds[r] in ("marked", "hatchery")) for each in groups
        ],
    }
    if "year" in table.columns or len(groups) > 1:
        yearly.columns["year"] = sorted(rows)
    reduced = _from_counts(yearly)
    if "count" not in table.columns and len(set(zip(years, kinds, strict=True))) == len(years) > 1:
        reduced.warnings.append(
            "Each year has at most one fish of each kind. If the rows are totals, choose the "
            "column that has their number of fish."
        )
    if "year" not in table.columns:
        reduced.notes.append(
            "There is no column of years, so each file was assumed to be one year."
        )
    if "clip" in table.columns:
        return _account(reduced, "clipped", "not")
    reduced.notes.append(BY_ORIGIN)
    return _account(reduced, "hatchery", "wild")


def sources(plain: Source) -> list[Source]:
    """`plain` is the source for a file with the calculator's own columns."""
    year, _, marked, *rest = plain.layout.wanted
    side_by_side = replace(
        plain.layout,
        name="marks",
        description="one row for each year, with marked and unmarked counts",
        wanted=[year, marked, _UNMARKED_COUNT, *rest],
    )
    counts = [("year", "marked", "unmarked", "note"), (2020, 4, 16, "simulated")]
    lists = [
        Source(
            Layout(
                f"{wanted.name}s",
                f"one row for each carcass with its {wanted.name}",
                [
                    wanted,
                    replace(year, may_be_blank=False),
                    counting.fish_in_row("carcasses total"),
                ],
                asks_for_stock=True,
            ),
            _from_fish,
            [("carcass", "year", wanted.name)]
            + [(f"simulated {number}", 2020, values[number % 5 == 0]) for number in range(1, 21)],
        )
        for wanted, values in ((ORIGIN, "WH"), (_CLIP, "NY"))
    ]
    return [replace(plain, reduce=_from_counts), *lists, Source(side_by_side, _from_counts, counts)]
