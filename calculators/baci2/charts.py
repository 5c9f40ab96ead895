from collections.abc import Iterator

import numpy as np

from fishtools.stats.baci_model import BaciDesign
from fishtools.stats.baci_simulation import rough_power
from fishtools.web import plots
from fishtools.web.charts import Chart, Line
from fishtools.web.outcome import Outcome

_ESTIMATED, _KNOWN = "Variances estimated", "Variances known"
_CAPTION = "The gap between the curves is the cost of not knowing the variances."


def charts(outcome: Outcome) -> Iterator[Chart]:
    design, goal, result = BaciDesign.of(**outcome.inputs), plots.goal_of(outcome), outcome.result
    own = design.years_after
    top = plots.years_shown(own, None)[-1]
    years = np.unique([own, *np.geomspace(1, top, 9).round().astype(int)])
    settings = outcome.pick("simulations", "seed")
    powers = [
        result.power if each == own else rough_power(design.after(each), goal, **settings)
        for each in years.tolist()
    ]
    lines = [
        Line(_ESTIMATED, powers),
        Line(_KNOWN, design.after(years).power(goal.test, goal.ratio)),
    ]
    yield plots.power_chart(
        outcome,
        "Power against years after",
        _CAPTION,
        plots.count_axis("Years after"),
        years,
        lines,
        own,
    )

    ratios = plots.ratios_around(outcome, goal.ratio)
    lines = [
        Line(_ESTIMATED, result.curve.at(ratios)),
        Line(_KNOWN, design.power(goal.test, ratios)),
    ]
    axis = plots.ratio_axis("True ratio, after over before")
    yield plots.power_chart(
        outcome, "Power against ratio", _CAPTION, axis, ratios, lines, goal.ratio
    )
