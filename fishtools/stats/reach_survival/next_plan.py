"""An estimate's survivals and detections, as the table of a plan."""

from collections.abc import Sequence
from typing import Any

from .counts import Counts


def _rounded(rate: float) -> float:
    return max(float(f"{rate:.3g}"), 1e-9)


def plan_like(counts: Counts, names: Sequence[str]) -> dict[str, Any] | None:
    """None if no site has an estimate. A site without one is left out, and its reaches joined.

    Survival from release is kept as estimated, except that it may not rise downstream. Past the
    furthest estimate only survival times detection is known, and it goes in as the detection.
    """
    rows, so_far, furthest = [], 1.0, 0
    for row, site in enumerate(counts.release.sites()):
        if site.survival and site.detection:
            survival, furthest = min(site.survival.value, so_far), row
            removal = counts.removed[row] / counts.detected[row]
            removal = removal and min(_rounded(removal), 0.999)
            reach, so_far = survival / so_far, survival
            rows.append((names[row], _rounded(reach), _rounded(site.detection.value), removal))
    if not rows:
        return None
    beyond = names[-1] if furthest == len(names) - 2 else "Later sites"
    rows.append((beyond, 1.0, _rounded(counts.release.again[furthest].value), 0.0))
    site_name, reach_survival, detection, removals = zip(*rows, strict=True)
    return {
        "released": counts.released,
        "site_name": site_name,
        "reach_survival": reach_survival,
        "detection": detection,
        "removal": removals if any(removals) else None,
    }
