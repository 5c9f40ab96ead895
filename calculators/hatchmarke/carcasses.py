"""Files with one row for each carcass, counted by year."""

from collections import Counter
from dataclasses import replace

from calculators.common.origins import ORIGIN
from fishtools.tables import Layout, Table, Wanted, Words
from fishtools.web.uploads.sources import Reduced, Source

BY_ORIGIN = (
    "Hatchery-origin fish were counted as marked. If every origin is sure, the rate is 100%."
)
_MARKED = "y yes 1 true t ad adclip adclipped clip clipped marked mark m c adcwt lv rv"
_UNMARKED = "n no 0 false f um unm unmarked unclipped noclip nomark intact nm nc"
_CLIP = Wanted(
    "clip",
    "Clip",
    "category",
    Words(
        ("clipped", "marked", "mark", "ad clip", "fin clip", "adipose clip", "ad clipped"),
        clues=("clip clipped mark marked",),
        against="otolith cwt tag intact present",
    ),
    meanings=dict.fromkeys(_MARKED.split(), "marked")
    | dict.fromkeys(_UNMARKED.split(), "unmarked"),
)


def _counted(table: Table) -> Reduced:
    kinds = table.columns.get("clip") or table.columns["origin"]
    years = table.columns.get("year") or [file for file, _ in table.places]
    sampled = Counter(years)
    marked = Counter(
        y for y, kind in zip(years, kinds, strict=True) if kind in ("marked", "hatchery")
    )
    order = sorted(sampled)
    reduced = Reduced(
        {"sampled": [sampled[y] for y in order], "marked": [marked[y] for y in order]}
    )
    if "year" in table.columns or len(order) > 1:
        reduced.inputs["year"] = order
    if "year" not in table.columns:
        reduced.notes.append(
            "There is no column of years, so each file was assumed to be one year."
        )
    if "origin" in table.columns:
        reduced.notes.append(BY_ORIGIN)
    return reduced


def sources(year: Wanted) -> list[Source]:
    return [
        Source(
            Layout(
                f"{wanted.name}s",
                f"one row for each carcass with its {wanted.name}",
                [wanted, replace(year, may_be_blank=False)],
                ruled_out_by=("count", "n", "total", "carcasses", "frequency"),
                asks_for_stock=True,
            ),
            _counted,
            [("carcass", "year", wanted.name)]
            + [(f"simulated {number}", 2020, values[number % 5 == 0]) for number in range(1, 21)],
        )
        for wanted, values in ((ORIGIN, "WH"), (_CLIP, "NY"))
    ]
