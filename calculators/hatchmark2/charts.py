from collections.abc import Iterator

import numpy as np

from calculators.common.phos import surveys
from fishtools.stats import Hatchmark2Result
from fishtools.stats.phos.marks_model import Spawners, one_mark_rate
from fishtools.web.charts import curves
from fishtools.web.charts.specs import Chart, Line
from fishtools.web.results.outcome import Outcome


def charts(outcome: Outcome[Hatchmark2Result]) -> Iterator[Chart]:
    inputs, result = outcome.inputs, outcome.result
    if not result.phos:
        return
    spawners = Spawners(inputs["hatchery_spawners"], inputs["wild_spawners"])
    sample_rate, mark_rates, tag_rates = (
        inputs["sample_rate"],
        inputs["mark_rate"],
        inputs["tag_rate"],
    )

    yield surveys.by_sample_rate(outcome, spawners, mark_rates, tag_rates)

    own = float(np.mean(tag_rates))
    x = curves.rates_shown(own or 1)
    cvs = np.broadcast_to(spawners.cv_phos(sample_rate, mark_rates, [x] * len(tag_rates)), x.shape)
    caption = "The curve gives every group the same tag rate; the design is at its mean."
    if one_mark_rate(mark_rates):
        caption = "All the groups have one mark rate, so tags make no difference."
    lines = [Line("CV of pHOS", cvs, sets="tag_rate")]
    yield curves.cv_chart(outcome, caption, curves.share_axis("Tag rate"), x, lines, own)
    yield from surveys.distribution(outcome)
