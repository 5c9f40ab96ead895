"""The page that shows a file's first rows and asks what the reader could not tell."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from fishtools.tables import File, Review
from fishtools.web import links
from fishtools.web.schema.tool import Tool

from .receiving import carry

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


def ask(
    request: HttpRequest, tool: Tool, review: Review, files: list[File], texts: links.Texts
) -> HttpResponse:
    choices = [
        Choice(d.option, d.heading, {each: each for each in d.candidates}, problem=d.text)
        for d in review.doubts
        if d.blocks
    ]
    hidden = [(name, text) for name, text in texts.items() if isinstance(text, str)]
    context = {
        "tool": tool,
        "file": review.files[0].name,
        "choices": choices,
        "controls": [],
        "is_carried": False,
        "asks": bool(choices),
        "sheets": [],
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
