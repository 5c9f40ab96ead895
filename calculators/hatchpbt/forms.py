from calculators.common.phos import surveys
from fishtools.tables import Words
from fishtools.web.schema.columns import Column
from fishtools.web.schema.fields import Number


class HatchpbtForm(surveys.GroupsForm):
    hatchery_fraction = Column(
        Number(
            "Share of spawners",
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
        symbol="n_1",
        unit="fish",
        aliases=["n1"],
        auto_alias="optimize",
    )
