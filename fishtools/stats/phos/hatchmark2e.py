"""pHOS estimated from the marks and coded-wire tags that a survey found."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from ..core import citations
from ..core import domains as d
from ..core.arguments import About, Alpha, FormulaOrSimulation, Seed, Simulations
from ..core.calculation import Inputs, calculation
from ..core.described import described, figure
from ..core.results import Figures, few_fish_warning, row_labels
from ..core.sampling import undefined_warning
from . import marks_model as model
from .arguments import MARK_RATE, GroupLabels, Limit, SampleRate, TagRate
from .estimates import (
    CANNOT_SEPARATE,
    GroupShare,
    ProfileResult,
    about_the_formula_only,
    absent_warning,
    edge_warning,
    normal_interval,
    profile_figures,
)
from .profile import marks_interval
from .recovery import recovery_warning

_MOST_TO_SIMULATE = 10**12


@dataclass(frozen=True)
class GroupSpawners(GroupShare):
    hatchery_spawners: float | None


@described
class Hatchmark2eResult(ProfileResult, model.MarksResult):
    """pHOS estimated from marks and tags.

    `ci_*` is the published model's interval, which needs a large sample. `profile_ci_*` holds
    with the few marks of a real survey, and is the one to report.
    """

    ci_low: float | None = figure(
        "The lower end of the normal interval, widened for any kind of fish that the sample "
        "shows no sign of. None where `se_phos` is."
    )
    ci_high: float | None = figure("The upper end of that interval.")
    hatchery_spawners: float = figure("The estimated number of hatchery spawners.")
    wild_spawners: float = figure(
        "The estimated number of wild spawners. It is negative where pHOS passes 1."
    )
    groups: tuple[GroupSpawners, ...] = figure(
        "Each `group` with its `hatchery_fraction` of all spawners and its `hatchery_spawners`. "
        "These are None, with a `note`, where the tags cannot tell groups apart."
    )


def _marks_by_group(
    tags: Sequence[float], untagged: int, tag_rates: Sequence[float]
) -> list[float] | None:
    """Each group's marked fish, or None where the tags cannot apportion them."""
    if len(tags) == 1:
        return [tags[0] + untagged]
    if 0 in tag_rates and untagged:
        return None
    found = np.array(tags, dtype=float)[:, None]
    marks = found + model.apportion(found, np.array([untagged], dtype=float), np.array(tag_rates))
    return None if np.isnan(marks).any() else marks[:, 0].tolist()


def _most_missed(chance_of_finding: float, alpha: float) -> float:
    """The most fish of which a survey would still find none, with chance alpha/2."""
    return 0.0 if chance_of_finding == 1 else math.log(alpha / 2) / math.log1p(-chance_of_finding)


def _interval(
    figures: Figures, sample_rate: float, mark_rates: Sequence[float], total: float, alpha: float
) -> tuple[Figures, list[str]]:
    interval = normal_interval(figures["phos"], figures["se_phos"], alpha)
    if figures["se_phos"] != 0 or (sample_rate == 1 and min(mark_rates) == 1):
        return interval, []
    if figures["phos"] == 0:
        missed = _most_missed(sample_rate * min(mark_rates), alpha)
        return interval | {"ci_high": min(1.0, missed / total)}, [edge_warning("hatchery")]
    if figures["phos"] >= 1 and sample_rate < 1:
        missed = _most_missed(sample_rate, alpha)
        return interval | {"ci_low": max(0.0, 1 - missed / total)}, [edge_warning("wild")]
    return interval, []


def _with_missed_tags(
    tags: Sequence[int],
    untagged: int,
    mark_rates: Sequence[float],
    tag_rates: Sequence[float],
    sample_rate: float,
    alpha: float,
) -> Iterator[float]:
    """The hatchery total if a group with no tags had as many as could have been missed."""
    for row in (row for row, found in enumerate(tags) if not found):
        seen = sample_rate * mark_rates[row] * tag_rates[row]
        supposed = [*tags[:row], seen * _most_missed(seen, alpha), *tags[row + 1 :]]
        marks = _marks_by_group(supposed, untagged, tag_rates) or []
        yield sum(n / (sample_rate * m) for n, m in zip(marks, mark_rates, strict=True))


def _rate_warnings(tags: Sequence[int], untagged: int, tag_rates: Sequence[float]) -> list[str]:
    """A warning, if the tag rates allow no such fish as were found.

    With one mark rate they do not enter the estimate, but they may still be wrong.
    """
    too_many = any(found and not rate for found, rate in zip(tags, tag_rates, strict=True))
    if too_many or (untagged and min(tag_rates) == 1):
        kind = "tagged" if too_many else "untagged"
        return [f"The tag rates allow no such {kind} fish as were found. Check the table."]
    return []


def _profile_seconds(inputs: Inputs) -> float:
    rates = inputs["mark_rate"]
    return 0.0 if model.one_mark_rate(rates) else 0.02 + 1e-4 * len(rates) ** 2


@calculation(model.seconds, allowance=_profile_seconds, sources=[citations.HINRICHSEN_2012])
def hatchmark2e(
    *,
    tags: Annotated[
        Sequence[int], d.GROUP_COUNTS, About("Sampled fish with this group’s coded-wire tag.")
    ],
    mark_rate: Annotated[Sequence[float], d.Column(d.POSITIVE_SHARE, d.MAX_GROUPS), MARK_RATE],
    tag_rate: TagRate,
    marked_untagged: Annotated[d.Count, About("Sampled fish that have a mark but no tag.")],
    unmarked: Annotated[d.Count, About("Sampled fish that have no mark.")],
    sample_rate: SampleRate,
    limit: Limit = None,
    group: GroupLabels = None,
    alpha: Alpha = 0.05,
    method: FormulaOrSimulation = "formula",
    simulations: Simulations = 10_000,
    seed: Seed = 1,
) -> Hatchmark2eResult:
    """Estimate pHOS from the marks and coded-wire tags that a survey found.

    pHOS is the proportion of hatchery-origin spawners. The table has a row for each release
    group.

    See Also
    --------
    hatchmarke : The same with one mark rate, for one or more years.
    hatchmark2 : The precision of such a survey.

    Notes
    -----
    Marked fish with no tag are shared among the groups by generalized least squares [1]_.
    The estimate can pass 1, which gives a warning. No figure allows for doubt about the
    rates.

    Examples
    --------
    >>> from fishtools.stats import hatchmark2e
    >>> found = hatchmark2e(tags=[20], mark_rate=[0.5], tag_rate=[0.5], marked_untagged=20,
    ...                     unmarked=360, sample_rate=0.2)
    >>> round(found.phos, 3), round(found.hatchery_spawners)
    (0.2, 400)
    """
    model.check_tag_rates(mark_rate, tag_rate)
    marked = sum(tags) + marked_untagged
    if not marked + unmarked:
        raise d.InputError("unmarked", "The sample has no fish in it, marked or unmarked.")
    total = (marked + unmarked) / sample_rate
    marks = _marks_by_group(tags, marked_untagged, tag_rate)
    if marks is not None:
        groups = [found / (sample_rate * m) for found, m in zip(marks, mark_rate, strict=True)]
    elif model.one_mark_rate(mark_rate):
        groups = [marked / (sample_rate * mark_rate[0])] + [0.0] * (len(tags) - 1)
    else:
        raise d.InputError(
            "marked_untagged",
            "These fish cannot be shared among the groups, because no tag was found from a group "
            "that also has untagged marks. Check the tags and the tag rates, or add the group "
            "that they came from.",
        )
    wild = total - sum(groups)
    spawners = model.Spawners(groups, 0.0 if abs(wild) < 1e-12 * total else wild)

    if method == "simulation":
        if max(total, spawners.hatchery) > _MOST_TO_SIMULATE:
            problem = f"The limit for a simulation is {_MOST_TO_SIMULATE:,} spawners."
            raise d.InputError("method", f"{problem} Check the rates, or choose the formula.")
        figures = model.simulate(
            spawners,
            sample_rate=sample_rate,
            mark_rates=mark_rate,
            tag_rates=tag_rate,
            simulations=simulations,
            seed=seed,
        )
        warnings = undefined_warning(figures, model.UNDEFINED_CAUSE)
    else:
        marking = model.marking_variance(groups, mark_rate, tag_rate)
        figures = spawners.formula_figures(marking, sample_rate)
        warnings = few_fish_warning(marked, "marked fish", "simulation") if marked else []
        if marked and not warnings and not model.one_mark_rate(mark_rate):
            warnings = few_fish_warning(min(tags), "tags from one group", "simulation")
        figures["better_method"] = "simulation" if warnings else None
        warnings = about_the_formula_only(warnings)
    interval, edge = _interval(
        figures, sample_rate=sample_rate, mark_rates=mark_rate, total=total, alpha=alpha
    )
    labels = row_labels(group, len(tags), "Group")
    if marked and 0 in tags and not model.one_mark_rate(mark_rate):
        totals = _with_missed_tags(
            tags,
            untagged=marked_untagged,
            mark_rates=mark_rate,
            tag_rates=tag_rate,
            sample_rate=sample_rate,
            alpha=alpha,
        )
        if isinstance(interval["ci_low"], float):
            ends = [*interval.values(), *(min(1.0, fish / total) for fish in totals)]
            interval = {"ci_low": min(ends), "ci_high": max(ends)}
        edge.append(absent_warning([n for n, found in zip(labels, tags, strict=True) if not found]))
    warnings += _rate_warnings(tags, marked_untagged, tag_rate)
    if spawners.wild < 0:
        warnings.append(
            "The estimate of pHOS is above 100%, and that of wild spawners below zero. Chance "
            "can do this when nearly all the spawners are hatchery fish; otherwise a mark rate "
            "is probably too low."
        )
    figures["groups"] = tuple(
        GroupSpawners(group=name, hatchery_fraction=fish / total, note="", hatchery_spawners=fish)
        if marks is not None
        else GroupSpawners(
            group=name, hatchery_fraction=None, note=CANNOT_SEPARATE, hatchery_spawners=None
        )
        for name, fish in zip(labels, groups, strict=True)
    )
    figures |= interval | {"hatchery_spawners": spawners.hatchery, "wild_spawners": spawners.wild}
    profile = marks_interval(
        tags,
        untagged=marked_untagged,
        unmarked=unmarked,
        mark_rates=mark_rate,
        tag_rates=tag_rate,
        sample_rate=sample_rate,
        alpha=alpha,
    )
    figures |= profile_figures(*profile, limit)
    return Hatchmark2eResult.of(figures, recovery_warning(*profile, limit) + edge + warnings)
