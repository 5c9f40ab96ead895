from calculators.common import phos
from fishtools.tables import Words
from fishtools.web.fields import Column, Number


class Form(phos.GroupsForm):
    hatchery_fraction = Column(
        Number(
            "Share of spawners",
            "The group’s share of all spawners, hatchery and wild: 0.05 or 5%.",
            symbol="p",
            percent=True,
            aliases=["phosi"],
            words=Words(
                ("pHOS", "share", "fraction", "proportion"),
                clues=("phos spawners hatchery", phos.RATES),
            ),
        )
    )
    mark_rate = Column(phos.MARK_RATE)
    pbt_rate = Column(phos.PBT_RATE)
    sampled = phos.SAMPLED
    genotyped = phos.GENOTYPED
    genotyped_marked = Number(
        "Marked fish among those genotyped",
        "Optional. Leave it empty to find the best split.",
        symbol="n_1",
        unit="fish",
        aliases=["n1"],
    )
