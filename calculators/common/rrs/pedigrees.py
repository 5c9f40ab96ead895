"""A pedigree and its list of candidate parents, joined into one row for each parent."""

import re
from collections import Counter
from dataclasses import replace
from itertools import compress

from calculators.common import counting
from fishtools.tables import Layout, Pairing, Table, TableError, Wanted, Words
from fishtools.tables.numbers import counted, quoted, readings
from fishtools.tables.wanted import words_of

_ABOUT = "lod posterior loci mismatches sex origin year confidence probability prob n score typed"
_ADVICE = (
    "Keep one row for each offspring, with only the assignments that you accept, head the columns "
    "Mother and Father, and load it with the list of candidate parents."
)
_PARENTS = ("mother", "father")
# COLONY writes *1 and #1 for parents that it infers but that were never sampled.
_NOBODY = re.compile(r"[*#].*|0|unk(nown)?|unassigned|unsampled|missing|", re.IGNORECASE)


def _parent(name: str, place: int, words: str) -> Wanted:
    ordinal = ("first", "second")[place - 1]
    usual = [f"parent {place}", f"par {place}", f"{ordinal} parent", f"{ordinal} candidate"]
    usual += words.split()
    usual += [f"{each} id" for each in usual] + [f"inferred {each}" for each in usual]
    usual += [
        f"{f}{each}{b}"
        for each in words.split()
        for f, b in (("candidate ", ""), ("candidate ", " id"))
    ]
    return Wanted(
        name,
        f"{name.capitalize()} or parent {place}",
        "label",
        Words(tuple(usual), clues=(words,), against=_ABOUT),
        may_be_blank=True,
    )


_OFFSPRING = Wanted(
    "offspring",
    "Offspring ID",
    "label",
    Words(
        ("kid", "progeny", "progeny id", "id", "individual", "animal", "juvenile id"),
        ("fish id", "sample", "sample id"),
    ),
    required=False,
    may_be_blank=True,
    is_incidental=True,
)
_PROBABILITY = replace(
    _OFFSPRING, name="probability", label="Probability", words=Words(("posterior", "prob"))
)
_FAMILY_SIZE = counting.fish_in_row("offspring progeny")
_MOTHER = _parent("mother", 1, "mother dam mum mom ma")
_FATHER = _parent("father", 2, "father sire dad pa")


def pairing(parents: Layout) -> Pairing:
    """A pedigree may name only mothers, or only fathers."""
    records = [
        Layout(
            "pedigree",
            "one row for each offspring",
            [_OFFSPRING, one, replace(other, required=False), _PROBABILITY, _FAMILY_SIZE],
            is_one_stock=False,
            named_by=_OFFSPRING.name,
        )
        for one, other in ((_MOTHER, _FATHER), (_FATHER, _MOTHER))
    ]
    listed = [
        replace(wanted, required=True, is_incidental=False, may_be_blank=False)
        if wanted.name == "id"
        else wanted
        for wanted in parents.wanted
        if wanted.name not in ("offspring", "count")
    ]
    roster = replace(
        parents, name="candidates", description="one row for each candidate parent", wanted=listed
    )
    return Pairing(records, _PARENTS, roster)


def _refuse_candidates(pedigree: Table) -> None:
    headings = [pedigree.headings.get(name, "") for name in _PARENTS]
    if any("candidate" in words_of(heading) for heading in headings):
        raise TableError(
            f"{pedigree.places[0][0]} lists candidate parents, as Cervus does, not assignments. "
            + _ADVICE
        )


def _parents_by_row(pedigree: Table) -> list[set[str]]:
    columns = [pedigree.columns[name] for name in _PARENTS if name in pedigree.columns]
    return [set(row) for row in zip(*columns, strict=True)]


def _is_assigned(parents: set[str]) -> bool:
    return not all(map(_NOBODY.fullmatch, parents))


def _without_founders(pedigree: Table, listed: set[str], joined: Table) -> Table:
    """Some programs give the candidates rows too, with no parents."""
    young, parents = pedigree.columns.get("offspring", []), _parents_by_row(pedigree)
    rows = [row for row, fish in enumerate(young) if fish in listed]
    founders = {young[row] for row in rows}
    if any(_is_assigned(parents[row]) for row in rows) or all(map(founders.isdisjoint, parents)):
        return pedigree
    kept = pedigree.without(rows, "a candidate parent, not an offspring")
    joined.left_out |= kept.left_out
    joined.notes.append(f"The pedigree’s rows of {counted(len(rows), 'candidate')} were left out.")
    return kept


def _family_sizes(pedigree: Table) -> list[int]:
    sizes = counting.weights(pedigree)
    for size, (file, row) in zip(sizes, pedigree.places, strict=True):
        if size % 1:
            raise TableError(f"{file}: In row {row:,}, {size:g} is not a whole number of fish.")
    return list(map(int, sizes))


def _assignments(pedigree: Table, joined: Table) -> list[tuple[set[str], int]]:
    """Parents, with their number of offspring. Of an offspring's rows, the probable one counts."""
    rows = list(zip(_parents_by_row(pedigree), _family_sizes(pedigree), strict=True))
    young = pedigree.columns.get("offspring") or [""] * len(rows)
    rivals = {fish for fish, count in Counter(young).items() if fish and count > 1}
    texts = pedigree.columns.get("probability") or [""] * len(rows)
    chances = {text: min(readings(text or "").values(), default=None) for text in set(texts)}
    improbable = {text for text, chance in chances.items() if chance is not None and chance <= 0.5}
    if weak := sum(
        text in improbable and fish not in rivals and _is_assigned(parents)
        for fish, (parents, _), text in zip(young, rows, texts, strict=True)
    ):
        joined.doubts.append(
            f"{counted(weak, 'assignment has', 'assignments have')} a probability of a half or "
            "less, yet counted as true. Remove from the pedigree any that you do not accept."
        )
    if not rivals:
        return rows
    likely: dict[str, set[str]] = {}
    for fish, (row, _), text in zip(young, rows, texts, strict=True):
        if fish not in rivals:
            continue
        chance = chances[text]
        if chance is None or (chance > 0.5 and fish in likely):
            raise TableError(
                f"The offspring {quoted(fish)} is in the pedigree more than once, so it would "
                f"count twice. The file may list candidates, not assignments. {_ADVICE}"
            )
        likely |= {fish: row} if chance > 0.5 else {}
    joined.notes.append(
        f"{counted(len(rivals), 'offspring has', 'offspring have')} several rows. An offspring "
        "counts once, by its row with a probability over a half."
    )
    single = [row for fish, row in zip(young, rows, strict=True) if fish not in rivals]
    return single + [(likely.get(fish, set()), 1) for fish in rivals]


def _count_offspring(pedigree: Table, listed: set[str], joined: Table) -> Counter[str]:
    rows = _assignments(pedigree, joined)
    counts: Counter[str] = Counter()
    for parents, size in rows:
        for parent in parents:
            counts[parent] += size
    total = sum(size for _, size in rows)
    unassigned = sum(size for parents, size in rows if listed.isdisjoint(parents))
    strangers = [fish for fish in counts if fish not in listed and not _NOBODY.fullmatch(fish)]
    named = ", ".join(map(quoted, sorted(strangers)[:3]))
    unpadded = {fish.lstrip("0"): fish for fish in listed}
    if padded := [fish for fish in strangers if fish.lstrip("0") in unpadded]:
        raise TableError(
            f"{counted(len(padded), 'parent ID differs', 'parent IDs differ')} from the list only "
            f"in leading zeros, which spreadsheets drop: {quoted(padded[0])} in the pedigree is "
            f"{quoted(unpadded[padded[0].lstrip('0')])} in the list. Write them alike."
        )
    if unassigned == total:
        raise TableError(
            "No parent in the pedigree is in the list of candidates"
            f"{f' (it has IDs such as {named})' if named else ''}. The two files need the same IDs."
        )
    joined.notes.append(
        f"Of {total:,} offspring in the pedigree, "
        f"{counted(total - unassigned, 'has', 'have')} a parent in the list, and "
        f"{counted(unassigned, 'is', 'are')} unassigned. Listed parents with none count as 0."
    )
    if strangers:
        verb, which, whose = (
            ("is", ":", "Its") if len(strangers) == 1 else ("are", ", such as", "Their")
        )
        lost = counted(sum(counts[f] for f in strangers), "assignment was", "assignments were")
        joined.doubts.append(
            f"{len(strangers):,} of the pedigree's parent IDs {verb} not among the candidates "
            f"used{which} {named}. {whose} {lost} left out."
        )
    return counts


def _candidates(pedigree: Table, joined: Table) -> list[bool]:
    """Which listed fish could have been parents: such a list often holds the offspring too."""
    columns = joined.columns
    fish, has_offspring = columns["id"], list(map(bool, columns["offspring"]))
    kept = [True] * len(fish)
    for name in ("brood_year", "sex"):
        if name in columns:
            fertile = set(compress(columns[name], has_offspring))
            if barren := sorted(set(columns[name]) - fertile):
                kept = [
                    k and value in fertile for k, value in zip(kept, columns[name], strict=True)
                ]
                count = sum(value in barren for value in columns[name])
                joined.notes.append(
                    "Not counted as candidates, as none has offspring in the pedigree: the "
                    f"{count:,} fish of {', '.join(barren)}."
                )
    young = set(pedigree.columns.get("offspring", ()))
    if "brood_year" not in columns and not young.isdisjoint(fish):
        if not young.isdisjoint(compress(fish, has_offspring)):
            raise TableError(
                "Some fish are both offspring and parents, so the list needs a column of years "
                "to tell the generations apart."
            )
        kept = [k and each not in young for k, each in zip(kept, fish, strict=True)]
        joined.notes.append("Listed fish that are offspring were not counted as candidates.")
    return kept


def join(parents: Layout, pedigree: Table, roster: Table | None) -> Table:
    _refuse_candidates(pedigree)
    if roster is None:
        raise TableError(
            f"{pedigree.places[0][0]} is a pedigree, with one row for each offspring. RRS also "
            "needs the list of all the candidate parents, those with no offspring included, with "
            "each one’s ID, origin and sex. Choose both files together."
        )
    joined = replace(
        roster,
        layout=parents,
        notes=pedigree.notes + roster.notes,
        warnings=pedigree.warnings + roster.warnings,
    )
    fish = roster.columns["id"]
    pedigree = _without_founders(pedigree, set(fish), joined)
    counts = _count_offspring(pedigree, set(fish), joined)
    joined.columns["offspring"] = [counts[each] for each in fish]
    kept = _candidates(pedigree, joined)
    others = [row for row, is_candidate in enumerate(kept) if not is_candidate]
    joined = replace(
        joined.without(others, "not a candidate parent"),
        notes=joined.notes,
        warnings=joined.warnings,
    )
    if twice := [each for each, count in Counter(joined.columns["id"]).items() if count > 1]:
        raise TableError(
            f"The fish {quoted(twice[0])} is in the list of candidates twice, so its offspring "
            "would count twice. Give each candidate one row."
        )
    return joined
