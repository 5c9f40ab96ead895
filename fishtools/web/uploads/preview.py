"""The page that shows a file's first rows and asks what the reader could not tell."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from fishtools.tables import File, NeedsChoice, Options, TableError
from fishtools.tables.filters import RowFilter
from fishtools.tables.header import Header, is_number
from fishtools.tables.matching import NO_COLUMN, sample_of
from fishtools.tables.sheets import text_of
from fishtools.web import links
from fishtools.web.forms.controls import Control
from fishtools.web.schema.splits import Split
from fishtools.web.schema.tool import Tool

from .receiving import carry
from .sources import Source

# The name of the buttons that ask for the file to stay on the page.
KEEP = "keep_file"
MOST_OFFERS = 1000
_DECIMAL_MARKS = {"": "Work it out", "point": "A point: 1,234.5", "comma": "A comma: 1.234,5"}


@dataclass
class Choice:
    name: str
    label: str
    options: dict[str, str]
    chosen: str = ""
    problem: str = ""
    # For a count: the columns that could be added up in its place.
    summands: Sequence[str] = ()

    @property
    def sum_name(self) -> str:
        return self.name.replace("column_", "sum_")


def _offered_filters(header: Header, used: list[int]) -> list[str]:
    row_filter = RowFilter(header, ())
    try:
        groupings = row_filter.groupings(used)
    except TableError:  # it is reported when the file is read
        return []
    return row_filter.offers({at: values for at, values in groupings.items() if len(values) <= 40})


def _choices(sources: Sequence[Source], needs: NeedsChoice, options: Options) -> list[Choice]:
    if needs.matching is None:
        return [Choice("sheet", "Sheet", {})]
    (header,), positions = needs.headers, needs.matching.positions
    choices = []
    numeric = [
        name for at, name in enumerate(header.names) if all(map(is_number, sample_of(header, at)))
    ]
    if len(sources) > 1 and any(source.layout is header.layout for source in sources):
        layouts = {s.layout.name: s.layout.description.capitalize() for s in sources}
        choices.append(Choice("layout", "The file has", layouts, header.layout.name))
    for wanted in header.layout.wanted:
        unchosen = {"": "Choose a column"} if wanted.required else {NO_COLUMN: "No such column"}
        chosen = needs.matching.heading(wanted.name, header.names)
        columns = unchosen | {name: name for name in (*header.names, chosen) if name}
        choices.append(Choice(f"column_{wanted.name}", wanted.label, columns, chosen))
        if wanted.kind in ("count", "amount") and not wanted.is_year:
            choices[-1].summands = numeric
    asked = next((question for question in needs.questions if question.option == "only"), None)
    numbers = [
        positions[w.name] for w in header.layout.wanted if w.is_number and w.name in positions
    ]
    for condition in options.only:
        choices.append(
            Choice("only", "Keep only", {"": "All rows", condition: condition}, condition)
        )
    offers = asked.candidates if asked else _offered_filters(header, numbers)
    if asked or offers:
        choices.append(
            Choice("only", "Keep only", {"": "All rows"} | {o: o for o in offers[:MOST_OFFERS]})
        )
    return [*choices, Choice("decimal", "Decimal mark", _DECIMAL_MARKS, options.decimal)]


def _group_choice(split: Split, chosen: str) -> Choice:
    (_, usual), (second, other) = split.plurals.items()
    options = {
        "": f"{usual.capitalize()}, with {other} a click away",
        second: f"{other.capitalize()}, with {usual} a click away",
    }
    return Choice(split.name, "Show first", options, chosen)


def _first_rows(header: Header) -> dict[str, Any]:
    rows = [[text_of(cell)[:40] for cell in cells] for _, cells in islice(header.sample, 6)]
    return {"name": header.sheet.name, "headings": header.names, "rows": rows}


def ask(
    request: HttpRequest,
    tool: Tool,
    sources: Sequence[Source],
    needs: NeedsChoice,
    files: list[File],
    options: Options,
    texts: links.Texts,
) -> HttpResponse:
    choices = _choices(sources, needs, options)
    if tool.split and needs.matching:
        choices.insert(-1, _group_choice(tool.split, texts.get(tool.split.name, "")))
    by_name = {choice.name: choice for choice in choices}
    for question in needs.questions:
        choice = by_name[question.option]
        choice.problem = question.problem
        if question.option != "decimal":
            likely = {
                candidate: choice.options.get(candidate, candidate)
                for candidate in question.candidates
            }
            choice.options = (
                {"": "Choose"} | likely | {n: t for n, t in choice.options.items() if n}
            )
    asked = {name: tool.fields[name] for name in tool.asked_with_file}
    shown = {*by_name, *asked}
    hidden = [(n, t) for n, t in texts.items() if isinstance(t, str) and n not in shown]
    for name, pick in options.columns.items():
        if f"column_{name}" not in shown:
            hidden += [(f"column_{name}", p) for p in ([pick] if isinstance(pick, str) else pick)]
    groups = [q.candidates for q in needs.questions if q.option == "only"]
    offered = "\n".join(groups[0][:MOST_OFFERS]) if groups else request.POST.get("offered", "")
    hidden += [("offered", offered)] if offered else []
    hidden += links.Kept.among(request.POST, tool).fields
    if "sheet" not in by_name and options.sheet:
        hidden.append(("sheet", options.sheet))
    context = {
        "tool": tool,
        "file": needs.file,
        "choices": choices,
        "controls": [
            Control(f, "".join(texts.get(n, "")[:1] if f.is_column else texts.get(n, "")), [])
            for n, f in asked.items()
        ],
        "is_carried": False,
        "asks": bool(needs.questions),
        "sheets": [_first_rows(header) for header in needs.headers[:10]],
        "hidden": hidden + [("carried", carry(file)) for file in files],
    }
    return render(request, "preview.html", context)


def kept_file(request: HttpRequest) -> dict[str, Any]:
    """The file and its choices, handed back beside a result so that another group can be shown."""
    data = request.POST
    offers = str(data.get("offered", "")).splitlines()[:MOST_OFFERS]
    chosen = next((only for only in data.getlist("only") if only in offers), "")
    hidden = [
        (name, value)
        for name, values in data.lists()
        for value in values
        if name not in (KEEP, "preview") and (name, value) != ("only", chosen)
    ]
    return {"hidden": hidden, "offers": offers, "chosen": chosen}
