"""Numbers rounded for reading, without changing what they say."""

import math
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal


def _fixed(value: float, places: int, marks: tuple[float, ...]) -> str:
    """Add decimal places until the rounded value is on the true one's side of each mark."""
    most, step = places + 12, 10.0**-places
    for mark in marks:
        # A chart rounds hundreds of values, and few are near enough to a mark to cross it.
        if -step <= value - mark <= step:
            while places < most and _crosses(value, round(value, places), marks):
                places += 1
            break
    return f"{value:,.{places}f}"


def _crosses(value: float, rounded: float, marks: tuple[float, ...]) -> bool:
    return any((value > mark, value < mark) != (rounded > mark, rounded < mark) for mark in marks)


def significant(value: float, digits: int = 3, beside: float | None = None) -> str:
    """Round to significant digits, keeping every whole digit, and never onto or past `beside`."""
    if value == 0:
        return "0"
    if not 1e-5 <= abs(value) < 1e12:
        return f"{value:.{digits - 1}e}"
    places = max(0, digits - 1 - math.floor(math.log10(abs(value))))
    return _fixed(value, places, () if beside is None else (beside,))


def outward(value: float, up: bool, digits: int = 3) -> float:
    """Round in one direction, so that a figure that is just enough stays enough."""
    exact = Decimal(f"{value:.11g}")
    step = Decimal(1).scaleb(exact.adjusted() - digits + 1)
    return float(exact.quantize(step, ROUND_CEILING if up else ROUND_FLOOR))


def effect_outward(ratio: float) -> float:
    """A ratio rounded away from 1 to a change that is easy to say.

    >>> effect_outward(0.6349), effect_outward(1.432), effect_outward(3.71)
    (0.63, 1.44, 3.8)
    """
    if ratio >= 2 or ratio < 0.1:
        return outward(ratio, ratio > 1, 2)
    return round(1 + math.copysign(outward(abs(ratio - 1), True, 2), ratio - 1), 12)


def _hundredths(share: float) -> float:
    """Without the rounding error that makes 0.07 into 7.000000000000001."""
    return round(share * 1e12) / 1e10 if abs(share) < 1000 else 100 * share


def percent(share: float, beside: float | None = None, digits: int = 3) -> str:
    """A share as a percentage that is never rounded onto or past `beside`, or else 100%."""
    mark = 100 if beside is None else _hundredths(beside)
    return significant(_hundredths(share) or 100 * share, digits, mark) + "%"


def as_typed(share: float) -> str:
    """A share that the user chose, as a percentage with all its digits."""
    return f"{100 * share:.10g}%"


def chance(probability: float, target: float | None = None, places: int = 0) -> str:
    """A power: never 0% or 100%, and never rounded up to its target or down below it."""
    if probability > 0.999 and (target is None or target <= 0.999):
        return "over 99.9%"
    if probability >= 1 - 1e-12 and target is not None:
        return f"over {as_typed(target)}"
    if probability < 0.001:
        return "under 0.1%"
    value = _hundredths(probability)
    marks = (0.0, 100.0) if target is None else (0.0, 100.0, _hundredths(target))
    is_met = value >= marks[-1] == round(value, places)
    return _fixed(value, places, marks[:2] if is_met else marks) + "%"


def p_value(probability: float, alpha: float) -> str:
    """A p-value: never 0, and never rounded onto or past alpha."""
    floor = min(1e-4, alpha)
    if probability < floor:
        return f"< {floor:g}"
    return significant(probability, 2, alpha)


def round_step(least: float) -> float:
    """The first of 1, 2 or 5 times a power of ten that is at least this large."""
    scale = 10.0 ** math.floor(math.log10(least))
    return next(factor * scale for factor in (1, 2, 5, 10, 20) if factor * scale >= least)
