"""Designs kept for comparison. They travel in the address, after the inputs being edited."""

from collections.abc import Iterable
from dataclasses import dataclass
from urllib.parse import quote

from django.http import QueryDict
from django.urls import reverse

from fishtools.stats.domains import InputError
from fishtools.web.schema.tool import Tool

from .writing import MAX_BYTES, link_to, size_of

MAX_DESIGNS = 10
DESIGN, CHANGING = KEPT_NAMES = ("design", "changing")
TOO_MANY = f"A comparison holds up to {MAX_DESIGNS} designs."


def _query(designs: Iterable[str]) -> str:
    return "&".join(f"{DESIGN}={quote(design, safe=',')}" for design in designs)


def comparison_link(tool: Tool, designs: Iterable[str], route: str = "compare") -> str:
    return link_to(reverse(route, args=[tool]), _query(designs))


@dataclass(frozen=True)
class Kept:
    """Each design is a result link's query. The one being edited replaces number `changing`."""

    designs: tuple[str, ...] = ()
    changing: int | None = None

    @classmethod
    def among(cls, data: QueryDict) -> "Kept":
        designs = tuple(data.getlist(DESIGN)[: MAX_DESIGNS + 1])
        numbers = {str(number): number for number in range(1, len(designs) + 1)}
        return cls(designs, numbers.get(str(data.get(CHANGING))))

    def adding(self, *queries: str) -> "Kept":
        designs = list(self.designs)
        if self.changing:
            designs[self.changing - 1], queries = queries[0], queries[1:]
        return Kept((*designs, *(query for query in queries if query not in designs)))

    @property
    def fields(self) -> list[tuple[str, str]]:
        changing = [(CHANGING, str(self.changing))] if self.changing else []
        return [(DESIGN, design) for design in self.designs] + changing

    def after(self, link: str) -> str:
        """The address of a page that goes on holding these designs."""
        changing = f"&{CHANGING}={self.changing}" if self.changing else ""
        path, _, query = link.partition("?")
        return link_to(path, f"{query}&{_query(self.designs)}{changing}") if self.designs else link

    def check_room(self, link: str) -> None:
        if len(self.designs) > MAX_DESIGNS:
            raise InputError(DESIGN, f"{TOO_MANY} Open it, and remove one.")
        if (size := size_of(self.after(link))) > MAX_BYTES:
            raise InputError(
                DESIGN,
                f"With the designs kept for comparison, this link has {size:,} bytes, and the "
                f"limit is {MAX_BYTES:,}. Keep fewer designs, or use smaller tables.",
            )
