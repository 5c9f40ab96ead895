"""The words for the costs of monitoring sites."""

from collections.abc import Callable

from fishtools.stats.core.calculation import Inputs
from fishtools.web.results.words import counted
from fishtools.web.schema.costing import Cost, Costing


def costing(chosen: str, site: str, sites_of: Callable[[Inputs], str]) -> Costing:
    return Costing(
        f"the {chosen} and the years after",
        {
            "cost_per_site": Cost(site, "Paid once: traps, permits and setting up.", 23_000),
            "cost_per_site_year": Cost(
                f"{site} each year", "Monitoring, in the years both before and after.", 3000
            ),
        },
        {
            "sites": "setting up",
            "years_before": "monitoring before",
            "years_after": "monitoring after",
        },
        lambda inputs: f"{sites_of(inputs)}, with {counted(inputs['years_after'], 'year')} after",
    )
