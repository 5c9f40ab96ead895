"""Files of carcasses: yearly counts, or one row for each fish."""

from collections import defaultdict
from dataclasses import replace

from calculators.common import counting
from calculators.common.origins import ORIGIN
from fishtools.tables import Layout, Table, Wanted, Words
from fishtools.tables.numbers import counted
from fishtools.tables.wanted import squashed, words_of
from fishtools.web.uploads.sources import Reduced, Source

BY_ORIGIN = (
    "Hatchery-origin fish were counted as marked. If every origin is sure, the rate is 100%."
)
_YES, _NO = "y yes 1 true t", "n no 0 false f"
_MARKED = f"{_YES} ad adclip adclipped clip clipped marked mark m c adcwt lv rv"
_UNMARKED = f"{_NO} um unm unmarked unclipped noclip nomark intact nm nc"


def _meaning_under(heading: str, code: str) -> str | None:
    """A fin that is present is no mark, though a clip that is present is one."""
    words, code = set(words_of(heading)), squashed(code)
    is_of_fin = words & {"adipose", "ad", "fin"} and not words & {"clip", "clipped", "mark"}
    is_reversed = words & {"intact", "unclipped", "unmarked"} or (is_of_fin and "present" in words)
    if code in ("present", "absent"):
        return "marked" if (code == "absent") == bool(is_of_fin) else "unmarked"
    if is_reversed and code in f"{_YES} {_NO}".split():
        return "unmarked" if code in _YES.split() else "marked"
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
    meanings=dict.fromkeys(_MARKED.split(), "marked")
    | dict.fromkeys(_UNMARKED.split(), "unmarked"),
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
    columns = {name: column for name, column in table.columns.items() if ":" not in name}
    if unmarked := columns.pop("unmarked", None):
        columns["sampled"] = list(map(sum, zip(columns["marked"], unmarked, strict=True)))
    reduced = Reduced(columns)
    for name in ("sampled", "marked"):
        columns[name] = counting.whole(columns[name], reduced)
    return _account(reduced, "marked", "not")


def _from_fish(table: Table) -> Reduced:
    kinds = table.columns.get("clip") or table.columns["origin"]
    years = table.columns.get("year") or [file for file, _ in table.places]
    sampled: dict[str, float] = defaultdict(float)
    marked: dict[str, float] = defaultdict(float)
    for year, kind, fish in zip(years, kinds, counting.weights(table), strict=True):
        sampled[year] += fish
        marked[year] += fish if kind in ("marked", "hatchery") else 0
    order, reduced = sorted(sampled), Reduced({})
    if (empty := [year for year in order if not sampled[year]]) and empty != order:
        table.without(
            (row for row, year in enumerate(years) if year in empty), "its year has no fish"
        )
        reduced.notes.append(f"Left out, with no fish: {', '.join(empty)}.")
        order = [year for year in order if sampled[year]]
    for name, totals in (("sampled", sampled), ("marked", marked)):
        reduced.inputs[name] = counting.whole((totals[year] for year in order), reduced)
    if "year" in table.columns or len(order) > 1:
        reduced.inputs["year"] = order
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
