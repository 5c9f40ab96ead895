"""Which of a sheet's columns is which, and the questions to ask where that is not certain."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from .header import Header, is_number, position_of
from .numbers import is_missing, quoted
from .sheets import text_of
from .wanted import FIELD_WORD, HINT, OWN_NAME, Heading, Wanted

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
    # Columns that could also have been meant, by the name of what was wanted.
    passed_over: dict[str, list[str]] = field(default_factory=dict)


def _sample(header: Header, position: int) -> list[str]:
    texts = (text_of(cells[position]) for _, cells in header.sample if position < len(cells))
    return [text for text in texts if not is_missing(text)]


def _suits(wanted: Wanted, sample: list[str]) -> bool:
    if wanted.kind == "label":
        return True
    suitable = map(is_number if wanted.is_number else wanted.meaning, sample)
    return 2 * sum(map(bool, suitable)) >= len(sample)


def _rank(wanted: Wanted, heading: Heading, sample: list[str]) -> float:
    rank = wanted.match(heading)
    if wanted.kind == "category" and not rank:
        # Whatever its heading, a column of nothing but F and M is the sex.
        meanings = {wanted.meaning(text) for text in set(sample)}
        return HINT / 2 if None not in meanings and len(meanings) > 1 else 0
    if not rank or _suits(wanted, sample):
        return rank
    # A column that is plainly named stays a last resort, so that its bad values are reported.
    return HINT / 4 if rank == OWN_NAME or (rank == FIELD_WORD and wanted.is_number) else 0


def _all_agree(header: Header, wanted: Wanted, positions: list[int]) -> bool:
    """Whether the columns say the same in every row, as "F" and "Female" do."""
    seen = set()
    for _, cells in header.rows():
        if (values := tuple(cells[position] for position in positions)) not in seen:
            if len({wanted.meaning(text) or text for text in map(text_of, values)}) > 1:
                return False
            seen.add(values)
    return True


def match_columns(header: Header, picks: Mapping[str, str]) -> Matching:
    names, matching = header.names, Matching()
    columns = [(Heading.of(text), _sample(header, at)) for at, text in enumerate(header.texts)]
    ranks = {w.name: [_rank(w, *column) for column in columns] for w in header.layout.wanted}
    open_ = {wanted.name: wanted for wanted in header.layout.wanted}

    def ask(wanted: Wanted, problem: str, candidates: Sequence[str]) -> None:
        optional = [] if wanted.required else [NO_COLUMN]
        matching.questions.append(
            Question(f"column_{wanted.name}", problem, [*candidates, *optional])
        )

    for wanted in header.layout.wanted:
        if (pick := picks.get(wanted.name)) is None:
            continue
        # Leaving out a column that tells the sexes apart would pool them.
        if pick == NO_COLUMN and wanted.kind == "category" and max(ranks[wanted.name]) >= HINT / 2:
            continue
        del open_[wanted.name]
        position = position_of(pick, names)
        if position in matching.positions.values():
            ask(wanted, f"The column {quoted(pick)} is chosen twice.", names)
        elif position is not None:
            matching.positions[wanted.name] = position
        elif wanted.required or pick != NO_COLUMN:
            ask(wanted, f"There is no column {quoted(pick)}.", names)

    for rank in (OWN_NAME, FIELD_WORD, HINT, HINT / 2, HINT / 4):
        free = [at for at in range(len(names)) if at not in matching.positions.values()]
        claims = {name: [at for at in free if ranks[name][at] == rank] for name in open_}
        for name, claimed in claims.items():
            if not claimed:
                continue
            wanted = open_.pop(name)
            contested = any(
                claimed[0] in others for other, others in claims.items() if other != name
            )
            if contested or (len(claimed) > 1 and not _all_agree(header, wanted, claimed)):
                problem = f"It is not clear which column holds “{wanted.label}”."
                ask(wanted, problem, [names[at] for at in claimed])
            else:
                matching.positions[name] = claimed[0]
                matching.passed_over[name] = [
                    names[at] for at in free if wanted.is_number and HINT <= ranks[name][at] < rank
                ]

    used = [names[at] for at in matching.positions.values()]
    for others in matching.passed_over.values():
        others[:] = [name for name in others if name not in used]
    for wanted in open_.values():
        if wanted.required:
            unused = [name for name in names if name not in used]
            ask(wanted, f"No column was recognized as “{wanted.label}”.", unused or names)
    return matching
