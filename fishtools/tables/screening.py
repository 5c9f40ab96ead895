"""Rows that read well but are not data: totals, and other rows among the years."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from .numbers import quoted
from .sheets import TableError, text_of
from .wanted import Layout

_TOTAL = re.compile(r"(.* |sub|grand)?totals?\b.*", re.IGNORECASE)
# Whole titles only: these words also begin the names of fish, runs and streams.
_SUMMARY = re.compile(
    r"(tot|sum|σ|summe|gesamt|mean|average|avg|median|sd|min|max|overall|pooled|combined"
    r"|all( years| groups)?)[.:]?",
    re.IGNORECASE,
)
_DATE = re.compile(r"\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}\b")
NOT_A_YEAR = "the year is not known"
SUM_OF_ROWS = "the sum of the rows above"


def is_total(title: str) -> bool:
    return bool(_TOTAL.match(title.strip()[:100]))


def is_summary(title: str) -> bool:
    return bool(_SUMMARY.fullmatch(title.strip()))


def is_year(text: str) -> bool:
    return len(text) == 4 and text.isdecimal() and "1700" < text < "2200"


def refuse_dates(labels: Iterable[str]) -> None:
    if dates := [label for label in labels if _DATE.match(label)]:
        raise TableError(
            f"The column of years holds dates, such as {quoted(dates[0])}. Give a column with "
            "the year alone, as a number."
        )


def _not_years(labels: Sequence[str]) -> list[int]:
    """Where most labels are years, the rows whose label is something else."""
    counts = Counter(labels)
    refuse_dates(counts)
    years = sum(count for label, count in counts.items() if is_year(label))
    if 2 * years < len(labels):
        return []
    return [row for row, label in enumerate(labels) if not is_year(label)]


def _ends_in_a_sum(counts: Sequence[Sequence[float]]) -> bool:
    if not any(len(column) > 2 and column[-1] for column in counts):
        return False
    return all(math.isclose(sum(column[:-1]), column[-1]) for column in counts)


def screen(layout: Layout, columns: Mapping[str, list[Any]]) -> tuple[dict[int, str], bool]:
    """The rows to leave out, each with its reason, and whether the last kept one may be a total."""
    present = [wanted for wanted in layout.wanted if wanted.name in columns]
    labels = [columns[wanted.name] for wanted in present if wanted.kind == "label"]
    years = [columns[each.name] for each in present if each.is_year and each.kind == "label"]
    dropped = dict.fromkeys(_not_years(years[0]) if years else (), NOT_A_YEAR)
    counts = [columns[wanted.name] for wanted in present if wanted.kind == "count"]
    counts = [column for column in counts if None not in column]
    if any(wanted.required and wanted.meanings for wanted in present) or not _ends_in_a_sum(counts):
        return dropped, False
    last = len(counts[0]) - 1
    lacks_label = any(all(label[:-1]) and not label[-1] for label in labels)
    too_exact_for_chance = not labels and last > 2 and len(counts) > 1
    if last in dropped or lacks_label or too_exact_for_chance:
        return dropped | {last: SUM_OF_ROWS}, False
    return dropped, True


def check_unique(layout: Layout, columns: Mapping[str, list[Any]]) -> None:
    if not layout.key or layout.key[0] not in columns:
        return
    keys = zip(*(columns[name] for name in layout.key if name in columns), strict=True)
    for (first, *_), count in Counter(keys).items():
        if count > 1 and first != "":
            noun = layout.key[0].rpartition("_")[2]
            whose = " and ".join(f"one {name}" for name in ("stock", *layout.key[1:]))
            raise TableError(
                f"The {noun} {text_of(first)} appears twice. Give one row for each {noun}, of "
                f"{whose}."
            )
