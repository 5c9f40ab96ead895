import math
from collections.abc import Iterator

from calculators.common.phos import surveys
from fishtools.stats import HatchpbtResult
from fishtools.stats.phos.hatchpbt import best_split, cv_at_best_split, split_limits
from fishtools.stats.phos.pbt_model import Population
from fishtools.web.charts import curves
from fishtools.web.charts.specs import Chart, Line, spread, star
from fishtools.web.results.outcome import Outcome


def _by_split(outcome: Outcome[HatchpbtResult], population: Population) -> Chart:
    genotyped, own = outcome.inputs["genotyped"], outcome.result.genotyped_marked
    best = best_split(population, genotyped)
    fewest, most = split_limits(population, genotyped)
    x = spread(min(math.ceil(fewest), own), max(most, own), own, best, whole=True)
    cvs = [population.cv(marked, genotyped - marked) for marked in x.tolist()]
    caption = "The rest of those genotyped are unmarked."
    axis = curves.count_axis("Marked fish among those genotyped")
    line = Line("CV of pHOS", cvs, sets="genotyped_marked")
    chart = curves.cv_chart(outcome, caption, axis, x, [line], own)
    at_best = population.cv(best, genotyped - best)
    chart.spec["data"].append(star(best, at_best, f"{best:,.0f} marked", "Best split"))
    return chart


def charts(outcome: Outcome[HatchpbtResult]) -> Iterator[Chart]:
    inputs, result = outcome.inputs, outcome.result
    if not result.phos:
        return
    population = Population(
        inputs["hatchery_fraction"], inputs["mark_rate"], inputs["pbt_rate"], inputs["sampled"]
    )
    sampled = inputs["sampled"]
    marked = inputs["genotyped"], result.genotyped_needed, sampled
    x = spread(0, sampled, *marked, whole=True, most=28)  # each point is a search
    cvs = [cv_at_best_split(population, int(count)) for count in x]
    yield curves.cv_chart(
        outcome,
        "Lower is more precise.",
        curves.count_axis("Carcasses genotyped"),
        x,
        [Line("At the best split", cvs, sets="genotyped_marked=&genotyped")],
        inputs["genotyped"],
    )
    yield _by_split(outcome, population)
    yield from surveys.distribution(outcome)
