from collections.abc import Iterator
from dataclasses import replace

from fishtools.stats import Sar2Result
from fishtools.stats.core.rounding import as_typed, percent
from fishtools.stats.smolt_survival.sar2 import YearSars
from fishtools.web.charts import curves
from fishtools.web.charts.specs import Axis, Chart, Line, Marks, line_chart, rule
from fishtools.web.charts.yearly import year_axis, yearly_chart
from fishtools.web.results.outcome import Outcome


def _with_controls(result: Sar2Result) -> list[YearSars]:
    return [year for year in result.years if isinstance(year, YearSars)]


def _ratios(outcome: Outcome[Sar2Result], names: list[str]) -> Chart:
    result = outcome.result
    lines = [Line("That year", [year.ratio for year in _with_controls(result)])]
    if result.long_run_ratio:
        lines.append(Line("The long run", [result.long_run_ratio] * len(names)))
    chart = line_chart(
        "The first group’s returns, relative to the control",
        "Above 1, the first group did better.",
        Axis("Year", lambda row: names[int(row)]),
        curves.ratio_axis("Ratio of SARs"),
        range(len(names)),
        lines,
        Marks(target=1, target_name="No difference"),
        with_points=True,
    )
    for line in chart.spec["data"][1:]:
        line["mode"] = "lines"
    chart.spec["layout"]["xaxis"] = year_axis(names)
    return replace(chart, unrounded=())  # its own has positions in place of the years


def charts(outcome: Outcome[Sar2Result]) -> Iterator[Chart]:
    result, is_paired = outcome.result, outcome.inputs["control_adults"] is not None
    names, own = (
        [y.year for y in result.years],
        [(y.sar, y.ci_low, y.ci_high) for y in result.years],
    )
    groups, rules = {"SAR": own}, [rule(result.typical_sar, "Typical")]
    if is_paired:
        years = _with_controls(result)
        control = [(y.control_sar, y.control_ci_low, y.control_ci_high) for y in years]
        groups, rules = {"First group": own, "Control": control}, []
    caption = f"Bars are {as_typed(1 - outcome.inputs['alpha'])} intervals for each year alone."
    axis = Axis("Smolts that came back (SAR)", percent, is_share=True, from_zero=True)
    if is_paired and len(names) > 1:
        yield _ratios(outcome, names)
    yield yearly_chart("Returns by year", caption, axis, names, groups, rules)
