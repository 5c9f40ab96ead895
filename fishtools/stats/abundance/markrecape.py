"""Abundance from a trap's efficiency trials, or from a closed two-sample count."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Annotated

from ..core import domains as d
from ..core.arguments import ROW_LABEL, About, Alpha, FormulaOnly
from ..core.calculation import calculation
from ..core.described import described, detail, figure
from ..core.results import FEW_FISH, Figures, Null, Result, relative_to, row_labels
from ..core.rounding import percent
from ..core.significance import Test
from ..core.wording import counted, listed
from .arguments import CLOSED, MAX_PERIODS, SOURCES, TRAP, Study
from .intervals import NO_CATCH, closed_interval, group_limits, trap_figures
from .strata import Row, Stratum, merged

_COUNTS = d.Column(d.COUNT, MAX_PERIODS)
_MOST_UNTESTED = 0.25
_FEW_IN_A_GROUP = 7
_MOST_NAMED = 5
_NO_LIMIT = Null("The formula gives no upper limit where almost no fish is left unseen.")


@dataclass(frozen=True)
class StratumEstimate:
    period: str
    first_row: int
    last_row: int
    marked: int
    recaptured: int
    unmarked: int
    efficiency: float | None
    abundance: float | None


@dataclass(frozen=True)
class RowEstimate:
    """`efficiency` is that of the row's stratum, and `trial` the row's own share recaptured."""

    period: str
    trial: float | None
    efficiency: float | None
    abundance: float | None
    low: float | None = None
    high: float | None = None


@described
class MarkrecapeResult(Result):
    """The number of fish.

    `se` and the `wald_*` figures are the published ones. For a trap, `cv`, `ci_low` and `ci_high`
    also allow for real variation among trials. If a stratum has no recaptures, every single
    figure but `ci_low` is None.
    """

    abundance: float | None = figure(
        "The unmarked fish that passed a trap while it fished, or all the fish of a closed count."
    )
    ci_low: float = figure("The lower end of its interval, at the level 1 - `alpha`.")
    ci_high: float | None = figure("The upper end. None where the data set no limit.")
    cv: float | None = figure("Its standard error over its size. None for an abundance of 0.")
    se: float | None = figure("The published standard error, from sampling alone.")
    wald_ci_low: float | None = figure("The lower end of the published interval, from `se`.")
    wald_ci_high: float | None = figure("The upper end of that interval.")
    pooled_abundance: float | None = figure("The estimate from the column totals, as one stratum.")
    strata: tuple[StratumEstimate, ...] = figure(
        "Each stratum's `period`, `first_row` and `last_row`; its `marked`, `recaptured` and "
        "`unmarked` fish; and its `efficiency` and `abundance`, which are None with no recaptures."
    )
    trial_sd: float | None = figure(
        "The SD of log efficiency among a trap's trials, drawn toward 0.45. None if closed.",
        default=None,
    )
    untested_share: float | None = figure(
        "The share of a trap's estimate that is from rows without marks. None if closed.",
        default=None,
    )
    rows: tuple[RowEstimate, ...] = detail(
        "Each row's `period`, the share recaptured in its own `trial`, the `efficiency` used, and "
        "its `abundance`. A closed group has its own `low` and `high` too.",
        repr=False,
    )


@dataclass(frozen=True)
class _Count:
    strata: Sequence[Stratum]
    labels: Sequence[str]
    is_closed: bool

    @property
    def whole(self) -> Stratum:
        return Stratum([row for each in self.strata for row in each.rows])

    def size_of(self, stratum: Stratum) -> float:
        """A trap's marked fish were counted when first caught, or are not of the run at all."""
        return stratum.all_unmarked + self.is_closed * stratum.marked

    @property
    def abundance(self) -> float:
        return sum(map(self.size_of, self.strata))

    def name_of(self, stratum: Stratum) -> str:
        first, last = (self.labels[stratum.rows[end].number - 1] for end in (0, -1))
        return first if len(stratum.rows) == 1 else f"{first} to {last}"

    def groups_under(self, recaptures: int) -> str:
        rows = [str(each.rows[0].number) for each in self.strata if each.recaptured < recaptures]
        more = [f"{len(rows) - _MOST_NAMED} more"] * (len(rows) > _MOST_NAMED)
        noun = "row" if len(rows) == 1 else "rows"
        return f"{noun} {listed(rows[:_MOST_NAMED] + more)}" if rows else ""

    def figures(self, alpha: float) -> Figures:
        abundance, se = self.abundance, math.sqrt(sum(each.variance for each in self.strata))
        figures: Figures = {
            "abundance": abundance,
            "se": se,
            "wald_ci_low": abundance - Test(alpha).z * se,
            "wald_ci_high": abundance + Test(alpha).z * se,
            "pooled_abundance": self.size_of(self.whole),
        }
        if self.is_closed:
            low, high = closed_interval(self.strata, alpha)
            cv = relative_to(se, abundance, "the abundance")
            figures |= {"cv": cv, "ci_low": low, "ci_high": _NO_LIMIT if high is None else high}
        else:
            untested = sum(
                each.scaled_up(row.unmarked)
                for each in self.strata
                for row in each.rows
                if not row.marked
            )
            figures |= trap_figures(self.strata, alpha)
            figures["untested_share"] = untested / abundance if abundance else NO_CATCH
        if empty := self.groups_under(1):
            where = f" in {empty}" if len(self.strata) > 1 else ""
            null = Null(f"No marked fish was recaptured{where}, so there is only a lower limit.")
            return dict.fromkeys(figures, null) | {"ci_low": figures["ci_low"]}
        return figures

    def stratum_estimates(self) -> Iterator[StratumEstimate]:
        for each in self.strata:
            yield StratumEstimate(
                self.name_of(each),
                each.rows[0].number,
                each.rows[-1].number,
                each.marked,
                each.recaptured,
                each.unmarked,
                each.efficiency if each.recaptured else None,
                self.size_of(each) if each.recaptured else None,
            )

    def row_estimates(self, alpha: float) -> Iterator[RowEstimate]:
        for each in self.strata:
            low, high = closed_interval([each], alpha) if self.is_closed else (None, None)
            for row in each.rows:
                fish = each.scaled_up(row.unmarked) + self.is_closed * row.marked
                yield RowEstimate(
                    self.labels[row.number - 1],
                    row.recaptured / row.marked if row.marked else None,
                    each.efficiency if each.recaptured else None,
                    fish if each.recaptured else None,
                    low,
                    high if each.recaptured else None,
                )

    def closed_warnings(self, alpha: float) -> Iterator[str]:
        if few := self.groups_under(_FEW_IN_A_GROUP):
            where = f" in {few}" if len(self.strata) > 1 else ""
            yield (
                f"With under {_FEW_IN_A_GROUP} recaptures{where}, an estimate tends to be too low. "
                "Go by the interval."
            )
        for group in self.strata:
            _, estimate, high = group_limits(group, alpha)
            is_all_seen = estimate < group.marked + group.unmarked + 1
            if group.recaptured >= _FEW_IN_A_GROUP and is_all_seen and high > 2 * estimate:
                yield (
                    f"In row {group.rows[0].number}, nearly every fish seems to have been seen. "
                    "The formula's upper limit is then far too high."
                )
                break

    def trap_warnings(self, untested: float | Null) -> Iterator[str]:
        if (recaptured := self.whole.recaptured) < FEW_FISH:
            yield (
                f"The season has {counted(recaptured, 'recapture')}, and under {FEW_FISH} say "
                "little about the trap's efficiency. Treat the figures as a rough guide."
            )
        if isinstance(untested, Null):
            return
        if untested > _MOST_UNTESTED:
            yield (
                f"{percent(untested, _MOST_UNTESTED, 2)} of the estimate is from periods with no "
                "trial, which borrow the efficiency of others. If theirs was different, as in a "
                "flood, even the interval may miss."
            )
        largest = max(self.strata, key=self.size_of)
        if len(self.strata) >= 4 and (share := self.size_of(largest) / self.abundance) >= 0.5:
            yield (
                f"{percent(share, digits=2)} of the estimate rests on the "
                f"{counted(largest.recaptured, 'recapture')} of “{self.name_of(largest)}”. Check "
                "that those trials went as they should."
            )


def _checked_rows(*columns: Sequence[int]) -> list[Row]:
    rows = [Row(number, *row) for number, row in enumerate(zip(*columns, strict=True), 1)]
    for row in rows:
        if row.recaptured > row.marked:
            raise d.InputError(
                "recaptured",
                f"{row.recaptured:,} is more than the {row.marked:,} marked. Put recaptures in "
                "the row of their release.",
                row.number,
            )
    return rows


@calculation(lambda inputs: 0.0005 + 3e-5 * len(inputs["marked"]), sources=SOURCES)
def markrecape(
    *,
    marked: Annotated[
        Sequence[int], _COUNTS, About("Marked fish released. 0 for a period with no trial.")
    ],
    recaptured: Annotated[
        Sequence[int], _COUNTS, About("Those of them that were caught again, even if later.")
    ],
    unmarked: Annotated[
        Sequence[int],
        _COUNTS,
        About(
            "Fish caught with no mark, so without the recaptures. If closed, the second sample's."
        ),
    ],
    period: Annotated[Sequence[str | int] | None, d.Column(None, MAX_PERIODS), ROW_LABEL] = None,
    study: Study = TRAP,
    alpha: Alpha = 0.05,
    method: FormulaOnly = "formula",
) -> MarkrecapeResult:
    """Estimate the run past a trap, or the size of a closed population, by mark and recapture.

    A trap's rows are the periods of one season, in order. A closed count's are separate groups,
    such as sexes or ponds, and there is usually one.

    See Also
    --------
    markrecap : The marks, catch and trials that a precision needs.

    Notes
    -----
    Each stratum has Chapman's estimate [1]_, and a trap's are added up [2]_, once neighbouring
    rows have been merged to 10 recaptures. Days not fished are not counted. Lost marks, deaths
    and trap-shy fish inflate the estimate.

    A trap's interval allows for efficiency that varies among trials, so it is wide. Its
    constants are this project's own, and were chosen on California trap seasons.

    Examples
    --------
    >>> from fishtools.stats import markrecape
    >>> found = markrecape(marked=[199], recaptured=[39], unmarked=[300], study="closed")
    >>> found.abundance
    1699.0
    """
    rows, is_closed = _checked_rows(marked, recaptured, unmarked), study == CLOSED
    count = _Count(
        [Stratum([row]) for row in rows] if is_closed else merged(rows),
        row_labels(period, len(rows), "Group" if is_closed else "Period"),
        is_closed,
    )
    figures = count.figures(alpha)
    tables = {"strata": tuple(count.stratum_estimates()), "rows": tuple(count.row_estimates(alpha))}
    return MarkrecapeResult.of(
        figures | tables,
        count.closed_warnings(alpha)
        if is_closed
        else count.trap_warnings(figures["untested_share"]),
    )
