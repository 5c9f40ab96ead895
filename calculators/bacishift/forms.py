from itertools import chain

from django.http import QueryDict

from calculators.common.before_after.fields import YEARS_TO_FULL_EFFECT
from fishtools.stats import InputError
from fishtools.stats.core.domains import MAX_SITES
from fishtools.web import links
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.forms.problems import Problem
from fishtools.web.schema.columns import Column
from fishtools.web.schema.effects import Effect
from fishtools.web.schema.fields import Number, Text
from fishtools.web.schema.lists import Listing, join_cells
from fishtools.web.schema.tool import Tool


class Ticks(Listing):
    kind = "ticks"


class BacishiftForm(CalculatorForm):
    """The grid has a column for each site, which the link lists one after another in `value`."""

    grid_template = "bacishift/grid.html"
    table_title = "Counts or survivals"
    row_noun = "year"
    empty_table = {"site": ["Site 1", "Site 2"], "year": [""], "value": ["", ""]}
    from_file = ("treated", "first_year_after")
    typed_beats_file = describes_data = (*from_file, "counted")

    site = Column(Text("Site", limit=70))
    year = Column(Number("Year"))
    value = Column(Number("Value", of_fish=True))
    treated = Ticks(Text("Treated sites", limit=70))
    first_year_after = Number("First year after")
    years_to_full_effect = YEARS_TO_FULL_EFFECT
    counted = Text("What was counted", "Optional, such as smolts.", limit=40)
    ratio_to_detect = Effect("Change that a plan should detect", "")

    @classmethod
    def typed_texts(cls, tool: Tool, data: QueryDict) -> links.Texts:
        texts = super().typed_texts(tool, data)
        if "grid" not in data:
            return texts
        ticked, change = data.getlist("treated_site"), data.get("change")
        sites = [
            (name, str(number) in ticked, data.getlist(f"value_{number}"))
            for number, name in enumerate(data.getlist("site")[:MAX_SITES], 1)
            if change != f"remove_site={number}"
        ]
        if change == "add_site":
            sites.append((f"Site {len(sites) + 1}", False, []))
        years = data.getlist("year")
        sites = [
            (name, tick, (cells + [""] * len(years))[: len(years)]) for name, tick, cells in sites
        ]
        rows = [row for row in range(len(years)) if str(row + 1) != data.get("remove_row")]
        added = [""] if "add_row" in data else []
        return texts | {
            "site": [name for name, _, _ in sites],
            "year": [years[row] for row in rows] + added,
            "value": list(chain(*([cells[row] for row in rows] + added for _, _, cells in sites))),
            "treated": join_cells(name for name, tick, _ in sites if tick),
        }

    def cells_of(self, name: str) -> list[str]:
        cells, years = list(self.data.get(name, [])), self.data.get("year", [])
        if not self.is_typed or name == "site" or not years:
            return cells
        values = self.data.get("value", [])
        used = [
            bool("".join([y, *values[row :: len(years)]]).strip()) for row, y in enumerate(years)
        ]
        self.kept[name] = [at + 1 for at in range(len(cells)) if used[at % len(years)]]
        return [cells[at - 1] for at in self.kept[name]]

    def problem_of(self, error: InputError) -> Problem:
        """A value is named by its site and year, and leads to its own cell."""
        sites, years = self.data.get("site", []), self.data.get("year", [])
        if error.argument == "site" and error.row:
            return Problem("site", error.row, f"Site {error.row}: {error.problem}")
        if error.argument != "value" or not error.row or error.row > len(sites) * len(years):
            return super().problem_of(error)
        column, row = divmod(error.row - 1, len(years))
        text = f"{sites[column]}, {years[row] or f'row {row + 1}'}: {error.problem}"
        return Problem("value", error.row, text, f"value_{column + 1}-{row + 1}")
