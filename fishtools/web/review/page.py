"""The review page: the doubts first, each with its control, and then the whole of the reading."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from fishtools.tables import Doubt, FileReview, Review

from .choices import NO_COLUMN, Decisions, encode, names_of
from .controls import Codes, Groups, codes_of, columns_of, groups_of

_MOST_BUTTONS = 12
_DELIMITERS = {
    "comma": "Commas",
    "semicolon": "Semicolons",
    "tab": "Tabs",
    "bar": "Bars",
    "space": "Spaces",
}
_DECIMAL_MARKS = {"point": "A point: 1,234.5", "comma": "A comma: 1.234,5"}


@dataclass(frozen=True)
class Button:
    """One answer to a doubt. For a column, `sample` is its first values."""

    words: str
    setting: str
    is_chosen: bool
    sample: str


@dataclass(frozen=True)
class Question:
    """A doubt, with what settles it."""

    doubt: Doubt
    buttons: Sequence[Button] = ()
    codes: Codes | None = None
    groups: Sequence[Groups] = ()


def _words_for(option: str, candidate: str, files: Sequence[FileReview]) -> str:
    layouts = {each.name: each.description for file in files for each in file.layouts}
    if option == "pool":
        return f"Add the rows up across “{candidate}”"
    rows = "Rows" if "," in candidate else "Row"
    words = {
        "delimiter": _DELIMITERS,
        "decimal": _DECIMAL_MARKS,
        "layout": {name: text[0].upper() + text[1:] for name, text in layouts.items()},
        "header_rows": {candidate: f"{rows} {candidate.replace(',', ' and ')}", "0": "No headings"},
    }
    return (
        "No such column"
        if candidate == NO_COLUMN
        else words.get(option, {}).get(candidate, candidate)
    )


def _question(
    doubt: Doubt, review: Review, codes: dict[str, Codes], groups: dict[str, Groups]
) -> Question:
    """Takes its controls out of `codes` and `groups`, so that each is on the page once."""
    if doubt.option.startswith("code_"):
        return Question(doubt, codes=codes.pop(doubt.option, None))
    if doubt.option in ("only", "pool"):
        offered = (h for h in groups if any(c.startswith(f"{h}=") for c in doubt.candidates))
        headings = [doubt.heading] if doubt.heading in groups else list(offered)[:2]
        if headings:
            return Question(doubt, groups=[groups.pop(heading) for heading in headings])
    chosen = " + ".join(names_of(review.reading).get(doubt.option, ()))
    candidates = doubt.candidates if len(doubt.candidates) <= _MOST_BUTTONS else ()
    samples = {
        column.heading: ", ".join(filter(None, column.cells[:3]))[:30]
        for file in review.files
        for column in columns_of(file, set())
        if doubt.option.startswith("column_")
    }
    buttons = [
        Button(
            words=_words_for(doubt.option, each, review.files),
            setting=f"{doubt.option}={each}",
            is_chosen=each == chosen,
            sample=samples.get(each, ""),
        )
        for each in candidates
    ]
    return Question(doubt, buttons)


def _once_each(doubts: Sequence[Doubt]) -> list[Doubt]:
    """One choice holds for all the files, so a doubt that several of them raise is put once."""
    alike: dict[tuple[str, str], list[Doubt]] = {}
    for doubt in doubts:
        about = doubt.heading if doubt.option in ("only", "pool") else ""
        alike.setdefault((doubt.option, about or _without_file(doubt)), []).append(doubt)
    return [
        replace(first, text=_without_file(first)) if others else first
        for first, *others in alike.values()
    ]


def _without_file(doubt: Doubt) -> str:
    return doubt.text.removeprefix(f"{doubt.file}: ")


def _sections(review: Review) -> list[dict[str, Any]]:
    """Files of one shape are read alike, so the first of them stands for the rest."""
    doubted = {doubt.heading for doubt in review.doubts if doubt.option.startswith("column_")}
    firsts: dict[str, FileReview] = {}
    for file in review.files:
        firsts.setdefault(file.layout.name if file.layout else "", file)
    return [
        {
            "file": file,
            "columns": columns_of(file, doubted),
            "roles": [
                (wanted, file.columns.get(wanted.name, ()))
                for wanted in (file.layout.wanted if file.layout else ())
            ],
        }
        for file in firsts.values()
    ]


def context(review: Review, choices: Decisions) -> Mapping[str, Any]:
    codes = {each.option: each for file in reversed(review.files) for each in codes_of(file)}
    groups = {g.heading: g for g in groups_of(review.files, review.reading, choices.searches)}
    listed = {f"{g.heading}={row[0]}".casefold() for g in groups.values() for row in g.rows}
    pooled_here = {heading for heading, each in groups.items() if each.can_pool}
    doubts = sorted(_once_each(review.doubts), key=lambda doubt: not doubt.blocks)
    questions = [_question(doubt, review, codes, groups) for doubt in doubts]
    first = review.files[0]
    return {
        "review": review,
        "questions": questions,
        "sections": _sections(review),
        "codes": list(codes.values()),
        "groups": list(groups.values()),
        # Conditions on columns that are not offered, such as those that a program gave.
        "other_conditions": [each for each in review.reading.only if each.casefold() not in listed],
        "first": first,
        "opens_shape": not first.headings or any(d.option == "header_rows" for d in doubts),
        "delimiters": _DELIMITERS,
        "decimal_marks": _DECIMAL_MARKS,
        "given": encode(choices.given),
        "other_pools": [each for each in review.reading.pool if each not in pooled_here],
        "shown": encode(_suggested(review) | _shape_of(first)),
    }


def _suggested(review: Review) -> dict[str, list[str]]:
    """Going on accepts these. It must not settle a column that only the user can choose."""
    asked = {d.option for d in review.doubts if d.blocks and d.option.startswith("column_")}
    return {name: values for name, values in names_of(review.reading).items() if name not in asked}


def _shape_of(file: FileReview) -> dict[str, list[str]]:
    """What the controls for the grid show, which a reading of unlike files leaves out."""
    shape = {
        "sheet": file.sheet,
        "delimiter": file.delimiter,
        "header_rows": ",".join(map(str, file.header_rows)) or "0",
    }
    return {name: [value] for name, value in shape.items() if value}
