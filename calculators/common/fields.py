"""Fields that calculators of different families share."""

from fishtools.tables import Words
from fishtools.web.fields import Number

YEAR_WORDS = Words(
    ("year", "yr", "by", "brood", "brood yr", "spawn year", "année", "jahr", "año"),
    ("cohort", "season"),
    ("year yr",),
    against="return run catch release",
)


def ratio(of: str, log_alias: str) -> Number:
    return Number(
        "Change to detect",
        f"{of} after over before, as a ratio: 1.5 is a 50% rise, 0.8 a 20% fall.",
        unit="times",
        log_alias=log_alias,
    )


YEARS_BEFORE = Number(
    "Years before", "Years of data before the action.", symbol="n_1", unit="years", aliases=["n1"]
)
YEARS_AFTER = Number(
    "Years after", "Years of data after the action.", symbol="n_2", unit="years", aliases=["n2"]
)
