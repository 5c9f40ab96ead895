"""The review's form, read back as the options of a reading.

The form carries the options that the user has `given` so far, and the reading that it was `shown`.
Only what differs from that reading is newly given, so settling one doubt leaves the others open.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from urllib.parse import parse_qs, urlencode

from django.http import QueryDict

from fishtools.tables import Options
from fishtools.web.uploads import receiving
from fishtools.web.uploads.sources import Source

Names = dict[str, list[str]]

NO_COLUMN = "(none)"
# After a change to one of these the file has other columns, so what was said of them goes.
_GRID = ("sheet", "delimiter", "header_rows")


def names_of(options: Options) -> Names:
    return {n: [v] if isinstance(v, str) else v for n, v in options.as_names().items()}


def encode(names: Mapping[str, Sequence[str]]) -> str:
    return urlencode(names, doseq=True)


@dataclass(frozen=True)
class Decisions:
    """`searches` holds what was typed to find a value, by heading. `stays` asks for the review."""

    given: Names
    options: Options
    stays: bool = False
    searches: Mapping[str, str] = field(default_factory=dict)


def _roles(data: QueryDict, shown: Names, sources: Sequence[Source]) -> Names:
    """A role that takes one column moves to the column that was just given it."""
    several = {each.name for source in sources for each in source.wanted if each.takes_several}
    posted: Names = {}
    for name, _, heading in (role.partition("=") for role in data.getlist("role") if role):
        posted.setdefault(f"column_{name}", []).append(heading)
    for option, headings in posted.items():
        if option.removeprefix("column_") not in several:
            new = [heading for heading in headings if heading not in shown.get(option, ())]
            headings[:] = (new or headings)[:1]
    was_shown = {f"column_{name}" for name in data.getlist("had_role")}
    return {option: [NO_COLUMN] for option in was_shown} | posted


def _changes(data: QueryDict, shown: Names, sources: Sequence[Source]) -> Names:
    posted = _roles(data, shown, sources)
    for option in data.getlist("has"):
        posted[option] = list(filter(None, data.getlist(option)))
    if "header_rows" in posted:
        posted["header_rows"] = [",".join(posted["header_rows"]) or "0"]
    changes = {n: values for n, values in posted.items() if set(values) != set(shown.get(n, ()))}
    for option in [name for name in changes if name.startswith("code_")]:
        changes[option] = [code for code in changes[option] if code not in shown.get(option, ())]
    option, _, value = str(data.get("set", "")).partition("=")
    if option in ("only", "pool"):
        changes[option] = [*posted.get(option, shown.get(option, ())), value]
    elif option:
        changes[option] = [value]
    return changes


def _merged(names: Names, changes: Names) -> Names:
    """A code's new meaning comes after its old one, and so takes its place."""
    codes = {n: [*names.get(n, ()), *new] for n, new in changes.items() if n.startswith("code_")}
    return names | changes | codes


def _options(sources: Sequence[Source], names: Names) -> Options:
    data = QueryDict(mutable=True)
    for name, values in names.items():
        data.setlist(name, values)
    return receiving.options_of(sources, data)


def choices_in(data: QueryDict, sources: Sequence[Source]) -> Decisions:
    """From the review, from the way back to it, or from a form that sends a file."""
    if "given" not in data:
        options = receiving.options_of(sources, data)
        return Decisions(names_of(options), options, stays=options.preview)
    given, shown = (parse_qs(str(data.get(name, ""))) for name in ("given", "shown"))
    changes = _changes(data, shown, sources)
    if changes.keys() & _GRID:
        kept = ("sheet",) if "sheet" in changes else (*_GRID, "layout", "decimal")
        given, shown = {name: given[name] for name in kept if name in given}, {}
    elif "layout" in changes:
        given = {n: v for n, v in given.items() if not n.startswith(("column_", "code_"))}
        shown = {}
    searches = dict(zip(data.getlist("search_in"), data.getlist("search"), strict=False))
    searches = {heading: text.strip() for heading, text in searches.items() if text.strip()}
    is_final = "use" in data and bool(shown) and not (searches and not changes)
    given = _merged(shown | given if is_final else given, changes)
    return Decisions(given, _options(sources, given), stays=not is_final, searches=searches)
