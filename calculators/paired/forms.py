import contextlib
from collections.abc import Mapping
from typing import Any

from calculators.common.before_after import fields
from fishtools.stats.before_after.paired import variance_of_range
from fishtools.stats.core.domains import InputError
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.schema.effects import Effect, Worded, read_change
from fishtools.web.schema.fields import Number, Text


class VarianceOrRange(Worded):
    forms_that_work = "Type a range such as “+10% to +100%”, or a variance such as 0.05."

    def parse(self, text: str) -> float:
        if len(ends := text.lower().split(" to ")) != 2:
            return super().parse(text)
        ratios = [read_change(end) or self._ratio(end.strip()) for end in ends]
        if not all(1e-6 <= ratio <= 1e6 for ratio in ratios):
            problem = "Give each end as a change or a ratio: “+10% to +100%”, or “1.1 to 2”."
            raise InputError(self.name, problem)
        return float(f"{variance_of_range(*ratios):.4g}")

    def _ratio(self, end: str) -> float:
        return 1.0 if end in ("0", "0%", "no change") else 0.0 if "%" in end else super().parse(end)

    def echo(self, text: str, inputs: Mapping[str, Any]) -> str:
        with contextlib.suppress(InputError):
            return f"Read as a variance of {self.parse(text):g}." if " to " in text.lower() else ""
        return ""


class PairedForm(CalculatorForm):
    from_pilot = ("year_variance",)

    ratio = Effect("Change to detect", "", log_alias="theta")
    counted = Text("What is measured", "Optional. Smolts if empty.", limit=40)
    sites = Number("Pairs of watersheds", symbol="N", unit="pairs", aliases=["N"])
    years_before = fields.YEARS_BEFORE
    years_after = fields.YEARS_AFTER
    years_to_full_effect = fields.YEARS_TO_FULL_EFFECT
    year_variance = Number(
        "Variance among years",
        symbol="σ²_time",
        aliases=["vartime"],
        assumed=True,
        worked_out_by="bacishift",
    )
    site_variance = VarianceOrRange(
        "Variance among sites", symbol="σ²_site", aliases=["varsite"], assumed=True
    )
