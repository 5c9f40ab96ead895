"""A site's estimates, as a row of the result."""

from dataclasses import dataclass

from ..core.results import Figures
from .model import Estimate, Site


@dataclass(frozen=True)
class SiteRow:
    site_name: str
    survival: float | None
    survival_se: float | None
    survival_low: float | None
    survival_high: float | None
    reach_survival: float | None
    reach_survival_se: float | None
    reach_survival_low: float | None
    reach_survival_high: float | None
    detection: float | None
    detection_se: float | None
    detection_low: float | None
    detection_high: float | None
    seen_again: int


@dataclass(frozen=True)
class ComparedRow(SiteRow):
    control_survival: float | None
    control_survival_se: float | None
    control_survival_low: float | None
    control_survival_high: float | None
    control_reach_survival: float | None
    control_reach_survival_se: float | None
    control_reach_survival_low: float | None
    control_reach_survival_high: float | None
    control_detection: float | None
    control_detection_se: float | None
    control_detection_low: float | None
    control_detection_high: float | None
    control_seen_again: int
    ratio: float | None
    ratio_low: float | None
    ratio_high: float | None


def _with_limits(name: str, estimate: Estimate | None) -> Figures:
    figures: Figures = dict.fromkeys([name, f"{name}_se", f"{name}_low", f"{name}_high"])
    if estimate:
        figures |= {name: estimate.value, f"{name}_se": estimate.value * estimate.cv}
    if estimate and estimate.low <= 1:
        figures |= {f"{name}_low": estimate.low, f"{name}_high": min(estimate.high, 1.0)}
    return figures


def site_figures(site: Site, seen_again: float, prefix: str = "") -> Figures:
    return {
        **_with_limits(f"{prefix}survival", site.survival),
        **_with_limits(f"{prefix}reach_survival", site.reach_survival),
        **_with_limits(f"{prefix}detection", site.detection),
        f"{prefix}seen_again": int(seen_again),
    }


def ratio_figures(site: Site, control: Site) -> Figures:
    if not (site.survival and control.survival):
        return dict.fromkeys(["ratio", "ratio_low", "ratio_high"])
    ratio = site.survival / control.survival
    return {"ratio": ratio.value, "ratio_low": ratio.low, "ratio_high": ratio.high}
