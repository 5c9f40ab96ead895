"""pHOS from a carcass survey with one mark rate, held against a limit."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, NamedTuple

from scipy import optimize

from ..core import citations
from ..core import domains as d
from ..core.arguments import About, Alpha, FormulaOnly, YearLabels
from ..core.calculation import calculation
from ..core.described import described, figure
from ..core.results import Figures, Null, Result, row_labels
from ..core.rounding import outward, percent
from ..core.wording import counted
from . import recovery
from .arguments import Limit
from .estimates import verdict
from .profile import one_rate_interval
from .verdict_plans import VerdictPlan

_MOST_TIMES_THE_SAMPLE = 1000
NEXT_CHANCE = 0.8


@dataclass(frozen=True)
class YearPhos:
    year: str
    phos: float
    ci_low: float
    ci_high: float
    verdict: str | None


@described
class HatchmarkeResult(Result):
    """pHOS estimated from carcass surveys.

    There is one model. Its likelihood interval holds with the few marks of a real survey.
    """

    phos: float = figure("The hatchery share of all spawners, as the plain mean of the years.")
    ci_low: float = figure(
        "The lower end of its interval for these years, at the level 1 - `alpha`."
    )
    ci_high: float = figure("The upper end of that interval.")
    years: tuple[YearPhos, ...] = figure(
        "Each `year` with carcasses, and its own `phos`, `ci_low`, `ci_high` and `verdict`."
    )
    verdict: str | None = figure(
        "'below' or 'above' if the whole interval is on one side of `limit`, and otherwise "
        "'unclear'. None without a limit.",
        default=None,
    )
    break_even_recovery: float | None = figure(recovery.ABOUT, default=None)
    next_sampled_needed: int | None = figure(
        "The fewest carcasses that give one more survey, on its own, an 80% chance of a clear "
        "verdict, at `phos` and the last row's mark rate and run size. None without a limit, or "
        "if no survey would do.",
        default=None,
    )
    sampled_needed: int | None = figure(
        "About how many carcasses in all would settle the verdict, if they gave the same "
        "estimates, which is about an even chance. None unless it is unclear and some survey "
        "could settle it.",
        default=None,
    )
    pni: float | None = figure(
        "The proportionate natural influence, `pnob / (pnob + phos)`. None without `pnob`, or "
        "if both are 0.",
        default=None,
    )
    pni_low: float | None = figure("PNI at the upper end of the interval for pHOS.", default=None)
    pni_high: float | None = figure("PNI at the lower end of that interval.", default=None)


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
        low, high = one_rate_interval(
            sampled=self.sampled,
            marked=self.marked,
            mark_rate=self.mark_rate,
            sample_rate=sample_rate,
            alpha=alpha,
        )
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


def _next_sampled_needed(
    surveys: Sequence[_Survey], phos: float, limit: float, alpha: float
) -> int | Null:
    last = next(each for each in reversed(surveys) if each.spawners)
    plan = VerdictPlan(phos, limit, last.mark_rate, last.spawners, alpha)
    needed = plan.carcasses_needed(NEXT_CHANCE)
    return needed if isinstance(needed, Null) else math.ceil(needed)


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


@calculation(
    lambda inputs: 0.0005 + 0.002 * len(inputs["sampled"]),
    sources=[citations.HINRICHSEN_2012, citations.MURDOCH_2010],
)
def hatchmarke(
    *,
    sampled: Annotated[
        Sequence[int],
        d.YEAR_COUNTS,
        About(
            "The carcasses on which a mark could have been seen. A year with none is left out.",
            hint="All those on which a mark could have been seen.",
        ),
    ],
    marked: Annotated[
        Sequence[int], d.YEAR_COUNTS, About("Those of them with a fin clip or other hatchery mark.")
    ],
    mark_rate: Annotated[
        Sequence[float],
        d.Column(d.POSITIVE_SHARE, d.MAX_YEARS, one_for_all=True),
        About(
            "The share of hatchery fish released with a mark. One value may stand for every year."
        ),
    ],
    year: YearLabels = None,
    spawners: Annotated[
        Sequence[float | None] | None,
        d.Column(d.Range(0, d.MAX_COUNT), d.MAX_YEARS, allows_missing=True),
        About(
            "Optional. All the spawners, roughly. It narrows the interval a little.",
            "A run of unknown size counts as endless.",
        ),
    ] = None,
    limit: Limit = None,
    pnob: Annotated[
        float | None,
        d.SHARE,
        About("Optional. pNOB, to get the proportionate natural influence (PNI)."),
    ] = None,
    alpha: Alpha = 0.05,
    method: FormulaOnly = "formula",
) -> HatchmarkeResult:
    """Estimate pHOS from carcass surveys with one mark rate, for each year and as their mean.

    pHOS is the proportion of hatchery-origin spawners. The table has a row for each year.

    See Also
    --------
    hatchmark2e : The same for groups with different mark rates.
    hatchmark : The precision of such a survey.

    Notes
    -----
    A year's pHOS is `marked / (sampled * mark_rate)` [1]_, cut at 1 with a warning.
    Carcasses are taken to be a fair sample of the spawners, which they may not be [2]_.

    Examples
    --------
    >>> from fishtools.stats import hatchmarke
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
    if limit is not None:
        figures["break_even_recovery"] = recovery.break_even_recovery(low, high, limit)
        figures["next_sampled_needed"] = _next_sampled_needed(surveys, phos, limit, alpha)
    if limit is not None and figures["verdict"] == "unclear":
        figures["sampled_needed"] = _sampled_needed([survey for _, survey in used], limit, alpha)
    if pnob is not None:
        figures |= _pni_figures(pnob, phos, low, high)

    warnings = recovery.recovery_warning(low, high, limit)
    if empty := [label for label, survey in labelled if not survey.sampled]:
        warnings.append(f"Left out, because no carcass was checked: {', '.join(empty)}.")
    if cut := [f"{n} ({percent(s.uncut_phos)})" for n, s in used if s.uncut_phos > 1 + 1e-12]:
        warnings.append(
            f"There are more marks than the mark rate allows, so pHOS was cut at 100%: "
            f"{', '.join(cut)}. Check the mark rate. The interval may be too narrow."
        )
    return HatchmarkeResult.of(figures, warnings)
