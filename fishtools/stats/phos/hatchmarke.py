"""pHOS from a carcass survey with one mark rate, held against a limit."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, NamedTuple

from scipy import optimize

from ..core import domains as d
from ..core.calculation import calculation
from ..core.results import Figures, Null, Result, row_labels
from ..core.rounding import outward, percent
from ..core.wording import counted
from .estimates import Limit, verdict
from .profile import one_rate_interval

_MOST_TIMES_THE_SAMPLE = 1000


@dataclass(frozen=True)
class YearPhos:
    year: str
    phos: float
    ci_low: float
    ci_high: float
    verdict: str | None


@dataclass(frozen=True, kw_only=True)
class HatchmarkeResult(Result):
    phos: float
    ci_low: float
    ci_high: float
    years: tuple[YearPhos, ...]
    verdict: str | None = None
    sampled_needed: int | None = None
    pni: float | None = None
    pni_low: float | None = None
    pni_high: float | None = None


class _Survey(NamedTuple):
    """One year. A run of unknown size counts as endless."""

    sampled: float
    marked: float
    mark_rate: float
    spawners: float

    @property
    def uncut_phos(self) -> float:
        return self.marked / (self.sampled * self.mark_rate)

    def estimate(self, alpha: float) -> tuple[float, float, float]:
        sample_rate = self.sampled / self.spawners
        low, high = one_rate_interval(self.sampled, self.marked, self.mark_rate, sample_rate, alpha)
        phos = min(1.0, self.uncut_phos)
        return phos, min(low, phos), max(high, phos)

    def enlarged(self, factor: float) -> "_Survey":
        sampled = min(self.sampled * factor, self.spawners)
        return self._replace(sampled=sampled, marked=sampled * (self.marked / self.sampled))


def _mean(estimates: Sequence[tuple[float, float, float]]) -> tuple[float, float, float]:
    """The years' plain mean. Their distances to each end add as independent errors do."""
    years = len(estimates)
    phos = math.fsum(own for own, _, _ in estimates) / years
    below = math.hypot(*(own - low for own, low, _ in estimates)) / years
    above = math.hypot(*(high - own for own, _, high in estimates)) / years
    return phos, max(0.0, phos - below), min(1.0, phos + above)


def _sampled_needed(surveys: Sequence[_Survey], limit: float, alpha: float) -> int | Null:
    """About how many carcasses in all would settle the verdict, if they gave the same estimates."""

    def clearance(log_factor: float) -> float:
        _, low, high = _mean(
            [each.enlarged(math.exp(log_factor)).estimate(alpha) for each in surveys]
        )
        return max(limit - high, low - limit)

    if clearance(most := math.log(_MOST_TIMES_THE_SAMPLE)) <= 0:
        is_census = all(each.spawners <= each.sampled * _MOST_TIMES_THE_SAMPLE for each in surveys)
        return Null(
            "Even checking every spawner would not settle it at this mark rate."
            if is_census
            else "The estimate is too close to the limit for any survey to settle it."
        )
    log_factor = optimize.brentq(clearance, 0, most, xtol=0.005) if clearance(0) < 0 else 0
    needed = sum(each.enlarged(math.exp(log_factor + 0.005)).sampled for each in surveys)
    return math.ceil(
        min(outward(needed, up=True, digits=2), sum(each.spawners for each in surveys))
    )


def _pni_figures(pnob: float, phos: float, low: float, high: float) -> Figures:
    undefined = Null(
        "With no natural-origin broodstock and no hatchery spawners, PNI is undefined."
    )
    ends = {"pni": phos, "pni_low": high, "pni_high": low}
    return {name: pnob / (pnob + end) if pnob + end else undefined for name, end in ends.items()}


def _check(surveys: Sequence[_Survey]) -> None:
    for row, survey in enumerate(surveys, 1):
        sampled = f"the {counted(survey.sampled, 'carcass', 'carcasses')} checked"
        if survey.marked > survey.sampled:
            raise d.InputError("marked", f"Cannot be more than {sampled}.", row)
        if survey.spawners < survey.sampled:
            raise d.InputError(
                "spawners", f"Cannot be fewer than {sampled}. Or leave it empty.", row
            )
    if not any(survey.sampled for survey in surveys):
        raise d.InputError("sampled", "There must be a year with at least one carcass.")


@calculation(lambda inputs: 0.0005 + 0.002 * len(inputs["sampled"]))
def hatchmarke(
    *,
    sampled: Annotated[Sequence[int], d.YEAR_COUNTS],
    marked: Annotated[Sequence[int], d.YEAR_COUNTS],
    mark_rate: Annotated[
        Sequence[float], d.Column(d.POSITIVE_SHARE, d.MAX_YEARS, one_for_all=True)
    ],
    year: Annotated[Sequence[str | int] | None, d.YEAR_LABELS] = None,
    spawners: Annotated[
        Sequence[float | None] | None,
        d.Column(d.Range(0, d.MAX_COUNT), d.MAX_YEARS, allows_missing=True),
    ] = None,
    limit: Limit = None,
    pnob: Annotated[float | None, d.SHARE] = None,
    alpha: d.Probability = 0.05,
    method: d.FormulaOnly = "formula",
) -> HatchmarkeResult:
    """pHOS with its likelihood interval, for each year and as their mean.

    One `mark_rate` may stand for every year. `pnob` adds the proportionate natural influence.

    >>> found = hatchmarke(sampled=[412], marked=[37], mark_rate=[0.25], spawners=[2000], limit=0.3)
    >>> round(found.phos, 3), found.verdict
    (0.359, 'unclear')
    """
    rates = mark_rate if len(mark_rate) > 1 else [mark_rate[0]] * len(sampled)
    runs = [math.inf if run is None else run for run in spawners or [None] * len(sampled)]
    surveys = list(map(_Survey, sampled, marked, rates, runs))
    _check(surveys)
    labelled = list(zip(row_labels(year, len(surveys), "Year"), surveys, strict=True))
    used = [(label, survey) for label, survey in labelled if survey.sampled]
    estimates = [survey.estimate(alpha) for _, survey in used]
    phos, low, high = _mean(estimates)
    figures: Figures = {"phos": phos, "ci_low": low, "ci_high": high}
    figures["verdict"] = verdict(low, high, limit)
    figures["years"] = tuple(
        YearPhos(label, *own, verdict(*own[1:], limit))
        for (label, _), own in zip(used, estimates, strict=True)
    )
    if limit is not None and figures["verdict"] == "unclear":
        figures["sampled_needed"] = _sampled_needed([survey for _, survey in used], limit, alpha)
    if pnob is not None:
        figures |= _pni_figures(pnob, phos, low, high)

    warnings = []
    if empty := [label for label, survey in labelled if not survey.sampled]:
        warnings.append(f"Left out, because no carcass was checked: {', '.join(empty)}.")
    if cut := [f"{n} ({percent(s.uncut_phos)})" for n, s in used if s.uncut_phos > 1 + 1e-12]:
        warnings.append(
            f"There are more marks than the mark rate allows, so pHOS was cut at 100%: "
            f"{', '.join(cut)}. Check the mark rate. The interval may be too narrow."
        )
    return HatchmarkeResult.of(figures, warnings)
