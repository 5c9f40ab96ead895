from calculators.common.phos import estimates, surveys
from fishtools.tables import Words
from fishtools.web.schema.columns import Column
from fishtools.web.schema.fields import Number

_ASSIGNED = "assigned assignments pbt fish"


class HatchpbteForm(surveys.GroupsForm):
    pbt_marked = Column(
        Number(
            "Marked assigned",
            symbol="y",
            aliases=["y"],
            words=Words(("marked", "clipped"), clues=("marked clipped", _ASSIGNED)),
        )
    )
    pbt_unmarked = Column(
        Number(
            "Unmarked assigned",
            symbol="z",
            aliases=["z"],
            words=Words(("unmarked", "unclipped"), clues=("unmarked unclipped", _ASSIGNED)),
        )
    )
    mark_rate = Column(surveys.MARK_RATE)
    pbt_rate = Column(surveys.PBT_RATE)
    sampled = surveys.SAMPLED
    marked = Number("Marked carcasses", symbol="x_1", unit="fish", aliases=["x1"])
    genotyped = surveys.GENOTYPED
    genotyped_marked = Number(
        "Marked fish among those genotyped", symbol="n_1", unit="fish", aliases=["n1"]
    )
    limit = estimates.LIMIT
