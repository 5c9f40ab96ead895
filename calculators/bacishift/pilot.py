"""From a table of counts to the plans that it can fill in."""

from typing import Any

from fishtools import stats
from fishtools.web.results.outcome import Outcome
from fishtools.web.results.related import filled_link
from fishtools.web.schema import figures
from fishtools.web.schema.tool import Related

STARTING_RATIO = 1.5
_RATIOS = (1.25, STARTING_RATIO, 2.0, 3.0)
_STARTING_YEARS_AFTER = 5


def plans(outcome: Outcome) -> tuple[dict[str, Any], dict[str, Any]]:
    """The inputs of `baci` and of `paired`. With no ticks, half the sites are treated."""
    inputs, result = outcome.inputs, outcome.result
    treated = min(
        len(set(inputs["treated"] or ())) or result.sites_used // 2, result.sites_used - 1
    )
    controls, first_after = result.sites_used - treated, inputs["first_year_after"]
    after = 0 if first_after is None else sum(year >= first_after for year in inputs["year"])
    study = {
        "ratio": STARTING_RATIO,
        "years_before": max(1, result.years_used - after),
        "years_after": after or _STARTING_YEARS_AFTER,
    }
    shared = {
        "treatments": treated,
        "controls": controls,
        "year_variance": float(f"{result.year_variance:.6g}"),
        "correlation": round(result.correlation or 0, 6),
        "measurement_sd": 0,
    }
    paired = {
        "sites": max(2, min(treated, controls)),
        "year_variance": float(f"{result.pair_variance:.6g}"),
        "site_variance": 0,
    }
    return study | shared, study | paired


def first_answer(outcome: Outcome) -> dict[str, Any]:
    """The years after that the plan needs, for a few sizes of change."""
    plan, _ = plans(outcome)
    try:
        results = [
            stats.baci(**plan | {"ratio": r}, alpha=outcome.inputs["alpha"]) for r in _RATIOS
        ]
    except stats.InputError:  # no scatter to plan from
        return {}
    rows = [
        {
            "ratio": ratio,
            "years": result.drift_years_after_needed,
            "power": figures.power(result.drift_power or 0, {"target_power": 0.8}),
            "link": filled_link(outcome, Related("baci", "", plan | {"ratio": ratio})),
        }
        for ratio, result in zip(_RATIOS, results, strict=True)
    ]
    return {"plan": plan, "needs": rows, "first": rows[_RATIOS.index(STARTING_RATIO)]}
