"""Which of a sheet's columns is which, and the questions to ask where that is not certain."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from .header import Header, is_number, position_of
from .numbers import is_missing, quoted
from .screening import is_year
from .sheets import TableError, text_of
from .wanted import FIELD_WORD, HINT, OWN_NAME, Heading, Wanted, mid_sentence, words_of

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


def _sample(header: Header, position: int) -> list[str]:
    texts = (text_of(cells[position]) for _, cells in header.sample if position < len(cells))
    return [text for text in texts if not is_missing(text)]


def _suits(wanted: Wanted, sample: list[str]) -> bool:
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
    if not rank or _suits(wanted, sample):
        return rank
    # Such a column stays a last resort, so that its bad values are reported and not passed over.
    return (
        HINT / 4
        if rank == OWN_NAME or not wanted.required or (rank == FIELD_WORD and wanted.is_number)
        else 0
    )


def _fit(header: Header, shift: int) -> int:
    """How many headings have fitting values beneath them, if the rows are shifted so far."""
    fitting = 0
    for at, text in enumerate(header.texts):
        heading, sample = Heading.of(text), _sample(header, at + shift)
        for wanted in header.layout.wanted:
            if not wanted.match(heading):
                continue
            if wanted.is_year:
                fitting += all(map(is_year, sample))
            else:
                fitting += (
                    not all(map(is_number, sample))
                    if wanted.kind == "label"
                    else _suits(wanted, sample)
                )
    return fitting


def has_row_names(header: Header) -> bool:
    """R writes a name before each row and no heading above it. A last column may lack one too."""
    rows = [cells for _, cells in header.sample]
    if not header.sheet.delimiter or not header.row:
        return False
    if any(len(cells) != len(header.texts) + 1 for cells in rows) or not any(
        row[-1] for row in rows
    ):
        return False
    names = [text_of(cells[0]) for cells in rows]
    if len(set(names)) < len(names):
        return False
    gain = _fit(header, 1) - _fit(header, 0)
    return gain > 0 or (gain == 0 and names == [str(n + 1) for n in range(len(names))])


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
        # Leaving out a column that tells the groups apart would pool them.
        found = [
            sample for (_, sample), rank in zip(columns, ranks[wanted.name], strict=True) if rank
        ]
        if pick == NO_COLUMN and any(_tells_apart(wanted, sample) for sample in found):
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
                if wanted.is_loose(columns[claimed[0]][0]):
                    matching.warnings.append(
                        f"{quoted(names[claimed[0]])} was taken as {mid_sentence(wanted.label)}. "
                        "If it is something else, load the file again and check the columns first."
                    )
                matching.passed_over[name] = [
                    names[at] for at in free if wanted.is_number and HINT <= ranks[name][at] < rank
                ]

    used = [names[at] for at in matching.positions.values()]
    for others in matching.passed_over.values():
        others[:] = [name for name in others if name not in used]
    for wanted in open_.values():
        if wanted.required:
            ask(wanted, f"No column was recognized as “{wanted.label}”.", names)
    return matching


def check_shape(header: Header, matching: Matching) -> None:
    """Refuse columns that each look right but cannot belong together."""
    used = {word for at in matching.positions.values() for word in words_of(header.texts[at])}
    for category in header.layout.kept_apart:
        if len(groups := {category.meaning(word) for word in used if len(word) > 3} - {None}) > 1:
            named = " and ".join(sorted(f"{group}s" for group in groups))
            raise TableError(f"The columns mix {named}. Use the columns of one {category.name}.")
    for at, text in enumerate(header.texts):
        is_telling = " ".join(words_of(text)[-1:]) in header.layout.ruled_out_by
        if is_telling and at not in matching.positions.values():
            sample = _sample(header, at)
            if all(map(is_number, sample)) and set(sample) - {"0", "1"}:
                raise TableError(
                    f"The column {quoted(text)} counts fish, so this is a summary and does not "
                    f"have {header.layout.description}. Use one of the templates."
                )
