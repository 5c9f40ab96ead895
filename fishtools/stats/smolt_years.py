"""Smolt-to-adult return (SAR) over several years, for one tagged group or two."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Self

import numpy as np

from . import domains as d
from .calculation import Inputs, calculation
from .long_run import LongRunResult, log_rates, long_run_figures
from .power import Goal, PowerResult
from .results import Figures, Floats, Null, Numbers, few_fish_warning, row_labels
from .significance import Test, noncentrality_needed
from .smolts import Transport, exact_interval, within_reach_of_survival
from .wording import counted, listed

# From 66 group-years of PIT tags at Lower Granite Dam.
TYPICAL_YEAR_SD, TYPICAL_SAR_SD = 0.3, 0.9
_RELEASES = d.Column(d.POSITIVE_COUNT, d.MAX_YEARS)
_LogSD = Annotated[float, d.Range(0, 5)]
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


@dataclass(frozen=True, kw_only=True)
class Sar2Result(LongRunResult):
    typical_sar: float
    lowest_sar: float
    highest_sar: float
    sar_sd: float | None
    years: tuple[YearSar | YearSars, ...]
    control_typical_sar: float | None = None
    year_sd: float | None = None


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
    """If the latest years have under half the SAR of the earlier ones."""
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


@calculation(lambda inputs: 0.0005 + 5e-5 * len(inputs["released"]))
def sar2(
    *,
    released: Annotated[Sequence[int], _RELEASES],
    adults: Annotated[Sequence[int], d.YEAR_COUNTS],
    year: Annotated[Sequence[str | int] | None, d.YEAR_LABELS] = None,
    control_released: Annotated[Sequence[int] | None, _RELEASES] = None,
    control_adults: Annotated[Sequence[int] | None, d.YEAR_COUNTS] = None,
    alpha: d.Probability = 0.05,
    method: d.FormulaOnly = "formula",
) -> Sar2Result:
    """Each year's SAR, the typical one and, with a control group, their long-run ratio.

    The typical SAR has no interval: SARs come in runs, so one from these years would be too narrow.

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


@dataclass(frozen=True, kw_only=True)
class Tmratio2Result(PowerResult):
    years_needed: int | None
    tagged_needed: int | None
    # `tmratio`'s method, applied to all the years' tags as if they were one release.
    pooled_power: float
    pooled_years_needed: int | None


@dataclass(frozen=True)
class TaggingYears:
    """Two groups tagged alike each year. `tagged` is always one year's total."""

    release: Transport
    year_sd: float
    sar_sd: float

    @classmethod
    def of(cls, inputs: Inputs) -> Self:
        tags = inputs["tagged_transported"], inputs["tagged_inriver"]
        release = Transport(inputs["sar_inriver"], tags[0] / sum(tags), tags[1] / sum(tags))
        return cls(release, inputs["year_sd"], inputs["sar_sd"])

    def standard_error(self, ratio: Numbers, tagged: Numbers, years: Numbers) -> Numbers:
        # Poor years add more sampling error than good years take away.
        sampling = self.release.standard_error(ratio, tagged) ** 2 * math.exp(self.sar_sd**2 / 2)
        return ((self.year_sd**2 + sampling) / years) ** 0.5

    def power(self, test: Test, ratio: Numbers, tagged: Numbers, years: Numbers) -> Numbers:
        return test.power(np.log(ratio) / self.standard_error(ratio, tagged, years), years - 1)

    def likely_tags(self, goal: Goal, years: int) -> int | None:
        """The tags a year that leave the sampling error just small enough, if any do."""
        reach = max(noncentrality_needed(goal.test, goal.target_power, years - 1), 1e-6)
        room = years * (goal.log_ratio / reach) ** 2 - self.year_sd**2
        of_one_tag = self.standard_error(goal.ratio, 1, 1) ** 2 - self.year_sd**2
        return math.ceil(of_one_tag / room) if 0 < of_one_tag < room * d.MAX_COUNT else None

    def pooled_power(self, test: Test, ratio: Numbers, tagged: Numbers, years: Numbers) -> Numbers:
        return self.release.power(test, ratio, tagged * years)

    def pooled_figures(self, goal: Goal, tagged: int, years: int) -> Figures:
        def se_at(ratio: Numbers) -> Numbers:
            return self.release.standard_error(ratio, tagged * years)

        return goal.figures(se_at(goal.ratio), se_at=se_at)


def split_tags(inputs: Inputs, total: int) -> dict[str, int]:
    """Two or more tags, shared as nearly as whole fish allow in the proportions entered."""
    first, second = inputs["tagged_transported"], inputs["tagged_inriver"]
    share = min(max(round(total * first / (first + second)), 1), total - 1)
    return {"tagged_transported": share, "tagged_inriver": total - share}


@calculation(lambda inputs: 0.0006)
def tmratio2(
    *,
    sar_transported: d.Probability,
    sar_inriver: d.Probability,
    tagged_transported: d.PositiveCount,
    tagged_inriver: d.PositiveCount,
    years: Annotated[int, d.Range(2, d.MAX_YEARS, whole=True)],
    year_sd: _LogSD = TYPICAL_YEAR_SD,
    sar_sd: _LogSD = TYPICAL_SAR_SD,
    target_power: d.Probability = 0.8,
    alpha: d.Probability = 0.05,
    alternative: d.Alternative = "two-sided",
    method: d.FormulaOnly = "formula",
) -> Tmratio2Result:
    """The power of `sar2`'s long-run test. The SARs and tags are those of one typical year.

    >>> plan = tmratio2(sar_transported=0.015, sar_inriver=0.01, tagged_transported=10000,
    ...                 tagged_inriver=10000, years=5)
    >>> round(plan.power, 2), round(plan.pooled_power, 2)
    (0.53, 1.0)
    """
    tagged = tagged_transported + tagged_inriver
    release = Transport(sar_inriver, tagged_transported / tagged, tagged_inriver / tagged)
    design = TaggingYears(release, year_sd, sar_sd)
    goal = Goal(sar_transported / sar_inriver, Test(alpha, alternative), target_power)
    test, ratio = goal.test, goal.ratio

    def se_at(trial: Numbers) -> Numbers:
        return design.standard_error(trial, tagged, years)

    figures = goal.figures(se_at(ratio), years - 1, se_at)
    figures = within_reach_of_survival(figures, sar_inriver, target_power)
    too_close = "The two SARs are too close together, or too few fish are tagged."
    figures |= {
        "years_needed": goal.needed(
            lambda count: design.power(test, ratio, tagged, count),
            2,
            d.MAX_YEARS,
            "years",
            too_close,
            guess=goal.likely_replicates(design.standard_error(ratio, tagged, 1)),
        ),
        "tagged_needed": goal.needed(
            lambda count: design.power(test, ratio, count, years),
            2,
            d.MAX_COUNT,
            "tags a year",
            "The difference varies among years, so the study needs more years.",
            guess=design.likely_tags(goal, years),
        ),
        "pooled_power": design.pooled_power(test, ratio, tagged, years),
        "pooled_years_needed": goal.needed(
            lambda count: design.pooled_power(test, ratio, tagged, count),
            1,
            d.MAX_YEARS,
            "years",
            too_close,
        ),
    }
    adults = min(sar_transported * tagged_transported, sar_inriver * tagged_inriver)
    few = few_fish_warning(round(adults, 9), "expected adults in one group each year")
    return Tmratio2Result.of(figures, goal.warnings() + few)
