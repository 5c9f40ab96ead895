from calculators.common import phos, phos_estimates
from fishtools.tables import Words
from fishtools.web.fields import Column, Number


class Form(phos.GroupsForm):
    tags = Column(
        Number(
            "Tags found",
            "Sampled fish with this group’s coded-wire tag.",
            symbol="x_1",
            aliases=["x1"],
            words=Words(
                ("recoveries", "CWTs"),
                ("count", "observed"),
                ("tags recoveries recovered",),
                against="released applied",
            ),
        )
    )
    mark_rate = Column(phos.MARK_RATE)
    tag_rate = Column(phos.TAG_RATE)
    marked_untagged = Number(
        "Marked fish with no tag",
        "Sampled fish that have a mark but no tag.",
        symbol="x_2",
        unit="fish",
        aliases=["x2"],
    )
    unmarked = Number(
        "Unmarked fish",
        "Sampled fish that have no mark.",
        symbol="E_U",
        unit="fish",
        aliases=["Eu"],
    )
    sample_rate = phos.SAMPLE_RATE
    limit = phos_estimates.LIMIT
