"""Columns that could split the rows into stocks or places, and what to do about each."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import compress

from ..cells import is_number
from ..numbers import counted, is_missing, listed, quoted
from ..open.grid import Grid
from ..open.selection import Selection
from ..plan import Plan
from ..review import Doubt, Grouping
from ..table import MOST_VALUES
from ..wanted import AGE, BLANK, COUNT, ID
from .evidence import Evidence, is_answer

_NEVER_POOLED = {"stock", "population", "pop", "species"}
_NAME_WORDS = _NEVER_POOLED | {"stream", "river", "creek", "stk", "cu", "unit", "system"}
_PLACE_WORDS = _NAME_WORDS | {"site", "reach", "location"}
_SEXES = {"m", "f", "u", "j", "male", "female", "jack", "unk", "unknown"}
_FLAG_HEADING = re.compile(
    r"(.*flag|use[d]?|use(for|in|row|data).*|us(e)?able|(in|ex)clude.*|keep|valid|omit|complete)"
)
_FEW_CODES = 20


def _values(grid: Grid, at: int) -> list[str]:
    return [text for text in grid.counts(at) if not is_missing(text)]


def _natural_order(text: str) -> list[tuple[int, str]]:
    parts = re.findall(r"[0-9]+|[^0-9]+", text.casefold())
    return [(len(part), part) if part[0] in "0123456789" else (999, part) for part in parts]


def _offers(grid: Grid, positions: Sequence[int]) -> list[str]:
    return [
        f"{grid.names[at]}={value}"
        for at in positions
        for value in sorted(_values(grid, at), key=_natural_order)[:MOST_VALUES]
    ]


def _distinct(grid: Grid, positions: Sequence[int], kept: Sequence[bool]) -> int:
    return len(set(compress(zip(*(grid.columns[at] for at in positions), strict=True), kept)))


def one_or_two(grid: Grid, at: int) -> Doubt:
    name = grid.names[at]
    problem = f"{quoted(name)} has {len(_values(grid, at)):,} groups. Keep one, or two to compare."
    return Doubt(problem, "only", _offers(grid, [at]), name, blocks=True)


class Groups:
    """The plan’s `pool` starts with the user’s columns, and gains those that are suggested."""

    def __init__(self, evidence: Evidence, plan: Plan, selection: Selection) -> None:
        self.evidence, self.plan, self.selection = evidence, plan, selection
        self.grid, self.names = evidence.grid, evidence.names
        taken = {*plan.used, *(at for each in plan.breakdowns.values() for at in each)}
        self.free = [at for at in evidence.positions if at not in taken]
        self.labels = sorted(filter(self._could_name_groups, self.free), key=self._unlikeliness)
        self.telling: list[int] = []

    def _could_name_groups(self, at: int) -> bool:
        evidence = self.evidence
        if not 1 < len(self.grid.counts(at)) <= 20 * MOST_VALUES or not evidence.sample(at):
            return False
        if evidence.is_numeric(at) and evidence.share(at, str.isdecimal) < 1:
            return False  # measurements, as codes are whole numbers
        return not (evidence.holds_dates(at) or evidence.holds_ages(at) or evidence.holds_notes(at))

    def _is_time(self, at: int) -> bool:
        evidence = self.evidence
        is_second_year = self.plan.year is not None and evidence.holds_years(at)
        return is_second_year or evidence.holds_dates(at) or evidence.holds_ages(at)

    def _has_word(self, at: int, words: set[str]) -> bool:
        return bool(self.evidence.headings[at].words & words)

    def _unlikeliness(self, at: int) -> tuple[bool, ...]:
        is_answers = self.evidence.share(at, is_answer) == 1
        return not self._has_word(at, _PLACE_WORDS), is_answers, self.evidence.is_numeric(at)

    def _is_grouping(self, at: int) -> bool:
        """Whether its values recur as those of stocks do, and unlike IDs or measurements."""
        values, rows = len(self.grid.counts(at)), len(self.grid.numbers)
        is_named = self._has_word(at, _PLACE_WORDS)
        if self.evidence.is_numeric(at) and not is_named and not self.evidence.holds_years(at):
            return values <= min(_FEW_CODES, rows / 2)
        is_few = values < max(0.7 * rows, 3) and (is_named or values <= MOST_VALUES)
        return is_few or (
            is_named and not self.evidence.is_numeric(at) and not self.plan.layout.lists_fish
        )

    def groupings(self) -> list[Grouping]:
        roles = [
            positions[0]
            for wanted, positions in self.plan.roles()
            if (wanted.kind == "label" or wanted.is_year or wanted.names_groups)
            and wanted.name not in (AGE, ID)
            and len(self.grid.counts(positions[0])) <= MOST_VALUES
            and not self.evidence.holds_dates(positions[0])
        ]
        likely = [*self.selection.values, *self.telling, *filter(self._is_grouping, self.labels)]
        found = []
        for at in dict.fromkeys([*likely, *self.plan.pool, *roles]):
            counts = (
                self.selection.ignoring(at) if at in self.selection.values else self.grid
            ).counts(at)
            texts = sorted(counts, key=_natural_order)[:MOST_VALUES]
            if len(texts) > 1 or at not in roles:
                found.append(Grouping(self.names[at], {t or BLANK: counts[t] for t in texts}))
        return found

    def unmatched(self) -> Doubt:
        selection = self.selection
        named = list(selection.values) or list(filter(self._is_grouping, self.labels))
        problem = f"No row has {listed(selection.not_understood or selection.conditions)}."
        return Doubt(problem, "only", _offers(selection.whole, named), blocks=True)

    def stacked(self) -> list[Doubt]:
        """Asks what to do where rows share a year, and some column tells them apart."""
        grid, plan = self.grid, self.plan
        if not (key := plan.key) or key[0] in plan.pool:
            return []
        firsts = {t for t in _values(grid, key[0]) if key[0] != plan.year or t[:1].isdigit()}
        kept = [t in firsts and r not in plan.skipped for r, t in enumerate(grid.columns[key[0]])]
        key = [*key, *plan.pool]
        keys = Counter(compress(zip(*(grid.columns[at] for at in key), strict=True), kept))
        if not (repeats := keys.total() - len(keys)):
            return []
        repeated = next(each[0] for each, count in keys.items() if count > 1)

        def shares(positions: Sequence[int]) -> dict[int, float]:
            found = {
                at: (_distinct(grid, [*key, at], kept) - len(keys)) / repeats for at in positions
            }
            return {at: found[at] for at in sorted(found, key=lambda at: -found[at]) if found[at]}

        numeric = self.evidence.is_numeric
        worded = shares([at for at in self.labels if not numeric(at)])
        parts = list(filter(self._is_time, self.free))
        codes = [at for at in self.labels if numeric(at) and self._is_grouping(at)]
        coded = shares([at for at in codes if at not in parts])
        self.telling = (
            [at for at in worded if worded[at] > 0.5][:3]
            or [at for at in coded if coded[at] > 0.9 and self._has_word(at, _PLACE_WORDS)][:1]
            or list(worded)[:3]
            or [at for at in coded if coded[at] > 0.9][:1]
        )
        if self.telling:
            name = self.names[self.telling[0]]
            where = "" if key[0] == plan.year else f" under {quoted(self.names[key[0]])}"
            problem = (
                f"{repeated} appears more than once{where}, so the file holds several stocks or "
                f"groups. Keep one value of {quoted(name)}, or add them up."
            )
            return [Doubt(problem, "only", _offers(grid, self.telling), name, blocks=True)]
        if 4 * repeats < len(keys):
            return []  # a slip, which is refused by its rows
        names = [self.names[at] for at in shares(parts)]
        problem = f"{repeated} has several rows. Are they parts of one total, to be added up?"
        return [Doubt(problem, "pool", names or [self.names[key[0]]], blocks=bool(names))]

    def _adds_to_the_roles(self, at: int) -> bool:
        """A column that follows from those in use, as a site’s does from a history, splits none."""
        used = [p for wanted, each in self.plan.roles() if wanted.name != COUNT for p in each]
        kept = [True] * len(self.grid.numbers)
        return _distinct(self.grid, [*used, at], kept) > _distinct(self.grid, used, kept)

    def _is_mixed(self, at: int) -> bool:
        evidence, layout = self.evidence, self.plan.layout
        if at in self.plan.pool or at in self.selection.values or len(_values(self.grid, at)) < 2:
            return False
        if not self._is_grouping(at) or _FLAG_HEADING.fullmatch(evidence.headings[at].whole):
            return False
        apart = {category.name for category in layout.kept_apart} - self.plan.columns.keys()
        if self._has_word(at, _PLACE_WORDS | apart):
            return True
        if evidence.share(at, lambda text: text.casefold() in _SEXES) == 1:
            return False
        if layout.follows_fish and (evidence.is_numeric(at) or evidence.share(at, is_answer) == 1):
            is_code = len(self.grid.counts(at)) <= _FEW_CODES / 2 or evidence.holds_years(at)
            return is_code and self._adds_to_the_roles(at)
        if evidence.share(at, is_answer) == 1:
            return layout.lists_fish  # it may mark recaptures, broodstock or a treatment
        if evidence.holds_years(at):
            return self.plan.year is None and not layout.lists_fish
        if evidence.is_numeric(at):
            return layout.lists_fish
        # What is the same within each site only describes the sites.
        sites = [each for each in self.plan.key if each != self.plan.year]
        kept = [True] * len(self.grid.numbers)
        return not sites or _distinct(self.grid, [*sites, at], kept) > _distinct(
            self.grid, sites, kept
        )

    def mixed(self) -> list[Doubt]:
        """Suggests pooling each grouping whose rows are used together."""
        doubts = []
        mixed = list(filter(self._is_mixed, self.labels))
        for at in mixed if self.plan.layout.asks_for_stock else ():
            if (
                self._has_word(at, _NEVER_POOLED) and not self.evidence.is_numeric(at)
            ) or self.evidence.headings[at].whole in _NEVER_POOLED:
                name = self.names[at]
                problem = f"{quoted(name)} shows that the file holds several stocks or groups."
                return [Doubt(problem, "only", _offers(self.grid, [at]), name, blocks=True)]
        for at in mixed[:2]:
            name, values = self.names[at], _values(self.grid, at)
            text = (
                f"Rows with {len(values):,} different values of {quoted(name)} were used together "
                f"({listed(values, 3)}). If they do not belong together, keep only one."
            )
            doubts.append(Doubt(text, "pool", [name], name))
        if names := [self.names[at] for at in mixed[2:]]:
            doubts.append(
                Doubt(f"The rows also differ in {listed(names)}.", "pool", names, names[0])
            )
        self.plan.pool += mixed
        return doubts

    def flags(self) -> list[Doubt]:
        """For a column that marks some of the rows as unfit for use."""
        doubts = []
        for at in self.labels:
            is_open = at not in self.plan.pool and at not in self.selection.values
            if is_open and _FLAG_HEADING.fullmatch(self.evidence.headings[at].whole):
                name, found = self.names[at], self.grid.counts(at)
                counts = " and ".join(
                    f"{counted(n, 'has', 'have')} {flag or 'a blank'}"
                    for flag, n in found.most_common(4)
                )
                text = (
                    f"{quoted(name)} may flag the rows that are fit to use. Of those read, "
                    f"{counts}. All were used."
                )
                doubts.append(Doubt(text, "pool", [name], name))
                self.plan.pool.append(at)
        return doubts

    def subject(self) -> str:
        """The stock that all the rows are of, as far as the file names it."""
        selecting = self.selection.values
        shared = {
            at: next(iter(counts))
            for at in self.evidence.positions
            if at in selecting or (at in self.free and self._has_word(at, _NAME_WORDS))
            if len(counts := self.grid.counts(at)) == 1 and self.evidence.sample(at)
        }
        worded = [at for at, text in shared.items() if not (is_number(text) or is_answer(text))]
        worded.sort(key=lambda at: (at not in selecting, self._has_word(at, {"species"})))
        coded = [
            f"{self.names[at]} {shared[at]}"
            for at in shared
            if at in selecting and self._has_word(at, _NAME_WORDS)
        ]
        return ", ".join([shared[at] for at in worded[:2]] or coded[:1])[:150]
