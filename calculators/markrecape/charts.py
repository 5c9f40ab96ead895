from collections.abc import Iterator, Sequence
from dataclasses import replace

from fishtools.stats import MarkrecapeResult
from fishtools.stats.abundance.arguments import CLOSED
from fishtools.stats.abundance.markrecape import RowEstimate
from fishtools.stats.core.rounding import as_typed, percent
from fishtools.web.charts import curves
from fishtools.web.charts.forest import Interval, share_interval_chart
from fishtools.web.charts.specs import Axis, Chart, Line, Marks, colour, line_chart, plain, rule
from fishtools.web.charts.yearly import year_axis
from fishtools.web.results.outcome import Outcome

_EFFICIENCY = Axis(
    "Trap efficiency", lambda share: percent(share, digits=2), is_share=True, from_zero=True
)
# More than this, and a label on each bar is too small to read.
_MOST_LABELLED = 20


def _run(rows: Sequence[RowEstimate]) -> Chart:
    axis, names = curves.count_axis("Fish passing"), [row.period for row in rows]
    fish = axis.texts(row.abundance for row in rows)
    shares = _EFFICIENCY.texts(row.efficiency for row in rows)
    is_labelled = len(rows) <= _MOST_LABELLED
    trace = {
        "type": "bar",
        "name": axis.title,
        "showlegend": False,
        "x": list(range(len(rows))),
        "y": [row.abundance for row in rows],
        "text": shares,
        "textposition": "outside" if is_labelled else "none",
        "cliponaxis": False,
        "marker": {
            "color": [colour(row.trial is None) for row in rows],
            "pattern": {"shape": ["/" if row.trial is None else "" for row in rows]},
        },
        "hovertext": [f"{plain(name)}: <b>{n}</b>" for name, n in zip(names, fish, strict=True)],
        "hovertemplate": "%{hovertext} at %{text} efficiency<extra></extra>",
    }
    caption = ["Above each bar is the trap efficiency used."] * is_labelled
    caption += ["Hatched periods had no trial."] * any(row.trial is None for row in rows)
    headings = ["Period", axis.title, _EFFICIENCY.title]
    return Chart(
        "The run, by period",
        " ".join(caption),
        {"data": [trace], "layout": {"xaxis": year_axis(names, "Period"), "yaxis": axis.spec()}},
        headings,
        list(zip(names, fish, shares, strict=True)),
        unrounded=[headings, *((row.period, row.abundance, row.efficiency) for row in rows)],
    )


def _efficiency(rows: Sequence[RowEstimate]) -> Chart:
    names = [row.period for row in rows]
    chart = line_chart(
        "Trap efficiency, by period",
        "Periods with few recaptures share one efficiency with their neighbours.",
        Axis("Period", lambda row: names[int(row)]),
        _EFFICIENCY,
        range(len(rows)),
        [
            Line("Used", [row.efficiency for row in rows]),
            Line("Each trial", [row.trial for row in rows]),
        ],
        Marks(),
    )
    used, trials = chart.spec["data"]
    used["line"]["shape"], trials["mode"] = "hvh", "markers"
    chart.spec["layout"]["xaxis"] = year_axis(names, "Period")
    exact = [(row.period, row.efficiency, row.trial) for row in rows]
    return replace(chart, unrounded=[chart.headings, *exact])


def _population(outcome: Outcome[MarkrecapeResult]) -> Chart:
    result, inputs = outcome.result, outcome.inputs
    rows = [Interval("All fish", result.abundance, result.ci_low, result.ci_high, style=1)]
    if len(result.rows) > 1:
        rows += [Interval(row.period, row.abundance, row.low or 0, row.high) for row in result.rows]
    seen = rule(sum(inputs["marked"]) + sum(inputs["unmarked"]), "Fish handled", vertical=True)
    caption = f"Bars are {as_typed(1 - inputs['alpha'])} intervals."
    return share_interval_chart("The population", caption, curves.count_axis("Fish"), rows, [seen])


def charts(outcome: Outcome[MarkrecapeResult]) -> Iterator[Chart]:
    if outcome.inputs["study"] == CLOSED:
        yield _population(outcome)
    elif outcome.result.abundance is not None:
        yield _run(outcome.result.rows)
        yield _efficiency(outcome.result.rows)
