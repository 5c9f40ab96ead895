"""What makes one group's estimates doubtful."""

from collections.abc import Iterator, Sequence

from ..core.results import FEW_FISH
from ..core.rounding import percent
from ..core.wording import listed
from .counts import Counts
from .model import Estimate, Site


def _too_few(counts: Counts, names: Sequence[str]) -> Iterator[str]:
    again = {site: counts.seen_again(site) for site in counts.upper_sites}
    if none := [names[site] for site, fish in again.items() if not fish]:
        yield (
            f"No fish seen at {listed(none)} was seen again, so detection there has no estimate, "
            "nor has survival to there or in the next reach."
        )
    emptied = (site for site in again if counts.detected[site] and not counts.let_go(site))
    if (site := next(emptied, None)) is not None:
        yield (
            f"Every fish seen at {names[site]} was removed, so survival from release has no "
            "estimate beyond it."
        )
    if few := [f"{names[site]} ({fish})" for site, fish in again.items() if 0 < fish < FEW_FISH]:
        yield (
            f"Fewer than {FEW_FISH} fish were seen again after {listed(few)}. Treat the estimates "
            "there as a rough guide."
        )


def _above_one(sites: Sequence[Site], names: Sequence[str]) -> Iterator[str]:
    found: list[tuple[str, Estimate]] = []
    for row, (site, name) in enumerate(zip(sites, names, strict=False)):
        # The first reach's survival is that from release.
        reach = site.reach_survival if row else None
        for where, each in (("from release", site.survival), ("in the reach", reach)):
            if each and each.value > 1:
                found.append((f"{where} to {name} ({percent(each.value)})", each))
    if by_chance := [words for words, each in found if each.low <= 1]:
        yield (
            f"Survival is estimated above 100% {listed(by_chance)}. Chance can do that where "
            "survival is high or few fish are seen again, and so can removals that are not listed."
        )
    if misfits := [words for words, each in found if each.low > 1]:
        yield (
            f"Survival is too far above 100% to be chance {listed(misfits)}, so the model does "
            "not fit and gives no interval there. Look for removals that are not listed, sites "
            "out of order, or fish released below a site."
        )


def cautions(counts: Counts, sites: Sequence[Site], names: Sequence[str]) -> list[str]:
    return [*_too_few(counts, names), *_above_one(sites, names)]
