"""What people call a column of years."""

from fishtools.tables import Words
from fishtools.web.schema.columns import Column
from fishtools.web.schema.fields import Text

YEAR_WORDS = Words(
    (
        "year",
        "yr",
        "by",
        "byr",
        "byear",
        "brd yr",
        "brood",
        "brood yr",
        "spawn year",
        "année",
        "jahr",
        "año",
    ),
    ("cohort", "season"),
    ("year yr",),
    against="return run catch release",
)


def year_labels(*headings: str) -> Column:
    """`headings` are what a file may call this kind of year."""
    words = Words(("yr", *headings), ("season",), ("year yr",))
    return Column(Text("Year", limit=70, words=words))
