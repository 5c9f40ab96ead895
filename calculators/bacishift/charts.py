from collections.abc import Iterator

import numpy as np

from calculators.common.before_after import drift_plans, steps
from fishtools.stats import BacishiftResult, InputError
from fishtools.stats.before_after.baci_model import BaciDesign
from fishtools.stats.core import rounding
from fishtools.stats.core.calculation import Inputs
from fishtools.stats.core.significance import Test
from fishtools.web.charts import curves
from fishtools.web.charts.specs import Axis, Chart, Line, Marks, line_chart, rule
from fishtools.web.results.outcome import Outcome
from fishtools.web.results.words import change

_YEARS = Axis("Year", lambda year: f"{year:.0f}")
_TARGET_POWER = 0.8


def name_of_values(inputs: Inputs) -> str:
    """What the user calls them. Failing that, values that all lie within 1 are no counts."""
    are_shares = all((value or 0) <= 1 for value in inputs["value"])
    return inputs.get("counted") or ("survival" if are_shares else "counts")


def _with_the_change(chart: Chart, first_year_after: int | None) -> Chart:
    layout = chart.spec["layout"]
    layout["xaxis"]["tickformat"] = "d"
    if first_year_after is not None:
        layout["shapes"].append(rule(first_year_after - 0.5, "The change", vertical=True))
    return chart


def _sites(outcome: Outcome[BacishiftResult]) -> Chart:
    inputs = outcome.inputs
    order = np.argsort(inputs["year"])
    values = np.reshape([each or np.nan for each in inputs["value"]], (len(inputs["site"]), -1))
    lines = [
        Line(f"{site} (treated)" if site in (inputs["treated"] or ()) else site, row[order])
        for site, row in zip(inputs["site"], values, strict=True)
    ]
    caption = "Sites that move together are good controls."
    name, years = name_of_values(inputs), np.take(inputs["year"], order)
    axis = Axis(name[0].upper() + name[1:], log=True)
    return line_chart(
        f"{axis.title} at each site", caption, _YEARS, axis, years, lines, Marks(), True
    )


def _years_needed(outcome: Outcome[BacishiftResult]) -> Iterator[Chart]:
    """For pilot data: the change to detect, with a smaller and a larger one."""
    plan, needed = outcome.result.plan, outcome.own["years_after_needed"].value
    try:
        design = BaciDesign.of(**plan)
    except InputError:  # no scatter to plan from
        return
    years = curves.years_shown(1, int(needed) if needed else None, max(1, 3 - design.years_before))
    power = drift_plans.power_of(outcome, design.after(years))
    test = Test(outcome.inputs["alpha"])
    lines = [Line(change(each), power(test, each)) for each in curves.neighbours(plan["ratio"])]
    axis = curves.power_axis(_TARGET_POWER)
    marks = Marks(None, _TARGET_POWER, f"Target {rounding.as_typed(_TARGET_POWER)}")
    title = f"Power to detect a change in {name_of_values(outcome.inputs)}, by years after"
    yield line_chart(title, "", curves.count_axis("Years after"), axis, years, lines, marks)


def charts(outcome: Outcome[BacishiftResult]) -> Iterator[Chart]:
    first_year_after = outcome.inputs["first_year_after"]
    if first_year_after is None:
        yield from _years_needed(outcome)
    if contrast := outcome.result.contrast:
        ratio = outcome.result.ratio or np.nan
        after = np.array(contrast.years) >= first_year_after
        lines = [
            Line("That year", contrast.ratios),
            Line("Average before", np.where(after, np.nan, 1)),
            Line("Average after", np.where(after, ratio, np.nan)),
        ]
        chart = line_chart(
            f"Treated sites’ {name_of_values(outcome.inputs)}, relative to the controls",
            "The years before average 1.",
            _YEARS,
            curves.ratio_axis("Treated over control"),
            contrast.years,
            lines,
            Marks(),
        )
        chart.spec["data"][0] |= {"mode": "markers", "marker": {"size": 9}, "showlegend": False}
        yield steps.mark_full_effect(outcome, _with_the_change(chart, first_year_after))
    yield _with_the_change(_sites(outcome), first_year_after)
