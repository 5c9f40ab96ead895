"""The cheapest design that meets a target, and the best that a budget buys."""

import functools
import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from ..core import docstrings
from ..core import domains as d
from ..core.calculation import MAX_SECONDS, RAISES, Inputs, signature_of
from ..core.described import described, detail
from ..core.results import Result
from .baci import BaciCosts
from .costs import Candidate, CostModel, tidy
from .hatchpbt import PbtCosts
from .paired import PairedCosts
from .rrs2 import RrsCosts
from .tmratio2 import TaggingCosts

MODELS: Mapping[str, type[CostModel]] = {
    "rrs2": RrsCosts,
    "paired": PairedCosts,
    "baci": BaciCosts,
    "tmratio2": TaggingCosts,
    "hatchpbt": PbtCosts,
}
USUAL_MAX_YEARS = 30
_OPTIONS = ("budget", "max_years", "result")
_NEARLY = 1.25
_MOST_ALTERNATIVES = 3
_POINTS = 24
_FAR_POINTS = 5


@described
class CostedDesign:
    """One design that a budget search found, with its cost."""

    inputs: Inputs = detail("The arguments of the tool's function for this design.")
    results: Any = detail("What that function returns for them.")
    cost: float = detail("The cost of the whole study, in the unit of the costs given.")
    spending: Mapping[str, float] = detail(
        "The cost by what it pays for. The parts add up to `cost`."
    )


@described
class BudgetResult:
    """The designs that a budget search found. Each is a `CostedDesign`."""

    result: str = detail("The name of the figure that was held to the target.")
    entered: CostedDesign = detail("The design as it was given.")
    cheapest: CostedDesign | None = detail(
        "The cheapest design that meets the target. None if no design does."
    )
    best_affordable: CostedDesign | None = detail(
        "The best design that the budget covers. None without a budget, or if it covers none."
    )
    nearly_as_cheap: tuple[CostedDesign, ...] = detail(
        "Up to three other designs that meet the target for at most a quarter more."
    )
    frontier: tuple[CostedDesign, ...] = detail(
        "The best design at each of about 25 budgets, in order of cost."
    )
    null_reasons: Mapping[str, str] = detail(
        "Why `cheapest` or `best_affordable` is None, unless it is for want of a budget."
    )
    warnings: tuple[str, ...] = detail(
        "Sentences on anything that makes the designs doubtful. Read them."
    )


def option_domains(tool: str) -> dict[str, d.Domain]:
    """What a search takes beside the calculator's own inputs."""
    model = MODELS[tool]
    return {
        **dict.fromkeys(model.cost_names, d.Range(0, 1e12, smallest=1e-6)),
        "budget": d.Range(0, 1e15, smallest=1e-6),
        "max_years": d.Range(1, d.MAX_YEARS, whole=True),
        "result": d.Choice(*model.figures),
    }


def _model(tool: str, arguments: Inputs) -> CostModel:
    given = {name: value for name, value in arguments.items() if name not in _OPTIONS}
    kind, domains = MODELS[d.Choice(*MODELS).check("tool", tool)], option_domains(tool)
    signature = signature_of(kind.function)
    known = [*signature.domains, *kind.cost_names]
    if unknown := [name for name in given if name not in known]:
        raise TypeError(f"{tool} has no input or cost named {unknown[0]!r}")
    if missing := [n for n in known if n not in given and n not in signature.defaults]:
        raise TypeError(f"{tool} needs {missing[0]!r}")
    costs: dict[str, Any] = {n: domains[n].check(n, given[n]) for n in kind.cost_names}
    if not any(costs.values()):
        raise d.InputError(kind.cost_names[1], "At least one of the costs must be above 0.")
    options: dict[str, Any] = {"result": kind.figures[0], "max_years": USUAL_MAX_YEARS}
    options |= {n: domains[n].check(n, v) for n in _OPTIONS if (v := arguments.get(n)) is not None}
    inputs = signature.check({n: v for n, v in given.items() if n not in costs})
    kind.function(**inputs | {"method": "formula"})  # refuses inputs that contradict each other
    return kind(inputs, costs, options["result"], options["max_years"])


def _alternatives(
    model: CostModel, cheapest: Candidate, candidates: list[Candidate]
) -> list[Candidate]:
    """The designs that cost little more, without any that is just a larger form of another."""

    def is_padded(candidate: Candidate) -> bool:
        return any(
            other != candidate and other.extent <= candidate.extent and other.size <= candidate.size
            for other in candidates
        )

    limit = _NEARLY * model.cost(cheapest)
    near = [c for c in candidates if c != cheapest and model.cost(c) <= limit and not is_padded(c)]
    shortest = min(near, default=cheapest)
    kept = [shortest] if shortest < cheapest else []
    kept += [candidate for candidate in near if candidate not in kept]
    return sorted(kept[:_MOST_ALTERNATIVES], key=model.cost)


def _frontier(model: CostModel, marked: list[Candidate], budget: float | None) -> list[Candidate]:
    """The best designs at budgets spaced evenly to past the first marked design, then wider."""
    costs = [model.cost(candidate) for candidate in (*marked, model.entered)]
    least = model.cost(model.smallest())
    near = max(1.6 * costs[0], 2 * least)
    budgets = [*np.linspace(least, near, _POINTS), costs[-1]]
    if (far := max(*costs, budget or 0)) > near > 0:
        budgets += [*np.geomspace(near, far, _FAR_POINTS + 1)[1:]]
    found = {*marked, *filter(None, (model.best_within(tidy(each)) for each in budgets))}
    merits = {candidate: model.merit(candidate) for candidate in found}
    frontier: list[Candidate] = []
    for candidate in sorted(found, key=lambda c: (model.cost(c), -merits[c], c)):
        if not frontier or merits[candidate] > merits[frontier[-1]]:
            frontier.append(candidate)
    return frontier


def _check_work(model: CostModel) -> float:
    if (seconds := model.seconds(_POINTS + _FAR_POINTS) + 0.05) > MAX_SECONDS:
        raise d.InputError(
            "target_cv",
            f"This search could take more than the limit of {MAX_SECONDS:g} seconds. A larger "
            "target, or fewer groups, would fit.",
        )
    return seconds


def check_work(tool: str, arguments: Inputs) -> float:
    """The seconds that `plan_budget` should take with these arguments, or its refusal."""
    return _check_work(_model(tool, arguments))


def cost_of(tool: str, arguments: Inputs) -> float:
    """What a design costs as it stands. `arguments` are its inputs and its two costs."""
    model = _model(tool, arguments)
    return model.cost(model.entered)


def plan_budget(
    tool: str,
    *,
    budget: float | None = None,
    max_years: int = USUAL_MAX_YEARS,
    result: str | None = None,
    **inputs: Any,
) -> BudgetResult:
    """Find the cheapest design that meets a target, and the best one that a budget buys.

    Parameters
    ----------
    tool : {'rrs2', 'paired', 'baci', 'tmratio2', 'hatchpbt'}
        The function whose designs are searched.
    budget : float, optional
        The most for the whole study, from 0 up to 1e15. It adds `best_affordable`.
    max_years : int, default 30
        The longest that the search may choose, from 1 up to 200. For `paired` and `baci` it
        counts the years after. `hatchpbt` has one year, and does not use it.
    result : str, optional
        The figure to hold to the target. By default it is the first of the tool's:

        - `rrs2`: 'power' for the Wald test, 'score_power' for the test that `rrs2e` leads with,
          or 'long_run_power', which needs `year_sd`. For real variation, give `family_cv`.
        - `paired`: 'drift_power' for real variation, or 'power' as published.
        - `baci`: 'drift_power' for real variation, 'power' as published, or 'own_means_power'.
        - `tmratio2`: 'power' for real variation, or 'pooled_power'.
        - `hatchpbt`: 'cv_phos'.
    **inputs
        The tool's own arguments, with its `target_power` or `target_cv`, and its two costs. Each
        cost is from 0 up to 1e12, in any one currency, and one must be above 0.

        - `rrs2`: `cost_per_year`, and `cost_per_fish` for each parent or offspring genotyped. The
          search chooses the years, and the progeny in each.
        - `paired`: `cost_per_site` once for each pair, and `cost_per_site_year` for each pair in
          each year, before and after. It chooses the pairs and the years after.
        - `baci`: the same two, for each population. It chooses the controls and the years after.
        - `tmratio2`: `cost_per_year`, and `cost_per_fish` for each smolt tagged. It chooses the
          years, and the tags in each.
        - `hatchpbt`: `cost_per_carcass` sampled, and `cost_per_fish` more for each one genotyped.
          It chooses both numbers.

    Notes
    -----
    The search uses the tool's formula, whose source is in that tool's docstring. Ties go to the
    shorter study. No design within `max_years` is cheaper than the one found, except that
    `hatchpbt` may miss the least cost by up to 1%.

    Examples
    --------
    >>> from fishtools.stats import plan_budget
    >>> found = plan_budget("rrs2", wild_parents=[179], hatchery_parents=[95], progeny=[100],
    ...                     rrs=0.7, family_cv=1.5, cost_per_year=8000, cost_per_fish=10)
    >>> found.cheapest.inputs["progeny"], found.cheapest.cost
    ((410, 410, 410), 44520.0)
    """
    model = _model(tool, inputs | {"budget": budget, "max_years": max_years, "result": result})
    _check_work(model)
    function: Callable[..., Result] = type(model).function

    def costed(candidate: Candidate, changes: Inputs) -> CostedDesign:
        design = {**model.inputs, **changes, "method": "formula"}
        spending = {part: tidy(amount) for part, amount in model.spending(candidate).items()}
        return CostedDesign(
            inputs=design, results=function(**design), cost=model.cost(candidate), spending=spending
        )

    design_of = functools.cache(lambda candidate: costed(candidate, model.changes(candidate)))
    entered = costed(model.entered, {})
    reasons, cheapest, affordable, candidates, frontier = {}, None, None, [], []
    if reason := model.pointless():
        reasons = {"cheapest": reason} | ({} if budget is None else {"best_affordable": reason})
    else:
        candidates = sorted(
            model.meeting_target(), key=lambda candidate: (model.cost(candidate), candidate)
        )
        if not (cheapest := next(iter(candidates), None)):
            reasons["cheapest"] = model.out_of_reach()
        if budget is not None and not (affordable := model.best_within(budget)):
            least = math.ceil(round(100 * model.cost(model.smallest()), 6)) / 100
            reasons["best_affordable"] = (
                f"The budget does not cover even the smallest design, at {least:,.15g}."
            )
        frontier = _frontier(model, list(filter(None, (cheapest, affordable))), budget)
    warnings = model.warnings(cheapest)
    if model.inputs["method"] != "formula":
        warnings.append("The search uses the formula. Check your choice by the other method.")
    if not model.chooses_years and max_years != USUAL_MAX_YEARS:
        warnings.append("This survey has one year, so the limit on years was not used.")
    return BudgetResult(
        result=model.figure,
        entered=entered,
        cheapest=design_of(cheapest) if cheapest else None,
        best_affordable=design_of(affordable) if affordable else None,
        nearly_as_cheap=tuple(
            map(design_of, _alternatives(model, cheapest, candidates) if cheapest else ())
        ),
        frontier=tuple(map(design_of, frontier)),
        null_reasons=reasons,
        warnings=tuple(warnings),
    )


def _complete_docstrings() -> None:
    """Add what the search returns, and lend its example to the two classes."""
    prose, sections = docstrings.split(plan_budget.__doc__)
    returns = docstrings.returns(BudgetResult)
    plan_budget.__doc__ = docstrings.joined(prose, *sections[:1], returns, RAISES, *sections[1:])
    docstrings.show_plain_signature(plan_budget)
    for returned in (BudgetResult, CostedDesign):
        returned.__doc__ = docstrings.joined((returned.__doc__ or "").strip(), *sections[-1:])


_complete_docstrings()
