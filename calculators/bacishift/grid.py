"""The table of sites by years, arranged for its template."""

from collections.abc import Sequence
from typing import Any

from fishtools.stats.core.domains import MAX_SITES
from fishtools.web import links
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.pages.layout import MOST_ROWS, Cell
from fishtools.web.schema.lists import split_cells


def arrange(form: CalculatorForm) -> dict[str, Any]:
    _, year, value = form.columns
    names = form.data.get("site", [])[: 2 * MAX_SITES] or ["", ""]
    years = max(1, len(form.data.get("year", [])))
    treated = [name.strip() for name in split_cells(form.data.get("treated", ""))]
    invalid = {problem.anchor for problem in form.problems}

    def cells(row: int) -> list[Cell]:
        found = [Cell(year, "year", year.label, form.cell("year", row), f"year-{row}" in invalid)]
        for at, site in enumerate(names):
            name, text = f"value_{at + 1}", form.cell("value", at * years + row)
            found.append(Cell(value, name, site or "Value", text, f"{name}-{row}" in invalid))
        return found

    return {
        "sites": [
            {"name": n, "is_treated": n.strip() in treated, "is_invalid": f"site-{at}" in invalid}
            for at, n in enumerate(names, 1)
        ],
        "rows": [cells(row) for row in range(1, min(years, MOST_ROWS) + 1)],
    }


def table_of(texts: links.Texts) -> list[Sequence[str]]:
    """A row for each year and a column for each site, the headings first."""
    years, treated = texts["year"], split_cells(texts.get("treated", ""))
    sites = [f"{site} (treated)" if site in treated else site for site in texts["site"]]
    rows = ([year, *texts["value"][row :: len(years)]] for row, year in enumerate(years))
    return [["Year", *sites], *rows]
