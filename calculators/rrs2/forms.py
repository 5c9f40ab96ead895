from collections.abc import Mapping
from typing import Any

from calculators.common.rrs import fields
from fishtools.stats.core.calculation import Inputs
from fishtools.stats.core.domains import MAX_YEARS, Range
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.schema.columns import Column
from fishtools.web.schema.fields import Number

YEAR_COUNT = Range(1, MAX_YEARS, whole=True)
_COLUMNS = ("wild_parents", "hatchery_parents", "progeny")


def repeated(inputs: Inputs, years: int) -> dict[str, Any]:
    """The table's rows, in order, for so many years."""
    YEAR_COUNT.check("years", years)
    return {name: (inputs[name] * years)[:years] for name in _COLUMNS} | {"brood_year": None}


class NumberOfYears(Number):
    def echo(self, text: str, inputs: Mapping[str, Any]) -> str:
        rows = len(inputs.get("progeny") or ())
        if not text.strip().isdecimal() or len(text) > 9 or int(text) >= rows:
            return ""
        return f"The table has {rows} rows, so the study has {rows} years. Remove rows for fewer."


_YEARS = NumberOfYears(
    "Number of years",
    "The rows repeat in order, for this many years.",
    unit="years",
)
_YEARS.bind("years", YEAR_COUNT, None)


class Rrs2Form(CalculatorForm):
    """A link lists every year. The form shows years that repeat only once."""

    table_title = "Each brood year"
    row_noun = "year"
    kept_apart = (fields.SEX_COLUMN,)
    shortcuts = {"years": _YEARS}
    describes_data = ("years",)

    brood_year = fields.BROOD_YEAR
    wild_parents = Column(fields.WILD_PARENTS)
    hatchery_parents = Column(fields.HATCHERY_PARENTS)
    progeny = Column(fields.PROGENY)
    rrs = fields.RRS
    family_cv = fields.PLANNED_FAMILY_CV
    year_sd = fields.YEAR_SD

    def complete(self) -> None:
        years, rows = _YEARS.clean(self.data.get("years")), {len(self.inputs[n]) for n in _COLUMNS}
        if years and len(rows) == 1 and years > max(rows):
            self.inputs |= repeated(self.inputs, years)

    def shorten(self) -> None:
        super().shorten()
        if self.inputs["brood_year"] or self.data.get("years"):
            return
        columns = (self.data[name] for name in _COLUMNS)
        if len(rows := list(zip(*columns, strict=False))) < self.row_count:
            return
        for period in range(1, len(rows) // 2 + 1):
            if rows[period:] == rows[:-period]:
                shorter = {name: self.data[name][:period] for name in _COLUMNS}
                self.data = {**self.data, **shorter, "years": str(len(rows))}
                self.row_count = period
                return
