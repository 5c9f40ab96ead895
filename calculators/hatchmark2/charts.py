from collections.abc import Iterator

import numpy as np

from calculators.common import phos
from fishtools.stats.marks_model import Spawners, one_mark_rate
from fishtools.web import plots
from fishtools.web.charts import Chart, Line
from fishtools.web.outcome import Outcome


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

    x = plots.rates_shown(sample_rate, result.sample_rate_needed)
    lines = [Line("CV of pHOS", spawners.cv_phos(x, mark_rates, tag_rates))]
    caption = "Even a full count leaves some error, unless every hatchery fish is marked."
    yield plots.cv_chart(
        outcome,
        "CV against sample rate",
        caption,
        plots.share_axis("Sample rate"),
        x,
        lines,
        sample_rate,
    )

    own = float(np.mean(tag_rates))
    x = plots.rates_shown(own or 1)
    cvs = np.broadcast_to(spawners.cv_phos(sample_rate, mark_rates, [x] * len(tag_rates)), x.shape)
    caption = "The curve gives every group the same tag rate; your design is at its mean."
    if one_mark_rate(mark_rates):
        caption = "All the groups have one mark rate, so tags make no difference."
    lines = [Line("CV of pHOS", cvs)]
    yield plots.cv_chart(
        outcome, "CV against tag rate", caption, plots.share_axis("Tag rate"), x, lines, own
    )
    yield from phos.distribution(outcome)
