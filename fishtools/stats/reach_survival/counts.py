"""The counts of one release at each site: from capture histories, checked, and as shares."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ..core.domains import InputError
from ..core.wording import counted
from .model import Release, Share

NOT_SEEN, SEEN, REMOVED = "012"


def _fish(count: float) -> str:
    return counted(count, "fish", "fish")


@dataclass(frozen=True)
class Counts:
    """`missed` are the fish that a site did not see, and a later one did."""

    released: float
    detected: Sequence[float]
    missed: Sequence[float]
    removed: Sequence[float]

    @classmethod
    def of_histories(cls, fish: Mapping[str, int]) -> "Counts":
        """`fish` has the number with each history, which has a digit for each site."""
        sites = len(next(iter(fish)))
        detected, missed, removed = [0] * sites, [0] * sites, [0] * sites
        for history, count in fish.items():
            for site, digit in enumerate(history.rstrip(NOT_SEEN)):
                (missed if digit == NOT_SEEN else detected)[site] += count
                removed[site] += count if digit == REMOVED else 0
        return cls(sum(fish.values()), detected, missed, removed)

    def here_or_later(self, site: int) -> float:
        return self.detected[site] + self.missed[site]

    def let_go(self, site: int) -> float:
        return self.detected[site] - self.removed[site]

    def seen_again(self, site: int) -> float:
        return self.here_or_later(site + 1) - self.missed[site]

    @property
    def upper_sites(self) -> range:
        """All but the last."""
        return range(len(self.detected) - 1)

    def check(self, prefix: str) -> None:
        """Refuse counts that no fish could give. `prefix` starts the arguments' names."""
        for row, (seen, removed) in enumerate(zip(self.detected, self.removed, strict=True), 1):
            if removed > seen:
                problem = f"Cannot be more than the {_fish(seen)} seen here, not {removed:,}."
                raise InputError(f"{prefix}removed", problem, row)
        if last := self.missed[-1]:
            problem = f"Must be 0 at the last site, as no fish can be seen later, not {last:,}."
            raise InputError(f"{prefix}missed", problem, len(self.missed))
        if (ever := self.here_or_later(0)) > self.released:
            raise InputError(
                f"{prefix}released",
                f"Cannot be fewer than the {_fish(ever)} that row 1 has as seen there or later, "
                f"not {self.released:,}.",
            )
        for site in self.upper_sites:
            later, missed = self.here_or_later(site + 1), self.missed[site]
            if missed > later:
                raise InputError(
                    f"{prefix}missed",
                    f"Cannot be more than the {_fish(later)} that row {site + 2} has as seen "
                    f"there or later, not {missed:,}.",
                    site + 1,
                )
            if self.seen_again(site) > (let_go := self.let_go(site)):
                raise InputError(
                    f"{prefix}detected",
                    f"This row has {_fish(later)} as seen here or later, but row {site + 1} "
                    f"accounts for only {let_go + missed:,}: {let_go:,} seen and let go, and "
                    f"{missed:,} missed but seen later.",
                    site + 2,
                )

    @property
    def release(self) -> Release:
        return Release(
            Share.of(self.here_or_later(0), self.released),
            [Share.of(self.seen_again(site), self.let_go(site)) for site in self.upper_sites],
            [Share.of(self.missed[site], self.here_or_later(site)) for site in self.upper_sites],
        )
