"""The figures that `rickershift` and `bacishift` both give, with the years independent."""

RATIO = (
    "The level after over the level before, with the model's other terms taken out. None for "
    "pilot data."
)
CI_LOW = "The lower end of its t interval, at the level 1 - `alpha`. None too for a perfect fit."
CI_HIGH = "The upper end of that interval."
P_VALUE = "The two-sided p-value of that t test, against a ratio of 1."
LOG_RATIO = "The natural logarithm of `ratio`. None for pilot data."
SE_LOG_RATIO = "Its standard error. None for pilot data."
