"""The inputs that every before-after plan has."""

from fishtools.web.schema.fields import Number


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
