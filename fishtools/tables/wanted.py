"""The columns that a calculator wants, and how well a heading names each."""

import functools
import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

OWN_NAME, FIELD_WORD, HINT = 3, 2, 1
# A heading with one of these words holds something worked out from the quantity, or about it.
_DERIVED = {"se", "sd", "cv", "var", "variance", "log", "ln", "per", "mean", "avg", "ratio"}
_DERIVED |= {"id", "date", "lower", "upper", "lci", "uci", "pred", "predicted", "resid", "lag"}
_DERIVED |= {"length", "weight", "age", "notes", "comment", "method", "goal", "error"}
# And one with one of these holds its opposite, or another fish's.
_CONTRARY = {"not", "non", "loss", "lost", "shed", "retention", "expanded", "mate", "partner"}
# These add nothing to what a heading means.
_FILLER = {"total", "number", "num", "no", "n", "of", "from", "to", "count", "fish", "adult", "the"}
_FILLER |= {"origin", "born", "sampled", "sample", "assigned", "observed", "abundance", "parent"}
_FILLER |= {"parents", "juvenile", "genotyped", "percent"}
_SHARES = {"rate", "fraction", "proportion", "prop", "percent", "pct", "share"}


def words_of(heading: str) -> list[str]:
    """Lower-case words without accents, split at punctuation, digits and inner capitals."""
    letters = "".join(
        c for c in unicodedata.normalize("NFKD", heading) if not unicodedata.combining(c)
    )
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", letters)
    return re.findall(r"[^\W\d_]+|\d+", spaced.casefold())


@functools.lru_cache(maxsize=512)
def _own_squashed(names: tuple[str, ...]) -> frozenset[str]:
    return frozenset(map(squashed, names))


def squashed(heading: str) -> str:
    return "".join(words_of(heading))


@dataclass(frozen=True)
class Heading:
    """A cell of a row that may be the table's header."""

    whole: str
    without_unit: str
    words: frozenset[str]

    @classmethod
    def of(cls, text: str) -> "Heading":
        # R/S is recruits per spawner, not the column "rs".
        text = re.sub(r"/(?![^(]*\))", " per ", text[:100])
        words = words_of(text)
        bare = squashed(re.sub(r"[(\[].*", "", text))
        return cls("".join(words), bare, frozenset(words + ["percent"] * ("%" in text)))


@dataclass(frozen=True)
class Words:
    """What people call a column.

    `usual` and `possible` are whole headings. Each of `clues` is a set of words, separated by
    spaces, and a heading that has a word from every set is possible too, unless it also has one
    of the words `against`. Words that are `harmless` beside the clues raise no doubt.
    """

    usual: tuple[str, ...] = ()
    possible: tuple[str, ...] = ()
    clues: tuple[str, ...] = ()
    against: str = ""
    harmless: str = ""


@dataclass(frozen=True)
class Wanted:
    """A column to find. A row with no value in it is left out, unless it `may_be_blank`."""

    name: str
    label: str
    kind: Literal["count", "amount", "share", "label", "category"]
    words: Words = Words()
    own_names: tuple[str, ...] = ()
    required: bool = True
    may_be_blank: bool = False
    # For a category: each spelling, squashed, and what it means.
    meanings: Mapping[str, str] = field(default_factory=dict)
    # For a quantity that may be spread over columns: the set that a heading belongs to, if any.
    part_of: Callable[[str], str | None] | None = None
    # Whether the parts are reported as a sum, or are what the calculator wants themselves.
    adds_parts: bool = True
    # An optional label that only serves checks: it is never asked about.
    is_incidental: bool = False
    # The value holds for several rows, so one merged cell may span them.
    spans_rows: bool = False

    @property
    def is_number(self) -> bool:
        return self.kind not in ("label", "category")

    @property
    def is_year(self) -> bool:
        return self.name.endswith("year")

    def is_named(self, text: str) -> bool:
        """A quick test of whether the text is plainly this column's heading."""
        names = (self.name, self.label, *self.own_names, *self.words.usual)
        return len(text) > 1 and squashed(text[:100]) in _own_squashed(names)

    def match(self, heading: Heading) -> int:
        """OWN_NAME, FIELD_WORD, HINT or 0."""
        own = _own_squashed((self.name, self.label, *self.own_names))
        if heading.whole in own:
            # A letter or two is no surer than a field word that another column has.
            return OWN_NAME if len(heading.whole) > 2 else FIELD_WORD
        known = own | _own_squashed(self.words.usual)
        if heading.whole in known:
            return FIELD_WORD
        if self.is_contradicted(heading) or heading.words & _DERIVED - self._clue_words:
            return 0
        if self.kind != "share" and heading.words & _SHARES:
            return 0
        if heading.without_unit in known:
            return FIELD_WORD
        if heading.without_unit in _own_squashed(self.words.possible):
            return HINT
        if self.kind != "category" and not self.is_year and "year" in heading.words:
            return 0
        clues = self.words.clues
        return HINT if clues and all(heading.words & set(c.split()) for c in clues) else 0

    @property
    def _clue_words(self) -> set[str]:
        return set(" ".join(self.words.clues).split())

    def is_contradicted(self, heading: Heading) -> bool:
        against = _CONTRARY | set(self.words.against.split())
        return bool(heading.words & against) or (self.kind == "share" and "no" in heading.words)

    def is_loose(self, heading: Heading) -> bool:
        """Whether the heading matches by clues alone, and has words that they do not explain."""
        if self.match(heading) != HINT or heading.without_unit in _own_squashed(
            self.words.possible
        ):
            return False
        return bool(heading.words - _FILLER - self._clue_words - set(self.words.harmless.split()))

    def meaning(self, text: str) -> str | None:
        return self.meanings.get(squashed(text) or text)


@dataclass(frozen=True)
class Layout:
    """One shape of table. No two rows may agree in all the columns of `key`."""

    name: str
    description: str
    wanted: Sequence[Wanted]
    key: tuple[str, ...] = ()
    is_one_stock: bool = True
    # A numeric column with such a heading shows that the file has another shape after all.
    ruled_out_by: tuple[str, ...] = ()
    # Categories whose groups must not be mixed, whether by rows or by headings.
    kept_apart: Sequence[Wanted] = ()
    # With no key to show that stocks are stacked, a column that names several is asked about.
    asks_for_stock: bool = False
    # Leaving out a row would bias the result, so a missing value is an error.
    needs_every_row: bool = False


def mid_sentence(label: str) -> str:
    """The label without its opening capital, unless that belongs to an abbreviation."""
    return label if label[1:2].isupper() else label[:1].lower() + label[1:]
