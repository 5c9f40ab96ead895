"""Smolt-to-adult return (SAR) over several years, for one tagged group or two."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from ..core import citations
from ..core import domains as d
from ..core.arguments import About, Alpha, FormulaOnly, YearLabels
from ..core.calculation import calculation
from ..core.described import described, figure
from ..core.long_run import LongRunResult, log_rates, long_run_figures
from ..core.results import Figures, Floats, Null, row_labels
from ..core.wording import counted, listed
from .binomial import exact_interval

_RELEASES = d.Column(d.POSITIVE_COUNT, d.MAX_YEARS)
_ONE_YEAR = Null("Variation among years needs at least two of them.")


@dataclass(frozen=True)
class YearSar:
    year: str
    sar: float
    ci_low: float
    ci_high: float


@dataclass(frozen=True)
class YearSars(YearSar):
    control_sar: float
    control_ci_low: float
    control_ci_high: float
    ratio: float


@described
class Sar2Result(LongRunResult):
    """SARs over several years.

    Each year's own interval is binomial, as published. The `long_run_*` figures, of the first
    group over the control, allow for real variation among years.
    """

    typical_sar: float = figure("The geometric mean of the first group's yearly SARs.")
    lowest_sar: float = figure("The lowest of them.")
    highest_sar: float = figure("The highest of them.")
    sar_sd: float | None = figure(
        "The SD among years of log SAR, less sampling error. None with one year."
    )
    years: tuple[YearSar | YearSars, ...] = figure(
        "Each `year` with its `sar`, `ci_low` and `ci_high`. A control adds `control_sar`, "
        "`control_ci_low`, `control_ci_high` and their `ratio`."
    )
    control_typical_sar: float | None = figure(
        "The control's typical SAR. None without a control.", default=None
    )
    year_sd: float | None = figure(
        "The SD among years of the log ratio, less sampling error. None with one year, or "
        "without a control.",
        default=None,
    )


@dataclass(frozen=True)
class _Group:
    released: Sequence[int]
    adults: Sequence[int]

    def check(self, name: str) -> None:
        for row, (smolts, back) in enumerate(zip(self.released, self.adults, strict=True), 1):
            if back > smolts:
                raise d.InputError(
                    name, f"Cannot be more than the {counted(smolts, 'smolt')} released.", row
                )

    @property
    def logs(self) -> Floats:
        return log_rates(np.array(self.adults, dtype=float), np.array(self.released, dtype=float))

    @property
    def typical(self) -> float:
        return min(1.0, math.exp(self.logs.mean()))

    @property
    def sampling_variance(self) -> float:
        return float(np.mean(1 / (np.array(self.adults) + 0.5)))

    def estimates(self, alpha: float) -> list[tuple[float, float, float]]:
        rows = zip(self.released, self.adults, strict=True)
        return [(back / smolts, *exact_interval(smolts, back, alpha)) for smolts, back in rows]


def _true_sd(logs: Floats, sampling_variance: float) -> float | Null:
    if len(logs) < 2:
        return _ONE_YEAR
    return math.sqrt(max(0.0, logs.var(ddof=1) - sampling_variance))


def _at_sea_warning(labels: Sequence[str], logs: Floats) -> list[str]:
    """A warning, if the latest years have under half the SAR of the earlier ones."""
    if all(label.isdecimal() for label in labels):
        order = sorted(range(len(labels)), key=lambda row: labels[row].zfill(9))
        labels, logs = [labels[row] for row in order], logs[order]
    for last in (3, 2, 1):
        if len(logs) > last + 1 and logs[-last:].max() < logs[:-last].mean() - math.log(2):
            which = "those years" if last > 1 else "that year"
            return [
                f"Returns from {listed(labels[-last:])} are under half of those before. If "
                f"some adults are still at sea, remove {which}."
            ]
    return []


@calculation(lambda inputs: 0.0005 + 5e-5 * len(inputs["released"]), sources=[citations.SAR_TOOL])
def sar2(
    *,
    released: Annotated[
        Sequence[int], _RELEASES, About("Tagged smolts, such as transported or treated fish.")
    ],
    adults: Annotated[
        Sequence[int], d.YEAR_COUNTS, About("Those of them that came back, at all ages.")
    ],
    year: YearLabels = None,
    control_released: Annotated[
        Sequence[int] | None,
        _RELEASES,
        About(
            "Optional. A second group, such as in-river fish or the usual rearing.",
            "Give both of the control's columns, or neither.",
        ),
    ] = None,
    control_adults: Annotated[
        Sequence[int] | None, d.YEAR_COUNTS, About("Those of the second group that came back.")
    ] = None,
    alpha: Alpha = 0.05,
    method: FormulaOnly = "formula",
) -> Sar2Result:
    """Estimate smolt-to-adult return (SAR) by year and, with a control group, the long-run ratio.

    The table has a row for each year of release.

    See Also
    --------
    sar : The same for one release.
    tmratio2 : The power of the long-run test.

    Notes
    -----
    Within a year the adults are binomial [1]_. Half a fish is added to each count before
    its logarithm is taken. The typical SAR has no interval: SARs come in runs, so one from
    these years would be too narrow.

    Examples
    --------
    >>> from fishtools.stats import sar2
    >>> round(sar2(released=[10000, 8000, 12000], adults=[50, 160, 120]).typical_sar, 4)
    0.0101
    """
    if (control_released is None) != (control_adults is None):
        missing = "control_adults" if control_adults is None else "control_released"
        raise d.InputError(missing, "Fill in both of the control group’s columns, or neither.")
    group, labels = _Group(released, adults), row_labels(year, len(released), "Year")
    group.check("adults")
    own = group.estimates(alpha)
    figures: Figures = {
        "typical_sar": group.typical,
        "lowest_sar": min(sar for sar, _, _ in own),
        "highest_sar": max(sar for sar, _, _ in own),
        "sar_sd": _true_sd(group.logs, group.sampling_variance),
        "years": tuple(YearSar(label, *row) for label, row in zip(labels, own, strict=True)),
    }
    if control_released is not None and control_adults is not None:
        control = _Group(control_released, control_adults)
        control.check("control_adults")
        gaps = group.logs - control.logs
        rows = zip(labels, own, control.estimates(alpha), np.exp(gaps).tolist(), strict=True)
        figures |= long_run_figures(gaps, alpha) | {
            "years": tuple(YearSars(label, *a, *b, ratio) for label, a, b, ratio in rows),
            "control_typical_sar": control.typical,
            "year_sd": _true_sd(gaps, group.sampling_variance + control.sampling_variance),
        }
    warnings = _at_sea_warning(labels, group.logs)
    if min(np.median(each) for each in (adults, control_adults or adults)) < 3:
        warnings.append(
            "Most years have fewer than 3 adults in a group. Half a fish is added to each count, "
            "which then sways the typical SAR and any ratio: treat them as a rough guide."
        )
    return Sar2Result.of(figures, warnings)
