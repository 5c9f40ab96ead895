"""How well a heading names a wanted column."""

import functools
import re
from dataclasses import dataclass

from ..wanted import Wanted, squashed, words_of

OWN_NAME, FIELD_WORD, HINT = 3, 2, 1
# A heading with one of these words holds something worked out from the quantity, or about it.
DERIVED = {"se", "sd", "cv", "var", "variance", "log", "ln", "per", "mean", "avg", "ratio"}
DERIVED |= {"id", "date", "lower", "upper", "lci", "uci", "pred", "predicted", "resid", "lag"}
DERIVED |= {"length", "weight", "age", "notes", "comment", "method", "goal", "error"}
# And one with one of these holds its opposite, or another fish's.
_CONTRARY = {"not", "non", "loss", "lost", "shed", "retention", "expanded", "mate", "partner"}
# These add nothing to what a heading means.
_FILLER = {"total", "number", "num", "no", "n", "of", "from", "to", "count", "fish", "adult", "the"}
_FILLER |= {"origin", "born", "sampled", "sample", "assigned", "observed", "abundance", "parent"}
_FILLER |= {"parents", "juvenile", "genotyped", "percent"}
_SHARES = {"rate", "fraction", "proportion", "prop", "percent", "pct", "share"}


@functools.lru_cache(maxsize=512)
def _squashed(names: tuple[str, ...]) -> frozenset[str]:
    return frozenset(map(squashed, names))


def _clue_words(wanted: Wanted) -> set[str]:
    return set(" ".join(wanted.words.clues).split())


@dataclass(frozen=True)
class Heading:
    whole: str
    without_unit: str
    words: frozenset[str]

    @classmethod
    def of(cls, text: str) -> "Heading":
        # R/S is recruits per spawner, not the column "rs".
        text = re.sub(r"/(?![^(]*\))", " per ", text[:100])
        words = words_of(text)
        bare = squashed(re.sub(r"[(\[].*", "", text))
        return cls("".join(words), bare, frozenset([*words, "percent"] if "%" in text else words))

    def match(self, wanted: Wanted) -> int:
        """OWN_NAME, FIELD_WORD, HINT or 0."""
        own = _squashed((wanted.name, wanted.label, *wanted.own_names))
        if self.whole in own:
            # A letter or two is no surer than a field word that another column has.
            return OWN_NAME if len(self.whole) > 2 else FIELD_WORD
        known = own | _squashed(wanted.words.usual)
        if self.whole in known:
            return FIELD_WORD
        if self.contradicts(wanted) or self.words & DERIVED - _clue_words(wanted):
            return 0
        if wanted.kind != "share" and not wanted.takes_percentages and self.words & _SHARES:
            return 0
        if self.without_unit in known:
            return FIELD_WORD
        if self.without_unit in _squashed(wanted.words.possible):
            return HINT
        if wanted.kind != "category" and not wanted.is_year and "year" in self.words:
            return 0
        clues = wanted.words.clues
        return HINT if clues and all(self.words & set(c.split()) for c in clues) else 0

    def contradicts(self, wanted: Wanted) -> bool:
        against = _CONTRARY | set(wanted.words.against.split())
        return bool(self.words & against) or (wanted.kind == "share" and "no" in self.words)

    def has_other_words(self, wanted: Wanted) -> bool:
        """Whether it has words that neither the usual names nor the clues explain."""
        if self.match(wanted) > HINT or self.without_unit in _squashed(wanted.words.possible):
            return False
        explained = _FILLER | _clue_words(wanted) | set(wanted.words.harmless.split())
        return bool(self.words - explained)

    def is_plainly(self, wanted: Wanted) -> bool:
        if (match := self.match(wanted)) != HINT:
            return match > HINT
        is_only_possible = self.without_unit in _squashed(wanted.words.possible)
        return not is_only_possible and not self.has_other_words(wanted)
