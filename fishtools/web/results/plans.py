"""Whether a plan meets its target, and each change to it that would."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import Any

from fishtools.stats import InputError
from fishtools.stats.core import rounding
from fishtools.stats.core.calculation import Inputs
from fishtools.stats.core.power import PowerResult
from fishtools.web.schema.variables import Variable

from .outcome import Outcome, Shown

USE = "use:"
# How far past the formula's amount to look, where a simulation falls short of the target there.
_STEPS = (1, 1.02, 1.05, 1.1, 1.2, 1.35, 1.5, 2, 3)
_SECONDS_FOR_A_TRIAL = 0.02
_SIMULATIONS_FOR_A_TRIAL = 10_000


@dataclass(frozen=True)
class Way:
    """A variable that can bring a plan to its target, and the amount that the formula calls for.

    `words` gives that amount from the changed design's inputs, and `more` says what is raised.
    Where no amount is enough, `needed` is None and `why_not` may say why.
    """

    variable: str
    needed: float | None
    words: Callable[[Inputs], str]
    more: str = ""
    why_not: str = ""

    @classmethod
    def of(cls, variable: str, needed: Shown, words: Callable[[Inputs], str], more: str) -> "Way":
        return cls(variable, needed.value, words, more, needed.cause)

    def amounts(self, variable: Variable, own: float) -> Iterator[float]:
        """The amount needed, rounded toward safety, and then ever larger ones."""
        for step in _STEPS if self.needed is not None else ():
            amount = (self.needed or 0) * step
            if variable.range.whole:
                yield math.ceil(round(amount, 9))
            else:
                yield min(variable.range.high, rounding.outward(amount, up=True))
        if self.needed is not None and variable.range.whole and self.needed < own:
            yield from (math.ceil(own * step) for step in _STEPS[1:])


class LargerEffect(Way):
    """`needed` is a ratio, which grows by moving away from 1."""

    @classmethod
    def among(
        cls, detectable: Sequence[Any], variable: str, own: float, words: Callable[[float], str]
    ) -> "LargerEffect":
        """`detectable` holds the nearest ratio below 1 and above it. The design's side is kept."""
        needed = detectable[own > 1]
        found = needed if isinstance(needed, float) else None
        return cls(variable, found, lambda inputs: words(inputs[variable]))

    def amounts(self, variable: Variable, own: float) -> Iterator[float]:
        for step in _STEPS if self.needed else ():
            yield rounding.effect_outward((self.needed or 1) ** step)


@dataclass(frozen=True)
class Remedy:
    """A design that meets the target. `change` makes it on this form; `link` is on another."""

    words: str
    change: str = ""
    link: str = ""
    is_effect: bool = False


@dataclass(frozen=True)
class Plan:
    """`first` is the way that the calculator is mainly about, such as more progeny.

    A plan that meets its target has no remedies, and may have `enough`: the least of the first way
    that would do.
    """

    figure: Shown
    is_met: bool
    first: Way
    enough: str = ""
    is_least: bool = False
    # Each remedy costs a calculation, and a sentence needs only the first.
    untried: Iterator[Remedy] = field(default_factory=lambda: iter(()))
    tried: list[Remedy] = field(default_factory=list)

    def _each_remedy(self) -> Iterator[Remedy]:
        yield from self.tried
        for remedy in self.untried:
            self.tried.append(remedy)
            yield remedy

    @property
    def remedies(self) -> list[Remedy]:
        return list(self._each_remedy())

    @property
    def effort(self) -> Remedy | None:
        """The first remedy that still looks for the same effect."""
        return next((each for each in self._each_remedy() if not each.is_effect), None)

    @property
    def required(self) -> str:
        """What the target takes, whether that is more or less than the design has."""
        return self.effort.words if self.effort else self.enough


def meets_target(figure: Shown, inputs: Inputs) -> bool:
    if figure.value is None:
        return False
    target: float = inputs[figure.figure.target]
    return figure.value >= target if figure.figure.best is max else figure.value <= target


def _trial(outcome: Outcome, changes: Inputs) -> Outcome:
    """The changed design by its own method, or by a quicker one where that would be slow."""
    tool, inputs = outcome.tool, {**outcome.inputs, **changes}
    arguments = tool.signature.check(tool.arguments_among(inputs))
    if tool.signature.seconds(arguments) > _SECONDS_FOR_A_TRIAL:
        fewer = min(inputs.get("simulations", 0), _SIMULATIONS_FOR_A_TRIAL)
        inputs |= {"method": "formula"} if tool.has_formula else {"simulations": fewer}
    return outcome.recalculated(**inputs)


def _with(outcome: Outcome, way: Way, amount: float) -> dict[str, Any]:
    """The changed design's inputs, with the variable's own value among them for the words."""
    changes = outcome.tool.variables[way.variable].changes(outcome.inputs, amount)
    return {**outcome.inputs, way.variable: amount, **changes}


def _remedy(outcome: Outcome, way: Way) -> Remedy | None:
    """Each amount is put to the calculator, so that no button promises what it does not give."""
    variable = outcome.tool.variables[way.variable]
    own = variable.value_in(outcome.inputs) or 0
    is_effect = isinstance(way, LargerEffect)
    for amount in dict.fromkeys(way.amounts(variable, own)):
        is_more = abs(math.log(amount)) > abs(math.log(own)) if is_effect else amount > own
        if not is_more and outcome.inputs["method"] != "formula":
            continue
        try:
            trial = _trial(outcome, variable.changes(outcome.inputs, amount))
        except InputError:
            return None
        if meets_target(trial.lead, trial.inputs):
            change = f"{USE}{way.variable}={amount:.12g}"
            return Remedy(way.words(_with(outcome, way, amount)), change, is_effect=is_effect)
    return None


def plan_of(outcome: Outcome, ways: Iterable[Way | Remedy]) -> Plan | None:
    """None for a calculator with no ways. Only a plan that misses needs more than the first."""
    ways = iter(ways)
    if not isinstance(first := next(ways, None), Way):
        return None
    figure = outcome.lead
    if isinstance(outcome.result, PowerResult) and not outcome.result.log_ratio:
        return Plan(figure, False, first)  # the chance is that of a false alarm
    if meets_target(figure, outcome.inputs):
        variable = outcome.tool.variables[first.variable]
        own = variable.value_in(outcome.inputs) or 0
        least = next(first.amounts(variable, own), None)
        if least is None or (first.needed or 0) > own:
            return Plan(figure, True, first)
        enough = first.words(_with(outcome, first, min(least, own)))
        return Plan(figure, True, first, enough, is_least=least >= own)
    found = (_remedy(outcome, w) if isinstance(w, Way) else w for w in chain([first], ways))
    return Plan(figure, False, first, untried=filter(None, found))
