"""What `rrs` and `rrs2` share: the power of an RRS study (Hinrichsen 2003)."""

from collections.abc import Sequence

from ..core import domains as d
from ..core.calculation import Inputs
from ..core.described import described, figure
from ..core.power import Goal, PowerResult
from ..core.results import Figures, Null, few_fish_warning, few_fish_when_needed
from ..core.sampling import SampledResult, undefined_warning
from ..core.wording import counted
from . import distribution
from .designs import RrsDesign, planned_years
from .model import Likelihood, Year, expected_progeny, informative, standard_error
from .needs import wald_figures


@described
class RrsPowerResult(SampledResult, PowerResult):
    """The figures that `rrs` and `rrs2` share."""

    score_power: float = figure(
        "The power of the score test, which `rrse` and `rrs2e` lead with. It speaks only of the "
        "years studied."
    )
    score_detectable_ratio_below: float | None = figure(
        "The ratio below 1, and nearest to it, at which `score_power` reaches `target_power`. None "
        "if none down to 1/1,000 does, or if the test does not look below 1."
    )
    score_detectable_ratio_above: float | None = figure("The same above 1, up to 1,000.")
    power_ceiling: float | None = figure(
        "The `power` that unlimited progeny would approach. None without family variation, or if "
        "the test does not look on this side of 1."
    )
    power_mc_se: float | None = figure(
        "The simulation's standard error of `power`. None by other methods.", default=None
    )
    power_lr: float | None = figure(
        "The power of the likelihood-ratio test. None unless the method is exact.", default=None
    )
    actual_alpha: float | None = figure(
        "The Wald test's true chance of a false alarm. None unless the method is exact.",
        default=None,
    )


def plan_seconds(inputs: Inputs) -> float:
    years = informative(planned_years(inputs))
    sampled = [inputs[name] for name in ("rrs", "family_cv", "method", "simulations")]
    return 2.5e-4 + 3e-5 * len(years) + distribution.seconds(years, *sampled)


def plan_allowance(inputs: Inputs) -> float:
    """The seconds that the score test's figures take, and as many again for the long run's."""
    tests = 1 if inputs.get("year_sd") is None else 2
    return tests * (2e-4 + 8e-5 * len(set(planned_years(inputs))))


def plan_figures(
    design: RrsDesign, goal: Goal, method: str, simulations: int, seed: int
) -> tuple[Figures, list[str]]:
    years, family_cv = informative(design.years), design.family_cv
    if method == "exact" and family_cv:
        raise d.InputError(
            "method",
            "The exact method needs a family variation of 0. Choose the simulation, which "
            "allows for it.",
        )
    figures = wald_figures(years, family_cv, goal)
    figures["power_ceiling"] = _ceiling(design, goal)
    warnings = goal.warnings() + _harmful_year_warning(years, goal.ratio, family_cv)
    if method == "formula":
        better = "simulation" if family_cv else "exact"
        wild, hatchery = expected_progeny(years, goal.ratio)
        what = f"expected progeny of {'wild' if wild < hatchery else 'hatchery'} parents"
        few = few_fish_warning(min(wild, hatchery), what, better)
        if family_cv and not few:
            parents = min(sum(y.wild for y in years), sum(y.hatchery for y in years))
            few = few_fish_warning(parents, "parents of one origin", better)
        if few:
            figures["better_method"] = better
        return figures, warnings + few
    figures |= distribution.describe(
        Likelihood(years),
        goal.log_ratio,
        method=method,
        simulations=simulations,
        seed=seed,
        test=goal.test,
        family_cv=family_cv,
    )
    return figures, warnings + undefined_warning(figures, distribution.UNDEFINED_CAUSE)


def _harmful_year_warning(years: Sequence[Year], rrs: float, family_cv: float) -> list[str]:
    """A warning, if leaving out a year of few families would raise the power.

    That can happen because the estimate weighs years by their progeny.
    """
    if not family_cv or len(years) < 2:
        return []
    *others, worst = sorted(years, key=lambda year: year.information(rrs) * year.family_factor)
    if standard_error(others, rrs, family_cv) > 0.95 * standard_error(years, rrs, family_cv):
        return []
    return [
        f"The year with {worst.wild:,} wild and {counted(worst.hatchery, 'hatchery parent')} "
        "lowers the power: its many progeny come from too few families. Sample fewer progeny in "
        "that year, or leave it out."
    ]


def few_when_needed(design: RrsDesign, rrs: float, progeny: int | Null) -> list[str]:
    if isinstance(progeny, Null):
        return []
    years = informative([Year(year.wild, year.hatchery, progeny) for year in design.years])
    return few_fish_when_needed(min(expected_progeny(years, rrs)), "expected progeny of one origin")


def _ceiling(design: RrsDesign, goal: Goal) -> float | Null:
    if not design.family_cv:
        return Null("Without family variation there is no ceiling.")
    if goal.ratio != 1 and (reason := goal.test.cannot_detect(goal.log_ratio)):
        return Null(reason)
    return float(design.ceiling(goal.ratio))
