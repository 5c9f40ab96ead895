"""Designs kept for comparison. They travel in the address, after the inputs being edited."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from urllib.parse import quote

from django.http import QueryDict

from fishtools.stats.core.domains import InputError
from fishtools.web.schema.routes import path_of
from fishtools.web.schema.tool import Tool

from .writing import MAX_BYTES, encode, link_to, size_of

MAX_DESIGNS = 10
DESIGN, CHANGING = KEPT_NAMES = ("design", "changing")
TOO_MANY = f"A comparison holds up to {MAX_DESIGNS} designs."


def price_names(tool: Tool) -> list[str]:
    """What a comparison takes beside its designs, to put a cost on each."""
    return [*tool.costing.costs, "budget"] if tool.costing else []


@dataclass(frozen=True)
class Kept:
    """Each design is a result link's query. The one being edited replaces number `changing`.

    `prices` are the texts of the costs and the budget, where the designs came from a search.
    """

    designs: tuple[str, ...] = ()
    changing: int | None = None
    prices: Mapping[str, str] = field(default_factory=dict)

    @classmethod
    def among(cls, data: QueryDict, priced_by: Tool | None = None) -> "Kept":
        designs = tuple(data.getlist(DESIGN)[: MAX_DESIGNS + 1])
        numbers = {str(number): number for number in range(1, len(designs) + 1)}
        names = price_names(priced_by) if priced_by and designs else []
        prices = {name: str(data[name]) for name in names if data.get(name)}
        return cls(designs, numbers.get(str(data.get(CHANGING))), prices)

    def adding(self, *queries: str) -> "Kept":
        designs = list(self.designs)
        if self.changing:
            designs[self.changing - 1], queries = queries[0], queries[1:]
        designs += [query for query in queries if query not in designs]
        return replace(self, designs=tuple(designs), changing=None)

    @property
    def fields(self) -> list[tuple[str, str]]:
        changing = [(CHANGING, str(self.changing))] if self.changing else []
        return [*((DESIGN, design) for design in self.designs), *changing, *self.prices.items()]

    @property
    def _query(self) -> str:
        parts = [f"{DESIGN}={quote(design, safe=',')}" for design in self.designs]
        parts += [f"{CHANGING}={self.changing}"] if self.changing else []
        return "&".join(filter(None, [*parts, encode(self.prices)]))

    def comparison_link(self, tool: Tool, route: str = "compare") -> str:
        return link_to(path_of(route, tool.label), replace(self, changing=None)._query)

    def after(self, link: str) -> str:
        """The address of a page that goes on holding these designs."""
        path, _, query = link.partition("?")
        return link_to(path, f"{query}&{self._query}") if self.designs else link

    def check_room(self, link: str) -> None:
        if len(self.designs) > MAX_DESIGNS:
            raise InputError(DESIGN, f"{TOO_MANY} Open it, and remove one.")
        if (size := size_of(self.after(link))) > MAX_BYTES:
            raise InputError(
                DESIGN,
                f"With the designs kept for comparison, this link has {size:,} bytes, and the "
                f"limit is {MAX_BYTES:,}. Keep fewer designs, or use smaller tables.",
            )
