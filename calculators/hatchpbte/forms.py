from calculators.common import phos, phos_estimates
from fishtools.tables import Words
from fishtools.web.fields import Column, Number

_ASSIGNED = "assigned assignments pbt fish"


class Form(phos.GroupsForm):
    pbt_marked = Column(
        Number(
            "Marked assigned",
            "Marked fish that parentage assigned to the group.",
            symbol="y",
            aliases=["y"],
            words=Words(("marked", "clipped"), clues=("marked clipped", _ASSIGNED)),
        )
    )
    pbt_unmarked = Column(
        Number(
            "Unmarked assigned",
            "Unmarked fish that parentage assigned to the group.",
            symbol="z",
            aliases=["z"],
            words=Words(("unmarked", "unclipped"), clues=("unmarked unclipped", _ASSIGNED)),
        )
    )
    mark_rate = Column(phos.MARK_RATE)
    pbt_rate = Column(phos.PBT_RATE)
    sampled = phos.SAMPLED
    marked = Number(
        "Marked carcasses",
        "Those sampled that have a mark.",
        symbol="x_1",
        unit="fish",
        aliases=["x1"],
    )
    genotyped = phos.GENOTYPED
    genotyped_marked = Number(
        "Marked fish among those genotyped",
        "Whether or not they were assigned.",
        symbol="n_1",
        unit="fish",
        aliases=["n1"],
    )
    limit = phos_estimates.LIMIT
