"""The inputs that every before-after plan has."""

from fishtools.web.schema.fields import Number

YEARS_BEFORE = Number("Years before", symbol="n_1", unit="years", aliases=["n1"])
YEARS_AFTER = Number("Years after", symbol="n_2", unit="years", aliases=["n2"])
YEARS_TO_FULL_EFFECT = Number(
    "Years for the effect to build up",
    asked_as="How many years will the effect take to build up?",
    is_realistic=True,
)
PILOT_YEARS = Number("Years of pilot data", is_realistic=True)
PILOT_DF = Number("Pilot’s degrees of freedom", symbol="v", is_realistic=True, folded=True)
