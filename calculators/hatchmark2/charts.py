from collections.abc import Iterator

import numpy as np

from calculators.common.phos import surveys
from fishtools.stats.marks_model import Spawners, one_mark_rate
from fishtools.web.charts import curves
from fishtools.web.charts.specs import Chart, Line
from fishtools.web.results.outcome import Outcome


def charts(outcome: Outcome) -> Iterator[Chart]:
    inputs, result = outcome.inputs, outcome.result
    if not result.phos:
        return
    spawners = Spawners(inputs["hatchery_spawners"], inputs["wild_spawners"])
    sample_rate, mark_rates, tag_rates = (
        inputs["sample_rate"],
        inputs["mark_rate"],
        inputs["tag_rate"],
    )

    x = curves.rates_shown(sample_rate, result.sample_rate_needed)
    lines = [Line("CV of pHOS", spawners.cv_phos(x, mark_rates, tag_rates))]
    caption = "Even a full count leaves some error, unless every hatchery fish is marked."
    yield curves.cv_chart(
        outcome,
        "CV against sample rate",
        caption,
        curves.share_axis("Sample rate"),
        x,
        lines,
        sample_rate,
    )

    own = float(np.mean(tag_rates))
    x = curves.rates_shown(own or 1)
    cvs = np.broadcast_to(spawners.cv_phos(sample_rate, mark_rates, [x] * len(tag_rates)), x.shape)
    caption = "The curve gives every group the same tag rate; your design is at its mean."
    if one_mark_rate(mark_rates):
        caption = "All the groups have one mark rate, so tags make no difference."
    lines = [Line("CV of pHOS", cvs)]
    yield curves.cv_chart(
        outcome, "CV against tag rate", caption, curves.share_axis("Tag rate"), x, lines, own
    )
    yield from surveys.distribution(outcome)
