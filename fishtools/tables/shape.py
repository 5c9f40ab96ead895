"""Whether a sheet's rows line up with its headings, and its columns with one another."""

from .header import Header, is_number
from .matching import Matching, sample_of, suits
from .numbers import quoted
from .screening import is_year
from .sheets import TableError, text_of
from .wanted import Heading, words_of


def _fit(header: Header, shift: int) -> int:
    """How many headings have fitting values beneath them, if the rows are shifted so far."""
    fitting = 0
    for at, text in enumerate(header.texts):
        heading, sample = Heading.of(text), sample_of(header, at + shift)
        for wanted in header.layout.wanted:
            if not wanted.match(heading):
                continue
            if wanted.is_year:
                fitting += all(map(is_year, sample))
            else:
                fitting += (
                    not all(map(is_number, sample))
                    if wanted.kind == "label"
                    else suits(wanted, sample)
                )
    return fitting


def align(header: Header) -> bool:
    """Where each row has one cell too many, settle at which end. True if it is R's row name."""
    rows = [cells for _, cells in header.sample]
    if not header.sheet.delimiter or not header.row:
        return False
    if any(len(cells) != len(header.texts) + 1 for cells in rows) or not any(
        row[-1] for row in rows
    ):
        return False
    names = [text_of(cells[0]) for cells in rows]
    gain = _fit(header, 1) - _fit(header, 0)
    # Between commas, a last number may be the decimals of the one before.
    header.has_unheaded_end = gain < 0 and header.sheet.delimiter != ","
    is_counting = names == [str(n + 1) for n in range(len(names))]
    if has_row_names := len(set(names)) == len(names) and (gain > 0 or (not gain and is_counting)):
        header.texts.insert(0, "")
    return has_row_names


def check_shape(header: Header, matching: Matching) -> None:
    """Refuse columns that each look right but cannot belong together."""
    used = {word for at in matching.positions.values() for word in words_of(header.texts[at])}
    for category in header.layout.kept_apart:
        if len(groups := {category.meaning(word) for word in used if len(word) > 3} - {None}) > 1:
            named = " and ".join(sorted(f"{group}s" for group in groups))
            raise TableError(f"The columns mix {named}. Use the columns of one {category.name}.")
    for at, text in enumerate(header.texts):
        is_telling = " ".join(words_of(text)[-1:]) in header.layout.ruled_out_by
        if is_telling and at not in matching.used:
            sample = sample_of(header, at)
            if all(map(is_number, sample)) and set(sample) - {"0", "1"}:
                raise TableError(
                    f"The column {quoted(text)} counts fish, so this is a summary and does not "
                    f"have {header.layout.description}. Use one of the templates."
                )
