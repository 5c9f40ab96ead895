"""Files with one row for each parent, reduced to the yearly counts that RRS needs."""

from collections import defaultdict
from dataclasses import replace
from functools import partial
from itertools import chain

from calculators.common import counting
from calculators.common.origins import ORIGIN
from calculators.common.years import YEAR_WORDS
from fishtools.stats.core.domains import COUNT
from fishtools.stats.reproductive_success import families
from fishtools.tables import Layout, Table, TableError, Wanted, Words
from fishtools.tables.numbers import counted, quoted
from fishtools.web.uploads.sources import Reduced, Source

from . import pedigrees, pooling
from .fields import SEX_COLUMN

_MOST_PARENTS = 1_000_000
_OFFSPRING = "offspring offspr progeny rs lrs tlf fitness recruits juveniles fry smolts returns"

LAYOUT = Layout(
    "parents",
    "one row for each parent",
    [
        ORIGIN,
        Wanted(
            "offspring",
            "Offspring",
            "count",
            Words(
                ("rs", "progeny", "n offspring", "total offspring", "reproductive success"),
                ("n", "count", "noff", "off", "assigned"),
                (_OFFSPRING,),
            ),
        ),
        SEX_COLUMN,
        # The year in which the parent came back and spawned is its offspring's brood year.
        Wanted(
            "brood_year",
            "Brood year",
            "label",
            YEAR_WORDS,
            own_names=("spawn year", "spawning year", "return year", "run year"),
            required=False,
        ),
        Wanted(
            "id",
            "Fish ID",
            "label",
            Words(
                ("parent", "parent id", "individual", "sample", "sample name", "pit tag", "fish"),
                ("name", "tag", "indiv", "ind"),
                ("id",),
                against="mark otolith tray site stream family mother father dam sire stock year",
            ),
            required=False,
            may_be_blank=True,
            is_incidental=True,
        ),
        Wanted(
            "stream",
            "Stream",
            "label",
            Words(
                (
                    "creek",
                    "river",
                    "population",
                    "pop",
                    "site",
                    "tributary",
                    "watershed",
                    "stream name",
                )
            ),
            required=False,
            may_be_blank=True,
            is_incidental=True,
        ),
        counting.fish_in_row("parents spawners"),
    ],
    kept_apart=(SEX_COLUMN,),
)
_TEMPLATE = [
    ("parent", "brood_year", "sex", "origin", "offspring"),
    *(
        (f"simulated {number}", 2020, "F", "W" if number <= 6 else "H", offspring)
        for number, offspring in enumerate((0, 4, 1, 5, 3, 5, 2, 0, 3, 3, 1, 3), 1)
    ),
]


def _offspring_by_group(table: Table, rows: list[str]) -> dict[tuple[str, str], list[int]]:
    groups: dict[tuple[str, str], list[int]] = defaultdict(list)
    for name in filter(table.columns.__contains__, ("offspring", "count")):
        for value in dict.fromkeys(table.columns[name]):
            if requirement := COUNT.unmet(value):
                file, row = table.places[table.columns[name].index(value)]
                heading = quoted(table.headings[name])
                raise TableError(
                    f"{file}: In row {row:,}, {heading} must be {requirement}, not {value:g}."
                )
    if not 0 < sum(weights := counting.weights(table)) <= _MOST_PARENTS:
        raise TableError(f"The rows must stand for 1 to {_MOST_PARENTS:,} parents.")
    columns = rows, table.columns["origin"], table.columns["offspring"], weights
    for label, origin, offspring, parents in zip(*columns, strict=True):
        if parents:
            groups[label, origin] += [int(offspring)] * int(parents)
    if len(groups) == len(rows):
        raise TableError(
            "Each year and origin has a single row, so these look like totals, not parents. Give "
            "one row for each parent, or type the totals into the form."
        )
    return groups


def _warnings(table: Table, groups: dict[tuple[str, str], list[int]]) -> list[str]:
    warnings = []
    for origin in ("wild", "hatchery"):
        offspring = [n for (_, each), counts in groups.items() if each == origin for n in counts]
        warnings += families.dominance_warning(offspring, f"{origin} parents")
    if 0 not in table.columns["offspring"]:
        warnings.append(
            "Every parent has offspring. If parents with none were left out or left blank, the "
            "result is biased: they belong in the file, with 0."
        )
    if "sex" not in table.columns:
        warnings.append("There is no column of sexes, so all parents were assumed to be one sex.")
    return warnings


def by_year(table: Table) -> Reduced:
    reduced = Reduced({}, warnings=pooling.repeated_fish(table))
    groups = _offspring_by_group(table, pooling.row_labels(table, reduced))
    years = sorted({year for year, _ in groups})
    reduced.warnings += _warnings(table, groups)
    if "brood_year" in table.columns or len(years) > 1:
        reduced.inputs["brood_year"] = years
    for origin in ("wild", "hatchery"):
        yearly = [groups.get((year, origin), []) for year in years]
        reduced.inputs[f"{origin}_parents"] = list(map(len, yearly))
        reduced.inputs[f"{origin}_progeny"] = list(map(sum, yearly))
        sds = [float(f"{families.offspring_sd(offspring):.6g}") for offspring in yearly]
        reduced.inputs[f"{origin}_offspring_sd"] = sds
        reduced.tallies[origin] = families.parents_by_size(chain(*yearly))
    wild, hatchery = (sum(reduced.inputs[f"{origin}_parents"]) for origin in ("wild", "hatchery"))
    reduced.account = f"{counted(wild + hatchery, 'parent')}: {wild:,} wild, {hatchery:,} hatchery"
    family_cv = families.family_cv(groups.values())
    reduced.inputs["family_cv"] = family_cv and float(f"{family_cv:.8g}")
    return reduced


def single_year(reduced: Reduced) -> Reduced:
    """Yearly counts as the single numbers that `rrse` takes."""
    years = reduced.inputs.pop("brood_year", ())
    if (count := len(reduced.inputs["wild_parents"])) > 1:
        named = f" ({', '.join(years[:12])})" if any(years) else ""
        raise TableError(
            f"There are {count} brood years{named}, and this calculator takes one. Use the "
            "calculator for several years (rrs2e), or keep only one year: tick “Let me check the "
            "columns first”, or in the API give only=Heading=Value."
        )
    reduced.inputs = {n: v[0] if isinstance(v, list) else v for n, v in reduced.inputs.items()}
    return reduced


SEVERAL_YEARS = Source(
    LAYOUT, by_year, _TEMPLATE, pedigrees.pairing(LAYOUT), partial(pedigrees.join, LAYOUT)
)
ONE_YEAR = replace(SEVERAL_YEARS, reduce=lambda table: single_year(by_year(table)))
