from calculators.common.phos import surveys
from fishtools.tables import Words
from fishtools.web.schema.columns import Column
from fishtools.web.schema.fields import Number


class HatchpbtForm(surveys.GroupsForm):
    hatchery_fraction = Column(
        Number(
            "Share of spawners",
            "The group’s share of all spawners, hatchery and wild: 0.05 or 5%.",
            symbol="p",
            percent=True,
            aliases=["phosi"],
            assumed=True,
            words=Words(
                ("pHOS", "share", "fraction", "proportion"),
                clues=("phos spawners hatchery", surveys.RATES),
            ),
        )
    )
    mark_rate = Column(surveys.MARK_RATE)
    pbt_rate = Column(surveys.PBT_RATE)
    sampled = surveys.SAMPLED
    genotyped = surveys.GENOTYPED
    genotyped_marked = Number(
        "Marked fish among those genotyped",
        "Optional. Leave it empty to find the best split.",
        symbol="n_1",
        unit="fish",
        aliases=["n1"],
        auto_alias="optimize",
    )
