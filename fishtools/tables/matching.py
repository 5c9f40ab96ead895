"""Which of a sheet's columns is which, and the questions to ask where that is not certain."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, compress

from .header import Header, Pick, is_number, parts_among, picked_positions
from .numbers import is_missing, quoted, readings
from .sheets import Cell, is_error, text_of
from .wanted import FIELD_WORD, HINT, OWN_NAME, Heading, Wanted, mid_sentence

NO_COLUMN = "(none)"


@dataclass(frozen=True)
class Question:
    """Something only the user can settle, by giving `option` one of the candidates."""

    option: str
    problem: str
    candidates: Sequence[str]

    def __str__(self) -> str:
        listed = ", ".join(f"“{candidate}”" for candidate in self.candidates[:100])
        return f"{self.problem} Set {self.option} to one of: {listed}." if listed else self.problem


@dataclass
class Matching:
    positions: dict[str, int] = field(default_factory=dict)
    questions: list[Question] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    # Columns that could also have been meant, by the name of what was wanted.
    passed_over: dict[str, list[str]] = field(default_factory=dict)
    # By the same names: the columns to add up, and those that only break a total down.
    sums: dict[str, list[int]] = field(default_factory=dict)
    breakdowns: dict[str, list[int]] = field(default_factory=dict)

    @property
    def used(self) -> list[int]:
        return [*self.positions.values(), *chain(*self.sums.values())]

    def is_sure(self, header: Header) -> bool:
        """Whether nothing is in doubt, and each column has values of the kind wanted."""
        found = [w for w in header.layout.wanted if w.required and w.name in self.positions]
        return not self.questions and all(
            suits(wanted, sample_of(header, self.positions[wanted.name])) for wanted in found
        )

    def heading(self, name: str, names: Sequence[str]) -> str:
        """The column that was found, or the sum of several, or an empty string."""
        found = [self.positions[name]] if name in self.positions else self.sums.get(name, [])
        return " + ".join(names[at] for at in found)


def sample_of(header: Header, position: int) -> list[str]:
    texts = (text_of(cells[position]) for _, cells in header.sample if position < len(cells))
    return [text for text in texts if not is_missing(text) and not is_error(text)]


def suits(wanted: Wanted, sample: list[str]) -> bool:
    if wanted.kind == "label":
        return True
    suitable = map(is_number if wanted.is_number else wanted.meaning, sample)
    return 2 * sum(map(bool, suitable)) >= len(sample)


def _tells_apart(wanted: Wanted, sample: list[str]) -> bool:
    """Whether nearly every value is a known category, and there is more than one."""
    meanings = [wanted.meaning(text) for text in sample]
    return len(set(meanings) - {None}) > 1 and meanings.count(None) <= len(sample) / 5


def _rank(wanted: Wanted, heading: Heading, sample: list[str]) -> float:
    rank = wanted.match(heading)
    if wanted.kind == "category" and not rank:
        # Whatever its heading, a column of the category's values is the one.
        return (
            HINT / 2 if not wanted.is_contradicted(heading) and _tells_apart(wanted, sample) else 0
        )
    if rank == HINT and len(sample) > 5 and sample == [str(n + 1) for n in range(len(sample))]:
        return 0  # row numbers
    if not rank or suits(wanted, sample):
        return rank
    # Such a column stays a last resort, so that its bad values are reported and not passed over.
    return (
        HINT / 4
        if rank == OWN_NAME or not wanted.required or (rank == FIELD_WORD and wanted.is_number)
        else 0
    )


def _all_agree(header: Header, wanted: Wanted, positions: list[int]) -> bool:
    """Whether the columns say the same in every row, as "F" and "Female" do."""
    seen = set()
    for _, cells in header.rows():
        if (values := tuple(cells[position] for position in positions)) not in seen:
            if len({wanted.meaning(text) or text for text in map(text_of, values)}) > 1:
                return False
            seen.add(values)
    return True


def _adds_up(header: Header, parts: list[int], total: int) -> bool:
    def value(cells: list[Cell], at: int) -> float:
        return next(iter(readings(text_of(cells[at])).values()), 0) if at < len(cells) else 0

    rows = [(sum(value(c, at) for at in parts), value(c, total)) for _, c in header.sample]
    close = [math.isclose(*row, rel_tol=0.02) for row in rows if min(row) > 0]
    return 2 * sum(close) >= len(close)


class _Matcher:
    def __init__(self, header: Header) -> None:
        self.header, self.names, self.matching = header, header.names, Matching()
        self.columns = [(Heading.of(t), sample_of(header, at)) for at, t in enumerate(header.texts)]
        self.open = {wanted.name: wanted for wanted in header.layout.wanted}
        self.ranks = {n: [_rank(w, *each) for each in self.columns] for n, w in self.open.items()}

    def ask(self, wanted: Wanted, problem: str, candidates: Sequence[str]) -> None:
        optional = [] if wanted.required else [NO_COLUMN]
        question = Question(f"column_{wanted.name}", problem, [*candidates, *optional])
        self.matching.questions.append(question)

    def parts(self, wanted: Wanted) -> list[list[int]]:
        """The sets of numeric columns, not yet used, that could add up to what is wanted."""
        used = self.matching.used
        sets = (
            [at for at in found if at not in used and suits(wanted, self.columns[at][1])]
            for found in parts_among(wanted, self.header.texts).values()
        )
        return [positions for positions in sets if len(positions) > 1]

    def take_pick(self, wanted: Wanted, pick: Pick) -> None:
        # Leaving out a column that tells the groups apart would pool them.
        samples = compress((sample for _, sample in self.columns), self.ranks[wanted.name])
        if pick == NO_COLUMN and any(_tells_apart(wanted, sample) for sample in samples):
            return
        del self.open[wanted.name]
        found = picked_positions(pick, self.names)
        positions = [at for at in found if at is not None]
        named = quoted(pick if isinstance(pick, str) else " + ".join(pick))
        if len(positions) < len(found):
            if wanted.required or pick != NO_COLUMN:
                self.ask(wanted, f"There is no column {named}.", self.names)
        elif len(set(positions) - set(self.matching.used)) < len(positions):
            self.ask(wanted, f"The column {named} is chosen twice.", self.names)
        elif len(positions) == 1:
            self.matching.positions[wanted.name] = positions[0]
        elif wanted.kind in ("count", "amount") and not wanted.is_year:
            self.matching.sums[wanted.name] = positions
        else:
            self.ask(wanted, f"“{wanted.label}” cannot be added up from columns.", self.names)

    def take_claims(self, rank: float) -> None:
        used = self.matching.used
        free = [at for at in range(len(self.names)) if at not in used]
        claims = {name: [at for at in free if self.ranks[name][at] == rank] for name in self.open}
        for name, wanted in self.open.items():
            parts = set(chain(*self.parts(wanted)))
            claims[name] = [at for at in claims[name] if at not in parts]
        for name, claimed in claims.items():
            if not claimed:
                continue
            wanted = self.open.pop(name)
            rivals = [n for n, theirs in claims.items() if n != name and claimed[0] in theirs]
            if wanted.is_incidental:
                if not rivals and rank >= HINT:
                    most_varied = max(claimed, key=lambda at: len(set(self.columns[at][1])))
                    self.matching.positions[name] = most_varied
            elif any(n not in self.incidental for n in rivals) or self._is_unclear(
                wanted, claimed, rank
            ):
                self._ask_which(wanted, claimed)
            else:
                self._accept(wanted, claimed[0])
                self.matching.passed_over[name] = [
                    self.names[at]
                    for at in free
                    if wanted.is_number and HINT <= self.ranks[name][at] < rank
                ]

    @property
    def incidental(self) -> list[str]:
        return [wanted.name for wanted in self.header.layout.wanted if wanted.is_incidental]

    def _is_unclear(self, wanted: Wanted, claimed: list[int], rank: float) -> bool:
        if len(claimed) > 1 and not _all_agree(self.header, wanted, claimed):
            return True
        sets = self.parts(wanted) if rank <= HINT else []
        return bool(sets) and not any(_adds_up(self.header, each, claimed[0]) for each in sets)

    def _ask_which(self, wanted: Wanted, claimed: list[int]) -> None:
        options = [[at] for at in claimed] + self.parts(wanted)
        candidates = [" + ".join(self.names[at] for at in each) for each in options]
        self.ask(wanted, f"It is not clear which column holds “{wanted.label}”.", candidates)

    def _accept(self, wanted: Wanted, position: int) -> None:
        self.matching.positions[wanted.name] = position
        if wanted.is_loose(self.columns[position][0]):
            self.matching.warnings.append(
                f"{quoted(self.names[position])} was read as {mid_sentence(wanted.label)}. "
                "If it is something else, load the file again and check the columns first."
            )

    def finish(self) -> Matching:
        matching = self.matching
        for wanted in self.open.values():
            if len(sets := self.parts(wanted)) == 1:
                matching.sums[wanted.name] = sets[0]
            elif sets:
                self._ask_which(wanted, [])
            elif wanted.required:
                self.ask(wanted, f"No column was recognized as “{wanted.label}”.", self.names)
        for wanted in self.header.layout.wanted:
            if wanted.name in matching.positions and (parts := [*chain(*self.parts(wanted))]):
                matching.breakdowns[wanted.name] = parts
        taken = [self.names[at] for at in chain(matching.used, *matching.breakdowns.values())]
        for others in matching.passed_over.values():
            others[:] = [name for name in others if name not in taken]
        return matching


def match_columns(header: Header, picks: Mapping[str, Pick]) -> Matching:
    matcher = _Matcher(header)
    for wanted in header.layout.wanted:
        if wanted.name in picks:
            matcher.take_pick(wanted, picks[wanted.name])
    for rank in (OWN_NAME, FIELD_WORD, HINT, HINT / 2, HINT / 4):
        matcher.take_claims(rank)
    return matcher.finish()
