"""Which of a grid's columns has which role, and the doubts about that."""

from collections.abc import Mapping, Sequence
from itertools import chain

from ..numbers import listed, quoted
from ..open.grid import Grid
from ..plan import Plan
from ..review import Doubt
from ..table import NO_COLUMN, Pick
from ..wanted import AGE, COUNT, Layout, Wanted, mid_sentence
from . import spread
from .codes import is_gap, known_meanings
from .evidence import Evidence, agreement
from .headings import FIELD_WORD, HINT, OWN_NAME

# Below any heading's rank: the values fit though the heading does not, and the other way round.
BY_VALUES, LAST_RESORT = 0.5, 0.25
CHOSEN = OWN_NAME + 1


def picked_positions(pick: Pick, grid: Grid) -> list[int | None]:
    """A pick is a heading, or several: a list of them, or one text with plus signs."""
    if isinstance(pick, str):
        pick = [pick] if pick in grid.names else pick.split(" + ")
    return [grid.position(name) for name in pick]


def _known_codes(evidence: Evidence, wanted: Wanted, at: int) -> tuple[float, int]:
    """The share of the rows that have a known code, and how many meanings those have."""
    sample = {text: n for text, n in evidence.sample(at).items() if not is_gap(text)}
    known = known_meanings(wanted, evidence.names[at], sample)
    share = sum(sample[text] for text in known) / max(1, sum(sample.values()))
    return share, len(set(known.values()))


def _tells_apart(evidence: Evidence, wanted: Wanted, at: int) -> bool:
    if len(evidence.grid.counts(at)) > 30:
        return False
    share, meanings = _known_codes(evidence, wanted, at)
    return meanings > 1 and share >= 0.8


def _rank(evidence: Evidence, wanted: Wanted, at: int) -> float:
    heading = evidence.headings[at]
    if wanted.has_form and wanted.adds_parts:
        share = evidence.share(at, wanted.has_form)
        if rank := heading.match(wanted):
            return rank if share >= 0.5 else LAST_RESORT
        return BY_VALUES if share > 0.95 else 0
    if not (rank := heading.match(wanted)):
        if heading.contradicts(wanted):
            return 0
        if wanted.kind == "category" and not wanted.names_groups:
            return BY_VALUES if _tells_apart(evidence, wanted, at) else 0
        return BY_VALUES if wanted.is_year and wanted.required and evidence.holds_years(at) else 0
    if evidence.is_empty(at):
        return LAST_RESORT if wanted.required and rank > HINT else 0
    if rank == HINT and wanted.is_number and evidence.counts_rows(at):
        return 0
    if wanted.is_number and evidence.sample(at) and not evidence.is_numeric(at):
        # Such a column is still taken, so that its bad values are reported and not passed over.
        return LAST_RESORT if rank > HINT or not wanted.required else 0
    if wanted.kind == "category" and not wanted.names_groups:
        share = _known_codes(evidence, wanted, at)[0]
        most_codes = 3 if evidence.is_numeric(at) else 20
        if share < 0.5 and len(evidence.sample(at)) > most_codes and rank < OWN_NAME:
            return 0
        return rank if share >= 0.5 else LAST_RESORT
    return rank


class Matching:
    """`ranks` has how sure each role is that was found, even if among several columns."""

    def __init__(self, evidence: Evidence, layout: Layout, picks: Mapping[str, Pick]) -> None:
        self.evidence, self.names, self.plan = evidence, evidence.names, Plan(layout)
        self.doubts: list[Doubt] = []
        self.ranks: dict[str, float] = {}
        self.chosen: set[str] = set()
        # Columns that could also have been meant, by the role's name.
        self.rivals: dict[str, list[int]] = {}
        self._open = {w.name: w for w in layout.wanted if w.name != COUNT or w.required}
        self._fits = {
            wanted.name: [_rank(evidence, wanted, at) for at in evidence.positions]
            for wanted in layout.wanted
        }
        for wanted in layout.wanted:
            if wanted.name in picks:
                self._take_pick(wanted, picks[wanted.name])
        for rank in (OWN_NAME, FIELD_WORD, HINT, BY_VALUES, LAST_RESORT):
            self._take_claims(rank)
        for wanted in self._open.values():
            self._take_by_structure(wanted)
        self._refine_ages()
        for wanted, positions in self.plan.roles():
            if len(positions) == 1 and wanted.adds_parts and (sets := self._sets(wanted)):
                self.plan.breakdowns[wanted.name] = list(chain(*sets))
        self._doubt_rivals()

    @property
    def free(self) -> list[int]:
        used = set(self.plan.used)
        return [at for at in self.evidence.positions if at not in used]

    @property
    def share_found(self) -> float:
        required = [self.ranks.get(w.name, 0) for w in self.plan.layout.wanted if w.required]
        return sum(0.6 if rank == LAST_RESORT else bool(rank) for rank in required) / len(required)

    def _sets(self, wanted: Wanted) -> list[list[int]]:
        return spread.sets_of(self.evidence, wanted, self.plan.used)

    def _named(self, positions: Sequence[int]) -> str:
        return " + ".join(self.names[at] for at in positions)

    def ask(self, wanted: Wanted, problem: str, candidates: Sequence[str]) -> None:
        self.plan.columns.pop(wanted.name, None)
        option = f"column_{wanted.name}"
        candidates = [*candidates, *([] if wanted.required else [NO_COLUMN])]
        self.doubts = [doubt for doubt in self.doubts if doubt.option != option]
        self.doubts.append(Doubt(problem, option, candidates, blocks=True))

    def _ask_which(self, wanted: Wanted, options: Sequence[Sequence[int]]) -> None:
        problem = f"It is not clear which column holds “{wanted.label}”."
        self.ask(wanted, problem, list(map(self._named, options)))

    def _take_pick(self, wanted: Wanted, pick: Pick) -> None:
        if pick == NO_COLUMN and wanted in self.plan.layout.kept_apart:
            fitting = (at for at, rank in enumerate(self._fits[wanted.name]) if rank)
            if any(_tells_apart(self.evidence, wanted, at) for at in fitting):
                return  # leaving the column out would pool its groups
        self._open.pop(wanted.name, None)
        self.chosen.add(wanted.name)
        found = picked_positions(pick, self.evidence.grid)
        positions = [at for at in found if at is not None]
        named = quoted(pick if isinstance(pick, str) else " + ".join(pick))
        if pick == NO_COLUMN:
            if wanted.required:
                self.ask(wanted, f"Choose the column that holds “{wanted.label}”.", self.names)
        elif len(positions) < len(found) or not found:
            self.ask(wanted, f"There is no column {named}.", self.names)
        elif len(set(positions) - set(self.plan.used)) < len(positions):
            self.ask(wanted, f"The column {named} is chosen twice.", self.names)
        elif len(positions) > 1 and not wanted.takes_several:
            self.ask(wanted, f"“{wanted.label}” cannot be added up from columns.", self.names)
        elif len(positions) == 1 and not wanted.adds_parts:
            self.ask(wanted, f"Choose two or more columns as “{wanted.label}”.", self.names)
        else:
            self.plan.columns[wanted.name], self.ranks[wanted.name] = positions, CHOSEN

    def _take_claims(self, rank: float) -> None:
        claims = {}
        for name, wanted in self._open.items():
            claimed = [at for at in self.free if self._fits[name][at] == rank]
            if claimed and wanted.adds_parts:
                parts = set(chain(*self._sets(wanted)))
                claims[name] = [at for at in claimed if at not in parts]
        firm = {name for name in claims if not self._open[name].is_incidental}
        for name, claimed in claims.items():
            if not claimed:
                continue
            wanted = self._open.pop(name)
            others = {other for other in claims if other != name and claimed[0] in claims[other]}
            if wanted.is_incidental:
                self._take_incidental(wanted, [] if others else claimed, rank)
            elif others & firm or self._is_unclear(wanted, claimed, rank):
                self.ranks[name] = 0 if rank == BY_VALUES and not wanted.is_year else rank
                self._ask_which(wanted, [[at] for at in claimed] + self._sets(wanted))
            else:
                self._accept(wanted, claimed[0], rank)

    def _take_incidental(self, wanted: Wanted, claimed: list[int], rank: float) -> None:
        if not (claimed := [at for at in claimed if at in self.free]):
            return
        at = max(claimed, key=lambda at: len(self.evidence.grid.counts(at)))
        if rank >= HINT:
            self.plan.columns[wanted.name], self.ranks[wanted.name] = [at], rank
        elif rank == LAST_RESORT:
            name = self.names[at]
            text = f"{quoted(name)} was not used as “{wanted.label}”, as its codes are not known."
            self.doubts.append(Doubt(text, f"column_{wanted.name}", [NO_COLUMN, name], name))

    def _agree(self, wanted: Wanted, first: int, second: int) -> bool:
        """Whether two columns say the same in every row, as "F" and "Female" do."""
        columns = self.evidence.grid.columns
        if wanted.kind != "category":
            return columns[first] == columns[second]
        pairs = set(zip(columns[first], columns[second], strict=True))
        return all(
            (wanted.meaning(a) or a) == (wanted.meaning(b) or b) or (is_gap(a) and is_gap(b))
            for a, b in pairs
        )

    def _is_unclear(self, wanted: Wanted, claimed: list[int], rank: float) -> bool:
        if not all(self._agree(wanted, claimed[0], at) for at in claimed[1:]):
            return True
        sums = map(self.evidence.sums, self._sets(wanted) if rank <= HINT else [])
        shares = [agreement(each, self.evidence.numbers(claimed[0]), 0.02, 1) for each in sums]
        return bool(shares) and max(shares) < 0.5

    def _accept(self, wanted: Wanted, at: int, rank: float) -> None:
        self.plan.columns[wanted.name], self.ranks[wanted.name] = [at], rank
        if not self.evidence.headings[at].is_plainly(wanted):
            name, why = self.names[at], ", going by its values" if rank == BY_VALUES else ""
            text = f"{quoted(name)} was read as {mid_sentence(wanted.label)}{why}."
            self.doubts.append(Doubt(text, f"column_{wanted.name}", [name], name))

    def _take_by_structure(self, wanted: Wanted) -> None:
        """Finds a role that no heading names, or asks for it."""
        if sets := self._sets(wanted):
            self._take_spread(wanted, sets)
            return
        likely = self._likely(wanted)
        if wanted.has_any_heading and wanted.adds_parts and likely:
            if len(likely) == 1 or not wanted.is_number:
                self._accept(wanted, likely[0], BY_VALUES)
                self.rivals[wanted.name] = likely[1:]
            else:
                self.ranks[wanted.name] = BY_VALUES
                self._ask_which(wanted, [[at] for at in likely])
        elif wanted.required:
            names = [self.names[at] for at in dict.fromkeys([*likely, *self.evidence.positions])]
            self.ask(wanted, f"No column was recognized as “{wanted.label}”.", names)

    def _take_spread(self, wanted: Wanted, sets: list[list[int]]) -> None:
        self.ranks[wanted.name] = HINT
        if len(sets) > 1:
            self._ask_which(wanted, sets)
        elif wanted.has_any_heading:
            sites, doubt = spread.sites_among(self.evidence, wanted, sets[0], self.plan.used)
            self.plan.columns[wanted.name] = sites
            self.doubts.append(doubt)
            if len(sites) < 2:
                self.ranks[wanted.name] = 0
                self.ask(wanted, f"Choose two or more columns as “{wanted.label}”.", self.names)
        else:
            self.plan.columns[wanted.name] = sets[0]
            if wanted.has_form:
                self.doubts.append(spread.in_this_order(self.evidence, wanted, sets[0]))

    def _likely(self, wanted: Wanted) -> list[int]:
        """The free columns whose values could have the role, the likeliest first."""
        evidence, grid = self.evidence, self.evidence.grid
        free = [at for at in self.free if evidence.sample(at) and not evidence.counts_rows(at)]
        if wanted.is_year:
            return list(filter(evidence.holds_years, free))
        if wanted.is_number:
            return [at for at in free if evidence.is_numeric(at) and not evidence.holds_years(at)]
        if wanted.kind == "category":
            few = [at for at in free if len(grid.counts(at)) <= 20]
            return sorted(
                few, key=lambda at: (-_known_codes(evidence, wanted, at)[0], len(grid.counts(at)))
            )
        key = [
            columns[0] for name in self.plan.layout.key if (columns := self.plan.columns.get(name))
        ]
        rows = len(grid.numbers)
        named = [
            at
            for at in free
            if (not evidence.is_numeric(at) or (key and evidence.share(at, str.isdecimal) == 1))
            and not (evidence.holds_dates(at) or evidence.holds_notes(at))
            and 1 < len(grid.counts(at)) <= (rows / 2 if key else rows)
        ]
        told = {
            at: len(set(zip(*(grid.columns[p] for p in (*key, at)), strict=True))) for at in named
        }
        before = len(grid.counts(key[0])) if key else 1
        telling = [
            at
            for at in named
            if told[at] > (0.99 * rows if evidence.is_numeric(at) else 1.3 * before)
        ]
        names = {wanted.name, *wanted.words.usual, *wanted.words.possible}
        unnamed = [at for at in telling if not evidence.headings[at].words & names]
        return sorted(telling, key=lambda at: (evidence.is_numeric(at), at in unnamed, -told[at]))

    def _refine_ages(self) -> None:
        """Where total ages are split into classes such as 1.3 and 2.2, a row is for a class."""
        if AGE in self.chosen or AGE not in self.plan.columns or not (key := self.plan.key):
            return
        grid, others = self.evidence.grid, [at for at in key if [at] != self.plan.columns[AGE]]
        ages = [*self.plan.columns[AGE], *filter(self.evidence.holds_ages, self.free)]
        self.plan.columns[AGE] = [
            max(
                ages,
                key=lambda at: len(
                    set(zip(*(grid.columns[p] for p in (*others, at)), strict=True))
                ),
            )
        ]

    def _doubt_rivals(self) -> None:
        broken_down = set(chain(*self.plan.breakdowns.values()))
        free = [at for at in self.free if at not in broken_down]
        for wanted, positions in self.plan.roles():
            if wanted.name in self.chosen or wanted.is_incidental or not wanted.adds_parts:
                continue
            least = BY_VALUES if self.ranks[wanted.name] < HINT else HINT
            rivals = self.rivals[wanted.name] = self.rivals.get(wanted.name) or [
                at
                for at in free
                if self._fits[wanted.name][at] >= least
                and (not wanted.is_year or self.evidence.holds_years(at))
                and not self._agree(wanted, positions[0], at)
            ]
            if rivals:
                own, names = self._named(positions), [self.names[at] for at in rivals]
                option = f"column_{wanted.name}"
                label = mid_sentence(wanted.label)
                text = f"{quoted(own)} was read as {label}, rather than {listed(names, 3)}."
                self.doubts = [doubt for doubt in self.doubts if doubt.option != option]
                self.doubts.append(Doubt(text, option, [own, *names], self.names[positions[0]]))
