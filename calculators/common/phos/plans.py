"""What the pHOS plans share: precision as a margin, and effort as carcasses."""

import math
from typing import Any, TypeVar

from fishtools.stats.core import rounding
from fishtools.stats.core.calculation import Inputs
from fishtools.stats.core.significance import margin_of_error
from fishtools.stats.phos.marks_model import MarksResult
from fishtools.stats.phos.pbt_model import PbtResult
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import Outcome
from fishtools.web.results.plans import Way
from fishtools.web.results.words import counted, share, total


def plain_percent(phos: float, beside: float | None = None) -> str:
    """As `rounding.percent`, without the trailing zeros that would make a guess look measured."""
    return f"{float(rounding.percent(phos, beside).strip('%').replace(',', '')):.15g}%"


def _margin(se: float) -> str:
    points = float(f"{100 * margin_of_error(se):.2g}")
    return f"{points:,g} {'point' if points == 1 else 'points'}"


PlanResult = TypeVar("PlanResult", bound=MarksResult | PbtResult)


class PhosPlan(CalculatorView[PlanResult]):
    def _target_margin(self, outcome: Outcome[PlanResult]) -> str:
        return _margin(outcome.inputs["target_cv"] * outcome.result.phos)

    def context(self, outcome: Outcome[PlanResult]) -> dict[str, Any]:
        result = outcome.result
        phos = plain_percent(result.phos)
        target_cv = share(outcome.inputs["target_cv"])
        return {
            "precision": result.se_phos is not None
            and f"{phos} give or take {_margin(result.se_phos)}",
            "goal": f"a margin of {self._target_margin(outcome)} (a CV of {target_cv})",
        }

    def field_notes(self, outcome: Outcome[PlanResult]) -> dict[str, str]:
        note = f"That is ± {self._target_margin(outcome)} on a pHOS of {outcome.shown['phos']}."
        return {"target_cv": note} if outcome.result.phos else {}


def carcasses(inputs: Inputs) -> str:
    spawners = inputs["wild_spawners"] + total(inputs["hatchery_spawners"])
    return counted(math.ceil(round(inputs["sample_rate"] * spawners, 6)), "carcass")


def more_carcasses(outcome: Outcome) -> Way:
    return Way.of(
        "sample_rate",
        outcome.shown["sample_rate_needed"],
        lambda new: f"{carcasses(new)} ({share(new['sample_rate'])})",
        "carcasses",
    )


class MarksPlan(PhosPlan[PlanResult]):
    def context(self, outcome: Outcome[PlanResult]) -> dict[str, Any]:
        return super().context(outcome) | {"carcasses": carcasses(outcome.inputs)}

    def field_notes(self, outcome: Outcome[PlanResult]) -> dict[str, str]:
        note = f"That is {carcasses(outcome.inputs)}."
        return super().field_notes(outcome) | {"sample_rate": note}
