"""What people call a column of years."""

from fishtools.tables import Words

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
