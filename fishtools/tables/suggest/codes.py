"""What the values of a category mean."""

from collections import Counter
from collections.abc import Collection, Mapping

from ..numbers import counted, is_missing, listed, quoted
from ..review import Doubt
from ..sheets import is_error
from ..table import MOST_VALUES
from ..wanted import BLANK, UNKNOWN, Wanted, mid_sentence, squashed, words_of
from .evidence import Evidence, is_answer

_UNSURE = {"u", "unk", "unkn", "unknown", "und", "undetermined", "notrecorded", "notchecked"}


def is_gap(text: str) -> bool:
    """Whether the code says that nobody knows. "None" may well say that there is no mark."""
    return (is_missing(text) and text.casefold() != "none") or squashed(text) in _UNSURE


def says_unknown(heading: str) -> bool:
    return not _UNSURE.isdisjoint([squashed(heading), *words_of(heading)])


def _by_words(wanted: Wanted, text: str) -> str | None:
    """Of a name such as "treated control", the second meaning wins."""
    found = set(map(wanted.meaning, words_of(text)))
    return next((each for each in reversed(wanted.meaning_choices) if each in found), None)


def known_meanings(wanted: Wanted, heading: str, texts: Collection[str]) -> dict[str, str]:
    present = set(map(squashed, texts))
    foreign = {code for pair in wanted.clashes if present >= set(pair) for code in pair}
    found = {}
    for text in texts:
        meaning = wanted.meaning_under(heading, text) if wanted.meaning_under else None
        if meaning is None and squashed(text) not in foreign:
            meaning = _by_words(wanted, text) if wanted.names_groups else wanted.meaning(text)
        found[text] = meaning or ""
    return {text: meaning for text, meaning in found.items() if meaning}


def _two_groups(wanted: Wanted, names: list[str], known: Mapping[str, str]) -> dict[str, str]:
    """Each of two groups gets one meaning, by its name or else by its place in the file."""
    groups = list(dict.fromkeys(name.casefold() for name in names))
    if len(groups) > 2:
        claims = Counter(known.values())
        return {name: meaning for name, meaning in known.items() if claims[meaning] == 1}
    first, second = wanted.meaning_choices
    leaning = {name.casefold(): {first: -1, second: 1}.get(known[name], 0) for name in known}
    groups.sort(key=lambda group: leaning.get(group, 0))
    return {name: (first, second)[groups.index(name.casefold())] for name in names}


class Coding:
    """The meaning of each text in a column. Those in `open` have none yet."""

    def __init__(self, evidence: Evidence, wanted: Wanted, at: int, given: Mapping[str, str]):
        self.wanted, self.heading = wanted, evidence.names[at]
        self.counts = Counter(
            {text: n for text, n in evidence.grid.counts(at).items() if not is_error(text)}
        )
        folded = {text.casefold(): meaning for text, meaning in given.items()}
        chosen = {
            text: meaning
            for text in self.counts
            if (meaning := given.get(text or BLANK) or folded.get(text.casefold() or BLANK))
            or (not text and (meaning := given.get("")))
        }
        self.guessed = [text for text, _ in self.counts.most_common() if text not in chosen]
        self.known = known_meanings(wanted, self.heading, self.counts)
        is_plain = evidence.headings[at].is_plainly(wanted)
        self.answers_a_question = not is_plain and all(map(is_answer, self.known))
        suggested = self.known
        if wanted.names_groups:
            names = [t for t in self.counts if not is_gap(t) and chosen.get(t) != UNKNOWN]
            hints = {t: meaning for t in names if (meaning := chosen.get(t) or self.known.get(t))}
            suggested = _two_groups(wanted, names, hints)
        gaps = {text: UNKNOWN for text in self.guessed if is_gap(text)}
        self.meanings = gaps | suggested | chosen
        self.open = [text for text in self.guessed if text not in self.meanings]

    def _rows(self, texts: Collection[str]) -> int:
        return sum(self.counts[text] for text in texts)

    def _is_common(self, texts: Collection[str]) -> bool:
        return 10 * self._rows(texts) > self.counts.total()

    def _doubt(self, text: str, codes: list[str], *, blocks: bool = False) -> Doubt:
        choices = [*self.wanted.meaning_choices, UNKNOWN]
        candidates = [
            f"{code or BLANK}={meaning}"
            for code in codes[:MOST_VALUES]
            for meaning in sorted(choices, key=lambda each: each != self.meanings.get(code))
        ]
        return Doubt(text, f"code_{self.wanted.name}", candidates, self.heading, blocks)

    def _said(self, texts: list[str]) -> str:
        return f"{listed([text or BLANK for text in texts])} under {quoted(self.heading)}"

    def settle(self) -> list[Doubt]:
        """Rare codes that are not known are left out. Common ones stay open, and block."""
        label, doubts = mid_sentence(self.wanted.label), []
        kinds = set(self.meanings.values()) - {UNKNOWN}
        is_one_kind = self.wanted.required and len(kinds) < 2 and not self.wanted.names_groups
        gaps = [text for text in self.guessed if self.meanings.get(text) == UNKNOWN]
        blanks = [text for text in gaps if is_missing(text)]
        if is_one_kind and not self.open and self._is_common(blanks):
            self.open = blanks  # a blank may be how the file says "no"
            self.meanings = {t: m for t, m in self.meanings.items() if t not in blanks}
        elif gaps and not self.wanted.may_be_blank and (is_one_kind or self._is_common(gaps)):
            rows = counted(self._rows(gaps), "row")
            text = f"{self._said(gaps)} was taken to mean that the {label} is unknown, in {rows}."
            doubts.append(self._doubt(text, gaps))
        if codes := self.open:
            said, rows = self._said(codes), counted(self._rows(codes), "row")
            if self._is_common(codes) or self.wanted.names_groups:
                text = f"What is meant by {said} ({rows})? It is not a known code for {label}."
                return [self._doubt(text, codes, blocks=True), *doubts]
            self.meanings |= dict.fromkeys(codes, UNKNOWN)
            self.open = []
            doubts.append(
                self._doubt(f"Left out {rows}, as the {label} {listed(codes)} is not known.", codes)
            )
        return doubts + self._assumptions()

    def _is_assumed(self, text: str) -> bool:
        if (meaning := self.meanings[text]) == UNKNOWN:
            return False
        if self.wanted.names_groups:
            return meaning != self.known.get(text) and len(self.counts) > 1
        return meaning != self.wanted.meaning(text) or (is_answer(text) and self.answers_a_question)

    def _assumptions(self) -> list[Doubt]:
        if not (assumed := list(filter(self._is_assumed, self.guessed))):
            return []
        taken = " and ".join(
            f"{listed(texts, 3)} was taken as {meaning}"
            for meaning in self.wanted.meaning_choices
            if (texts := [text or BLANK for text in assumed if self.meanings[text] == meaning])
        )
        return [self._doubt(f"Under {quoted(self.heading)}, {taken}.", assumed)]
