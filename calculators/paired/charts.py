from collections.abc import Iterator
from dataclasses import replace

from fishtools.stats.paired_sites import PairedDesign
from fishtools.web import plots
from fishtools.web.charts import Chart
from fishtools.web.outcome import Outcome


def charts(outcome: Outcome) -> Iterator[Chart]:
    inputs, test = outcome.inputs, plots.test_of(outcome)
    design = PairedDesign(
        **outcome.pick("year_variance", "site_variance", "years_before", "years_after")
    )
    ratio, sites = inputs["ratio"], inputs["sites"]

    x = plots.counts_shown(sites, outcome.result.sites_needed, fewest=2)
    lines = plots.ratio_lines(ratio, "Ratio", lambda each: design.power(test, each, x))
    caption = "For your change, and for a smaller and a larger one."
    yield plots.power_chart(
        outcome,
        "Power against sites",
        caption,
        plots.count_axis("Pairs of watersheds"),
        x,
        lines,
        sites,
    )

    years = plots.years_shown(inputs["years_after"], None)
    lines = plots.ratio_lines(
        ratio, "Ratio", lambda each: replace(design, years_after=years).power(test, each, sites)
    )
    caption = "More years cannot average out the differences among sites, so the curves level off."
    yield plots.power_chart(
        outcome,
        "Power against years",
        caption,
        plots.count_axis("Years after"),
        years,
        lines,
        inputs["years_after"],
    )
