"""The inputs that every before-after plan has."""

from fishtools.web.schema.fields import Number

YEARS_BEFORE = Number(
    "Years before", "With data, before the action.", symbol="n_1", unit="years", aliases=["n1"]
)
YEARS_AFTER = Number(
    "Years after", "With data, after it.", symbol="n_2", unit="years", aliases=["n2"]
)
