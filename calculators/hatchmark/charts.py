from collections.abc import Iterator

import numpy as np

from calculators.common.phos import surveys
from fishtools.stats import HatchmarkResult
from fishtools.stats.phos.marks_model import Spawners
from fishtools.web.charts import curves
from fishtools.web.charts.contours import contour_chart
from fishtools.web.charts.specs import Axis, Chart, Line
from fishtools.web.results.outcome import Outcome

from .verdict_charts import verdict_charts


def charts(outcome: Outcome[HatchmarkResult]) -> Iterator[Chart]:
    inputs, result = outcome.inputs, outcome.result
    hatchery, sample_rate, mark_rate = (
        inputs["hatchery_spawners"],
        inputs["sample_rate"],
        inputs["mark_rate"],
    )
    if inputs["limit"] is not None:
        yield from verdict_charts(outcome)
        return
    if not hatchery:
        return
    spawners = Spawners([hatchery], inputs["wild_spawners"])
    yield surveys.by_sample_rate(outcome, spawners, [mark_rate], [0])
    lowest = min(sample_rate, mark_rate, 0.05)
    rates = np.unique([lowest, (lowest + 0.05) / 2, *(np.arange(1, 21) / 20)])
    yield contour_chart(
        "Precision of pHOS, by sample rate and mark rate",
        curves.by_formula(
            outcome,
            "Each contour is one CV.",
        ),
        (
            curves.share_axis("Sample rate"),
            curves.share_axis("Mark rate"),
            curves.cv_axis(outcome, "pHOS"),
        ),
        rates,
        rates,
        spawners.cv_phos(rates, [rates[:, None]], [0]),
        curves.marks(outcome, sample_rate, mark_rate, "target_cv"),
    )

    # Each curve ends where its rate reaches 100%.
    found = curves.rates_shown(sample_rate * mark_rate, top=max(sample_rate, mark_rate))
    found = np.unique([*found, min(sample_rate, mark_rate)])
    by_sampling = spawners.cv_phos(np.minimum(found / mark_rate, 1), [mark_rate], [0])
    by_marking = spawners.cv_phos(sample_rate, [np.minimum(found / sample_rate, 1)], [0])
    lines = [
        Line("Changing the sample rate", np.where(found <= mark_rate, by_sampling, np.nan)),
        Line("Changing the mark rate", np.where(found <= sample_rate, by_marking, np.nan)),
    ]
    caption = "The first few marks buy the most precision, whichever rate they come from."
    axis = Axis("Expected marked fish in the sample", from_zero=True)
    yield curves.cv_chart(
        outcome,
        caption,
        axis,
        hatchery * found,
        lines,
        result.expected_marks,
    )
    yield from surveys.distribution(outcome)
