"""The inputs that every before-after plan has."""

from fishtools.web.schema.fields import Number

YEARS_BEFORE = Number("Years before", symbol="n_1", unit="years", aliases=["n1"])
YEARS_AFTER = Number("Years after", symbol="n_2", unit="years", aliases=["n2"])
