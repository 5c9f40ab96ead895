"""The chance that one year's carcass survey gives a clear verdict against a limit."""

import math
from dataclasses import dataclass, replace

from scipy import optimize, special

from ..core.domains import MAX_COUNT
from ..core.results import Null, few_fish_warning, few_fish_when_needed
from ..core.rounding import as_typed, chance
from ..core.significance import Test

AT_THE_LIMIT = Null("No survey can show a pHOS that is exactly at the limit to be on one side.")
# Keeps rounding error from leaving a design a hair short of its target.
_NUDGE = 1 + 1e-10
_UNDER_ONE = 1 - 1e-9


@dataclass(frozen=True)
class VerdictPlan:
    """A true pHOS, and the limit that it will be judged against. The run may be infinite."""

    phos: float
    limit: float
    mark_rate: float
    spawners: float
    alpha: float

    @property
    def _is_at_limit(self) -> bool:
        return math.isclose(self.phos, self.limit, rel_tol=1e-12)

    @property
    def _is_foregone(self) -> bool:
        """Whether every sample is alike: all unmarked, or all marked."""
        return self.phos * self.mark_rate in (0, 1)

    def _se(self, phos: float, carcasses: float) -> float:
        marking = phos * (1 - self.mark_rate) / self.mark_rate
        mixing = max(0, 1 - carcasses / self.spawners) * phos * (1 - phos)
        return math.sqrt((marking + mixing) / carcasses)

    def _clearance(self, carcasses: float) -> float:
        """How far the interval is expected to end from the limit."""
        se = (2 * self._se(self.limit, carcasses) + self._se(self.phos, carcasses)) / 3
        return abs(self.phos - self.limit) - Test(self.alpha).z * se

    @property
    def _too_few(self) -> float:
        """Up to this many carcasses, even a sample with no marks, or only marks, is unclear.

        The normal formula misses this. It is where `one_rate_interval` ends on the limit.
        """
        if self.phos < self.limit:
            evidence = -float(special.log1p(-self.limit * self.mark_rate))
            narrowing = self.mark_rate
        else:
            evidence = -math.log(self.limit) if self.limit else math.inf
            narrowing = float(self.mark_rate == 1)
        needed = -math.log(self.alpha / 2)
        return max(_UNDER_ONE, needed / (evidence + needed * narrowing / self.spawners))

    def chance(self, carcasses: float) -> float | Null:
        """That the whole interval falls on the true side of the limit."""
        if self._is_at_limit:
            return AT_THE_LIMIT
        if carcasses <= self._too_few:
            return 0.0
        if self._is_foregone or not (se := self._se(self.phos, carcasses)):
            return 1.0
        return float(special.ndtr(self._clearance(carcasses) / se))

    def carcasses_needed(self, target: float) -> float | Null:
        """The least that reaches the target, before it is rounded up to whole fish."""
        most = self.spawners if math.isfinite(self.spawners) else MAX_COUNT
        if isinstance(best := self.chance(most), Null):
            return best
        if best < target:
            if math.isinf(self.spawners):
                return Null("No survey is large enough for a pHOS so close to the limit.")
            return Null(
                f"At this mark rate, even checking every spawner falls short of {as_typed(target)}"
                f": the chance of a clear verdict is {chance(best, target)}. More of the "
                "hatchery fish need to be marked."
            )
        reach = float(special.ndtri(target))

        def surplus(log_carcasses: float) -> float:
            carcasses = math.exp(log_carcasses)
            return self._clearance(carcasses) - reach * self._se(self.phos, carcasses)

        needed = self._too_few
        if not self._is_foregone and surplus(low := math.log(needed)) < 0:
            if surplus(high := math.log(most)) <= 0:
                return most
            needed = math.exp(optimize.brentq(surplus, low, high, xtol=1e-12))
        return min(needed * _NUDGE, most)

    def mark_rate_needed(self, carcasses: float, target: float) -> float | None:
        """For a design that misses its target. None if marking every fish would not do."""

        def surplus(mark_rate: float) -> float:
            found = replace(self, mark_rate=mark_rate).chance(carcasses)
            return -1 if isinstance(found, Null) else found - target

        if not surplus(self.mark_rate) < 0 <= surplus(1):
            return None
        return min(1.0, float(optimize.bisect(surplus, self.mark_rate, 1, xtol=1e-9)) + 2e-9)

    def warnings(self, carcasses: float, needed: float | Null) -> list[str]:
        """The verdict turns on the fish of the rarer kind that a pHOS at the limit would give."""
        if self._is_at_limit or self._is_foregone:
            return []
        marked = self.limit * self.mark_rate
        share = min(marked, 1 - marked)
        what = f"{'marked' if marked <= 0.5 else 'unmarked'} fish expected at the limit"
        found = few_fish_warning(carcasses * share, what)
        if found or isinstance(needed, Null):
            return found
        return few_fish_when_needed(needed * share, what)
