from collections.abc import Iterator

from fishtools.stats import CjseResult
from fishtools.stats.core.rounding import as_typed, percent
from fishtools.web.charts.specs import Axis, Chart
from fishtools.web.charts.yearly import yearly_chart
from fishtools.web.results.outcome import Outcome

_CHARTS = (
    ("survival", "Survival down the river", "Survival from release"),
    ("reach_survival", "Survival in the reach above each site", "Survival in the reach"),
    ("detection", "Detection at each site", "Passing fish that were seen"),
)


def _group_names(outcome: Outcome[CjseResult], alone: str) -> dict[str, str]:
    """By the prefix of each group's figures."""
    inputs = outcome.inputs
    if not inputs["control_released"]:
        return {"": alone}
    first, control = inputs["group_name"] or "First group", inputs["control_name"] or "Control"
    return {"": first, "control_": f"{control} (control)" if control == first else control}


def charts(outcome: Outcome[CjseResult]) -> Iterator[Chart]:
    sites = outcome.result.sites
    for figure, title, label in _CHARTS:
        names = _group_names(outcome, label)
        if figure == "reach_survival" and len(sites) == 1:
            continue  # it is the survival from release
        drawn = [
            site
            for site in sites
            if all(getattr(site, f"{prefix}{figure}_low") is not None for prefix in names)
        ]
        if not drawn:
            continue
        groups = {
            name: [
                (own[prefix + figure], own[f"{prefix}{figure}_low"], own[f"{prefix}{figure}_high"])
                for own in map(vars, drawn)
            ]
            for prefix, name in names.items()
        }
        caption = f"Bars are {as_typed(1 - outcome.inputs['alpha'])} intervals."
        if len(drawn) < len(sites):
            caption += " Sites that lack one are left out."
        axis = Axis(label, percent, is_share=True, from_zero=True)
        site_names = [site.site_name for site in drawn]
        yield yearly_chart(title, caption, axis, site_names, groups, noun="Site")
