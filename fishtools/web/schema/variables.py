"""What an exploration or a remedy can vary, and a sensible range for each."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from fishtools.stats.core.calculation import Inputs
from fishtools.stats.core.domains import Range
from fishtools.stats.core.rounding import round_step

from .columns import Column
from .effects import Effect
from .fields import Input, Number

_SETTINGS = ("simulations", "seed")


@dataclass(frozen=True)
class Variable:
    """`value_in` reads it from a design, and `changes` gives the inputs that set it."""

    name: str
    label: str
    range: Range
    value_in: Callable[[Inputs], float | None]
    changes: Callable[[Inputs, Any], dict[str, Any]]
    is_share: bool = False
    # A ratio to detect, which is larger the further it is from 1.
    is_effect: bool = False

    def _span(self, own: float) -> tuple[float, float]:
        if self.is_effect:
            far = own**1.5 if own != 1 else 2
            return min(1, far), max(1, far)
        if self.name.endswith("_rate") and own >= 0.1:
            return 0.1, 1
        if self.name == "target_power":
            return min(own, 0.5), max(own, 0.95)
        if self.range.low == -1:  # a correlation
            return min(own, 0), max(own, 0.95)
        if self.range.whole:
            return own / 5, max(2 * own, 10)
        return (own / 5, 2 * own) if own else (0, 3)

    def suggested(self, inputs: Inputs, points: int, reach: float = 0) -> list[float]:
        """About so many round, evenly spaced values around the design, and as far as `reach`."""
        own = self.value_in(inputs) or 0
        low, high = self._span(own)
        high = max(high, min(1.2 * reach, 20 * own))
        low, high = self.range.nearest(low), self.range.nearest(high)
        step = round_step(max((high - low) / points, 1 if self.range.whole else 1e-300))
        steps = range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)
        values = [float(f"{index * step:.12g}") for index in steps]
        allowed = [self.range.nearest(value) for value in values if not self.range.unmet(value)]
        return allowed if len(allowed) > 1 else [low, high]

    def plausible(self, inputs: Inputs) -> tuple[float, float]:
        """How far out a guess may well be: half to twice it, or for an effect, half its size."""
        if not (own := self.value_in(inputs)):
            return self.range.nearest(0), self.range.nearest(1)
        is_ratio = self.is_effect and own != 1
        ends = sorted((own**0.5, own**1.5) if is_ratio else (own / 2, own * 2))
        low, high = (self.range.nearest(float(f"{end:.3g}")) for end in ends)
        return low, high

    def neighbours(self, inputs: Inputs) -> list[float]:
        """The design's value, with a smaller and a larger one."""
        if not (own := self.value_in(inputs)):
            return self.suggested(inputs, 3)
        is_ratio = self.is_effect and own != 1
        near = (own**0.6, own**1.5) if is_ratio else (own / 2, own * 1.5)
        values = {self.range.nearest(float(f"{value:.2g}")) for value in near}
        return sorted(values | {self.range.nearest(own)})


def variable_of(field: Input) -> Variable | None:
    cell, name = field.cell if isinstance(field, Column) else field, field.name
    if not isinstance(cell, Number) or name in _SETTINGS:
        return None
    is_share = cell.percent and cell.range.high <= 10
    if not field.is_column:
        return Variable(
            name,
            field.label,
            cell.range,
            lambda inputs: inputs[name],
            lambda inputs, value: {name: value},
            is_share=is_share,
            is_effect=isinstance(field, Effect),
        )
    return Variable(
        name,
        f"{field.label}, in every row",
        cell.range,
        lambda inputs: sum(inputs[name]) / len(inputs[name]),
        lambda inputs, value: {name: (value,) * len(inputs[name])},
        is_share=is_share,
    )


def total_of(name: str, label: str, parts: Sequence[str], range: Range) -> Variable:
    """The sum of some counts or columns, which keep their proportions and are rounded up."""

    def total(inputs: Inputs) -> int:
        values = (inputs[part] for part in parts)
        return sum(sum(value) if isinstance(value, tuple) else value for value in values)

    def changes(inputs: Inputs, wanted: int) -> dict[str, Any]:
        own = total(inputs) or 1

        def scaled(value: Any) -> Any:
            if isinstance(value, tuple):
                return tuple(map(scaled, value))
            return -(-wanted * value // own)

        return {part: scaled(inputs[part]) for part in parts}

    return Variable(name, label, range, total, changes)
