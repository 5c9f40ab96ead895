from calculators.common.phos import estimates, surveys
from fishtools.tables import Words
from fishtools.web.schema.columns import Column
from fishtools.web.schema.fields import Number


class Hatchmark2eForm(surveys.GroupsForm):
    tags = Column(
        Number(
            "Tags found",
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
    mark_rate = Column(surveys.MARK_RATE)
    tag_rate = Column(surveys.TAG_RATE)
    marked_untagged = Number("Marked fish with no tag", symbol="x_2", unit="fish", aliases=["x2"])
    unmarked = Number("Unmarked fish", symbol="E_U", unit="fish", aliases=["Eu"])
    sample_rate = surveys.SAMPLE_RATE
    limit = estimates.LIMIT
