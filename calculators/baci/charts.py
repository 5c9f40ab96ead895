from collections.abc import Iterator

from fishtools.stats.baci_model import BaciDesign
from fishtools.web import plots
from fishtools.web.charts import Chart
from fishtools.web.outcome import Outcome


def charts(outcome: Outcome) -> Iterator[Chart]:
    design, test, ratio = (
        BaciDesign.of(**outcome.inputs),
        plots.test_of(outcome),
        outcome.inputs["ratio"],
    )
    years = plots.years_shown(design.years_after, outcome.result.years_after_needed)
    lines = plots.ratio_lines(ratio, "Ratio", lambda each: design.after(years).power(test, each))
    caption = "For your change, and for a smaller and a larger one."
    axis = plots.count_axis("Years after")
    yield plots.power_chart(
        outcome, "Power against years after", caption, axis, years, lines, design.years_after
    )
    yield plots.power_by_ratio(
        outcome, "True ratio, after over before", ratio, lambda x: design.power(test, x)
    )
