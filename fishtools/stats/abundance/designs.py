"""The precision that a mark-recapture design can expect. Any one count may be an array."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from scipy import special

from ..core.calculation import Inputs
from ..core.results import Numbers
from .arguments import CLOSED

# A run is peaked and trials are not, so few of them bear on most of the fish. The factor is this
# project's own, from California traps.
_PEAKEDNESS = 2.5


@dataclass(frozen=True)
class Design:
    is_closed: bool
    abundance: int
    marked: Numbers
    examined: Numbers
    trials: Numbers
    trial_sd: float

    @classmethod
    def of(cls, inputs: Inputs) -> Self:
        names = ("abundance", "marked", "examined", "trials", "trial_sd")
        return cls(inputs["study"] == CLOSED, *(inputs[name] for name in names))

    def marking(self, marked: Numbers) -> Self:
        return replace(self, marked=marked)

    def catching(self, examined: Numbers) -> Self:
        return replace(self, examined=examined)

    def with_trials(self, trials: Numbers) -> Self:
        """Each is as large as the present ones, so the marks grow with them."""
        return replace(self, trials=trials, marked=self.marked * trials / self.trials)

    @property
    def recaptures(self) -> Numbers:
        return self.marked * self.examined / self.abundance

    def cv(self, pooled: bool = False) -> Numbers:
        """`pooled` takes a trap's efficiency as constant, as the published plan does."""
        missed = (self.abundance - self.examined) / self.abundance
        from_marks = missed / self.recaptures
        if self.is_closed:
            return np.sqrt(from_marks * (self.abundance - self.marked) / (self.abundance - 1))
        if not pooled:
            from_trials = self.trial_sd**2 / self.trials
            from_marks = np.minimum(self.trials, _PEAKEDNESS) * (from_marks + from_trials)
        return np.sqrt(from_marks + missed / self.examined)

    def chance_within(self, margin: float) -> float:
        """That a closed count's estimate is off by no more than this share of the truth."""
        if not (cv := self.cv()):
            return 1.0
        too_high, too_low = (
            special.ndtr(-margin / ((1 + each) * cv)) for each in (margin, -margin)
        )
        return float(1 - too_high - too_low)
