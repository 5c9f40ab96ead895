"""The columns that a calculator wants, and the shapes of table that hold them."""

import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

# The meaning of a code whose rows are left out, and the code of an empty cell.
UNKNOWN, BLANK = "unknown", "(blank)"


def words_of(heading: str) -> list[str]:
    """Lower-case words without accents, split at punctuation, digits and inner capitals."""
    letters = (
        heading
        if heading.isascii()
        else "".join(
            c for c in unicodedata.normalize("NFKD", heading) if not unicodedata.combining(c)
        )
    )
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", letters)
    return re.findall(r"[^\W\d_]+|\d+", spaced.casefold())


def squashed(heading: str) -> str:
    return "".join(words_of(heading))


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
    # An optional column that is never asked about.
    is_incidental: bool = False
    # The value holds for several rows, so one merged cell may span them.
    spans_rows: bool = False
    # For codes whose sense depends on the heading: a meaning from a heading and a code, or None.
    meaning_under: Callable[[str, str], str | None] | None = None
    # Codes that, found together, show a column to be of something else, as M and F do.
    clashes: Sequence[tuple[str, str]] = ()
    # The codes are the user's own names for two groups, and `meanings` has words found in them.
    names_groups: bool = False
    # It could have any heading, as a column of sites could, so its values may single it out.
    has_any_heading: bool = False
    takes_percentages: bool = False
    # The name of a quantity that this one must not merely add to, as a run adds to its spawners.
    independent_of: str = ""
    # For values with a form of their own, which then singles the column out: a test of one text.
    has_form: Callable[[str], object] | None = None

    @property
    def is_number(self) -> bool:
        return self.kind not in ("label", "category")

    @property
    def is_year(self) -> bool:
        return self.name.endswith("year")

    @property
    def takes_several(self) -> bool:
        """Whether several columns may have this role: parts to add up, or sites or years."""
        return self.kind in ("count", "amount") and not self.is_year

    @property
    def meaning_choices(self) -> Sequence[str]:
        """What a code can be said to mean, besides "unknown"."""
        return list(dict.fromkeys(self.meanings.values()))

    def meaning(self, text: str) -> str | None:
        return self.meanings.get(squashed(text) or text)


# Roles that the reader knows by name: how many fish a row stands for, an age class, and an ID.
COUNT, AGE, ID = "count", "age", "id"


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
    # The role whose column, where there is one, shows each row to be a single fish.
    named_by: str = ""
    # Each row tells what became of a fish, or of several alike, and one group or two are read.
    follows_fish: bool = False
    # From the headings: why such a file cannot be used however it is read, or an empty string.
    refusal: Callable[[Sequence[str]], str] | None = None

    def role(self, name: str) -> Wanted | None:
        return next((wanted for wanted in self.wanted if wanted.name == name), None)

    @property
    def lists_fish(self) -> bool:
        """Whether a row is one fish, unless a column says how many it stands for."""
        return not self.key and any(w.required and w.kind == "category" for w in self.wanted)


@dataclass(frozen=True)
class Pairing:
    """The columns `references` of the records hold values of the roster's column `id`."""

    records: Sequence[Layout]
    references: Sequence[str]
    roster: Layout


def mid_sentence(label: str) -> str:
    """The label without its opening capital, unless that belongs to an abbreviation."""
    return label if label[1:2].isupper() else label[:1].lower() + label[1:]
