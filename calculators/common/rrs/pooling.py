"""Which parents belong in one row of the table, and whether any is there twice."""

from collections import defaultdict

from fishtools.tables import Table, TableError
from fishtools.tables.numbers import quoted
from fishtools.web.uploads.sources import Reduced

_MOST_NAMED = 6


def _column(table: Table, name: str) -> list[str]:
    return [cell or "" for cell in table.columns.get(name) or [""] * len(table.places)]


def repeated_fish(table: Table) -> list[str]:
    """Refuses a fish that is listed twice. IDs that merely start again get a warning."""
    rows = list(zip(table.columns["origin"], table.columns["offspring"], strict=True))
    first: dict[tuple[str, str, str], int] = {}
    repeats = []
    keys = zip(*(_column(table, name) for name in ("id", "brood_year", "stream")), strict=True)
    has_years = "brood_year" in table.columns
    for row, (fish, year, stream) in enumerate(keys):
        key = fish, year if has_years else table.places[row][0], stream
        if fish and first.setdefault(key, row) != row:
            repeats.append((first[key], row))
    if not repeats:
        return []
    fish, alike = table.columns["id"][repeats[0][0]], sum(rows[a] == rows[b] for a, b in repeats)
    places = " and ".join("{}, row {:,}".format(*table.places[row]) for row in repeats[0])
    if len(repeats) <= max(1, len(rows) / 5) or alike > 0.9 * len(repeats):
        raise TableError(
            f"The fish {quoted(fish)} is listed twice ({places}), so it would count twice. Give "
            "one row for each parent. If these are different fish, check the columns first and "
            "choose no column of IDs."
        )
    return [
        f"{len(repeats):,} IDs are used twice with other values, such as {quoted(fish)} "
        f"({places}). They were assumed to be different fish."
    ]


def row_labels(table: Table, reduced: Reduced) -> list[str]:
    """The row of the calculator's table for each parent. Adds what it did to the notes.

    Pooling streams that differ in both productivity and share of hatchery fish would make an
    RRS out of nothing, so files and streams that each compare the origins stay apart.
    """
    files = [file for file, _ in table.places]
    if "brood_year" not in table.columns:
        reduced.notes.append(
            "There is no column of years, so each file was assumed to be one year."
        )
    years = table.columns.get("brood_year") or files
    units = list(zip(files, _column(table, "stream"), strict=True))
    origins: dict[str, dict[tuple[str, str], set[str]]] = defaultdict(lambda: defaultdict(set))
    for year, unit, origin in zip(years, units, table.columns["origin"], strict=True):
        origins[year][unit].add(origin)

    labels: dict[tuple[str, tuple[str, str]], str] = {}
    apart: dict[str, None] = {}
    pooled: dict[str, None] = {}
    for year, found in origins.items():
        by_stream = len({stream for _, stream in found}) == len(found)
        names = {(f, s): s if by_stream and s else f"{f} {s}".strip() for f, s in found}
        if sum(len(each) > 1 for each in found.values()) > 1:
            apart |= dict.fromkeys(names.values())
            labels |= {(year, unit): f"{year[-20:]} {name[-49:]}" for unit, name in names.items()}
        elif len(found) > 1:
            pooled |= dict.fromkeys(names.values())
    if apart:
        reduced.warnings.append(
            f"Kept as separate rows, because each has both origins in one year: {_listed(apart)}. "
            "The test among years and the long run count each row as a year."
        )
    if pooled:
        reduced.warnings.append(
            f"Pooled within each year, because they do not each have both origins: "
            f"{_listed(pooled)}. If they are different streams, the result mixes stream and origin."
        )
    return [labels.get(key, key[0]) for key in zip(years, units, strict=True)]


def _listed(names: dict[str, None]) -> str:
    named = ", ".join(list(names)[:_MOST_NAMED])
    return f"{named} and more" if len(names) > _MOST_NAMED else named
