"""What the pHOS plans share: precision as a margin, and effort as carcasses."""

import math
from typing import Any

from fishtools.stats import rounding
from fishtools.stats.significance import margin_of_error
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import Outcome
from fishtools.web.results.plans import Need
from fishtools.web.results.words import total


def _margin(se: float) -> str:
    return f"± {float(f'{100 * margin_of_error(se):.2g}'):,g} points"


class PhosPlan(CalculatorView):
    def _target_margin(self, outcome: Outcome) -> str:
        return _margin(outcome.inputs["target_cv"] * outcome.result.phos)

    def context(self, outcome: Outcome) -> dict[str, Any]:
        result = outcome.result
        phos = f"{float(rounding.percent(result.phos).strip('%')):g}%"
        return {
            "precision": result.se_phos is not None and f"{phos} {_margin(result.se_phos)}",
            "target_margin": self._target_margin(outcome),
        }

    def field_notes(self, outcome: Outcome) -> dict[str, str]:
        note = f"That is {self._target_margin(outcome)} on a pHOS of {outcome.shown['phos']}."
        return {"target_cv": note} if outcome.result.phos else {}


class MarksPlan(PhosPlan):
    def _carcasses(self, outcome: Outcome, rate: float) -> str:
        spawners = outcome.inputs["wild_spawners"] + total(outcome.inputs["hatchery_spawners"])
        return f"{math.ceil(round(rate * spawners, 6)):,} carcasses"

    def context(self, outcome: Outcome) -> dict[str, Any]:
        inputs, needed = outcome.inputs, outcome.shown["sample_rate_needed"]
        rate = self.adopted(inputs, "sample_rate", needed.value or 1.0)["sample_rate"]
        words = f"{self._carcasses(outcome, rate)} ({needed})"
        needs = [Need(needed, inputs["sample_rate"], "", "", words)]
        if marks := outcome.shown.get("mark_rate_needed"):
            needs.append(Need(marks, inputs["mark_rate"], "", "", f"a mark rate of {marks}"))
        carcasses = self._carcasses(outcome, inputs["sample_rate"])
        return super().context(outcome) | {"carcasses": carcasses, "needs": needs}

    def field_notes(self, outcome: Outcome) -> dict[str, str]:
        carcasses = self._carcasses(outcome, outcome.inputs["sample_rate"])
        return super().field_notes(outcome) | {"sample_rate": f"That is {carcasses}."}
