"""What an RRS study needs to reach its target, and its power by the tests that estimates use."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy import optimize

from ..core import domains as d
from ..core.memory import remembered
from ..core.power import RATIO_LIMIT, Goal
from ..core.results import Figures, Null
from .designs import LongRunDesign, RrsDesign, ScoreDesign
from .model import Year, standard_error

_SIZES = np.concatenate([[0], np.geomspace(0.01, math.log(RATIO_LIMIT), 150)])
_RATIOS = np.exp(np.outer([-1, 1], _SIZES))
_DETECTABLE = ("detectable_ratio_below", "detectable_ratio_above")
_TOO_SHORT = Null("The long run needs at least two years that can be used.")


def prefixed(prefix: str, figures: Figures) -> Figures:
    return {prefix + name: value for name, value in figures.items()}


def _advice(design: RrsDesign) -> str:
    if isinstance(design, LongRunDesign):
        return "Variation among years sets the limit, so the study needs more years."
    if design.family_cv:
        return "Variation among families sets the limit, so the study needs more parents or years."
    return "The RRS is too close to 1, or one origin has too few of the parents."


def progeny_needed(design: RrsDesign, goal: Goal, unit: str) -> int | Null:
    return _progeny_needed(design.with_one_progeny, goal, unit)


@remembered
def _progeny_needed(design: RrsDesign, goal: Goal, unit: str) -> int | Null:
    sums = design.sums(goal.ratio)

    def power_at(progeny: int) -> float:
        return float(design.power_scaled(sums, goal.ratio, progeny))

    return goal.needed(power_at, low=1, high=d.MAX_COUNT, unit=unit, advice=_advice(design))


def _years_needed(design: RrsDesign, goal: Goal) -> int | Null:
    if reason := goal.test.cannot_detect(goal.log_ratio):
        return Null(reason)
    years, best = design.first_to_reach(goal.ratio, goal.target_power)
    advice = "Each year needs more progeny or parents, or the RRS is too close to 1."
    return years or goal.out_of_reach(best, d.MAX_YEARS, "years", advice)


def yearly_needs(design: RrsDesign, goal: Goal) -> Figures:
    progeny = progeny_needed(design, goal, "progeny a year") if design.has_power else _TOO_SHORT
    return {"years_needed": _years_needed(design, goal), "progeny_per_year_needed": progeny}


@remembered
def _score_detectable(design: ScoreDesign, goal: Goal) -> Figures:
    """The scan runs outward from 1, since power can fall again."""
    reached, sizes = design.power(_RATIOS) >= goal.target_power, {}
    for sign in goal.test.signs:

        def surplus(size: float, sign: int = sign) -> float:
            return float(design.power(math.exp(sign * size))) - goal.target_power

        side = reached[int(sign > 0)]
        if not (first := int(side.argmax())):
            sizes[sign] = 0.0 if side[0] else math.inf
            continue
        bracket = float(_SIZES[first - 1]), float(_SIZES[first])
        try:
            sizes[sign] = optimize.brentq(surplus, *bracket, xtol=1e-15, rtol=1e-10)
        except ValueError:  # the root is at one end, to within rounding
            sizes[sign] = min(bracket, key=lambda size: abs(surplus(size)))
    return goal.detectable_figures(sizes)


@remembered
def _long_run_detectable(design: LongRunDesign, goal: Goal) -> Figures:
    df = design.sums(goal.ratio)[0] - 1
    return goal.detectable_where(lambda rrs: design.se_from(design.sums(rrs)), df)


@remembered
def _wald_detectable(years: tuple[Year, ...], family_cv: float, goal: Goal) -> Figures:
    return goal.detectable_where(lambda rrs: standard_error(years, rrs, family_cv))


def wald_figures(years: Sequence[Year], family_cv: float, goal: Goal) -> Figures:
    """Power, precision and detectable ratios. Every year must have parents of both origins."""
    detectable = _wald_detectable(tuple(years), family_cv, replace(goal, ratio=1.0))
    return goal.power_figures(standard_error(years, goal.ratio, family_cv)) | detectable


def power_figures(design: ScoreDesign | LongRunDesign, goal: Goal) -> Figures:
    """Power and detectable ratios."""
    if not design.has_power:
        return dict.fromkeys(("power", *_DETECTABLE), _TOO_SHORT)
    power, any_ratio = {"power": design.power(goal.ratio)}, replace(goal, ratio=1.0)
    if isinstance(design, ScoreDesign):
        return power | _score_detectable(design, any_ratio)
    return power | _long_run_detectable(design, any_ratio)
