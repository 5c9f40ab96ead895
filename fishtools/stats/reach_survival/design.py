"""A planned release: its precision and power at the counts that it expects."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..core.domains import MAX_COUNT
from ..core.power import Goal
from ..core.results import Numbers
from ..core.search import smallest_whole
from ..core.significance import Test
from .arguments import or_zeros
from .model import Release, Share, Site

# With fewer fish seen again, the delta method promises more than the estimate gives.
FEWEST_SEEN_AGAIN = 20


@dataclass(frozen=True)
class Design:
    """`site` is the one that the plan is for, counted from 0."""

    reach_survival: Sequence[float]
    detection: Sequence[float]
    removal: Sequence[float]
    site: int

    @classmethod
    def of(cls, inputs: Mapping[str, Any]) -> "Design":
        rows = len(inputs["detection"])
        removal, site = or_zeros(inputs["removal"], rows), inputs["site"] or rows - 1
        return cls(inputs["reach_survival"], inputs["detection"], removal, site - 1)

    @cached_property
    def one_tag(self) -> Release:
        """The shares that are expected, with their fish for each tag released."""
        seen_later = [0.0]
        for survival, detection in zip(
            reversed(self.reach_survival), reversed(self.detection), strict=True
        ):
            seen_later.insert(0, survival * (detection + (1 - detection) * seen_later[0]))
        in_river, again, missed = 1.0, [], []
        for site, later in enumerate(seen_later[1:-1]):
            in_river *= self.reach_survival[site]
            detection, removal = self.detection[site], self.removal[site]
            seen, unseen = in_river * detection, in_river * (1 - detection) * later
            again.append(Share(later, seen * (1 - removal)))
            missed.append(Share.of(unseen, seen + unseen))
            in_river *= 1 - detection * removal
        return Release(Share(seen_later[0], 1.0), again, missed)

    @cached_property
    def sites(self) -> list[Site]:
        return list(self.one_tag.sites())

    def seen_again(self, site: int) -> float:
        """For each tag released."""
        again = self.one_tag.again[site]
        return again.value * again.fish

    def fewest_seen_again(self, released: int, ratio: float = 1.0) -> float:
        """At the plan's site, in the group that has fewer."""
        return round(released * self.seen_again(self.site) * min(ratio, 1.0), 9)

    def cv(self, released: Numbers) -> Numbers:
        survival = self.sites[self.site].survival
        return (survival.cv if survival else math.inf) / released**0.5

    def se_log_ratio(self, ratio: Numbers, released: Numbers) -> Numbers:
        """The ratio scales all the second group's counts, and so 1 + cv² of a tag inversely."""
        own = self.cv(1) ** 2
        second = np.maximum((own + 1 - ratio) / ratio, 0)
        return np.sqrt(np.maximum(own + second, 1e-100) / released)

    def power(self, test: Test, ratio: float, released: Numbers) -> Numbers:
        return test.power(math.log(ratio) / self.se_log_ratio(ratio, released))

    def meets(self, target: Goal | float, released: int) -> bool:
        """`target` is a difference to detect, or else a CV."""
        if isinstance(target, Goal):
            ratio = target.ratio
            is_met = ratio != 1 and self.power(target.test, ratio, released) >= target.target_power
        else:
            ratio, is_met = 1.0, self.cv(released) <= target
        return bool(is_met) and self.fewest_seen_again(released, ratio) >= FEWEST_SEEN_AGAIN

    def released_needed(self, target: Goal | float) -> int | None:
        return smallest_whole(lambda released: self.meets(target, released), 1, MAX_COUNT)

    def detection_needed(self, target: Goal | float, released: int) -> float | None:
        """The lowest whole percentage that meets the target, if every site under it gets it."""

        def meets(percent: int) -> bool:
            raised = [max(each, percent / 100) for each in self.detection]
            return replace(self, detection=raised).meets(target, released)

        # Better detection can also remove more fish, so the search cannot halve. No site sees all.
        return next((percent / 100 for percent in range(1, 100) if meets(percent)), None)
