"""Inputs over the whole range that each calculator allows."""

import math

from hypothesis import strategies as st

from fishtools.stats.core.domains import Choice, Column
from tests.stats.reach_survival.studies import survival_counts


def numbers(domain):
    low, high = domain.nearest(domain.low), domain.nearest(domain.high)
    sizes = st.floats(math.log(domain.smallest), math.log(high)).map(math.exp)
    ordinary = st.integers(0, 300) if domain.whole else st.floats(0.01, 1 if high <= 1 else 3)
    anywhere = st.one_of(
        ordinary, ordinary, sizes, st.floats(low, high), st.sampled_from([low, high, 1])
    )
    return anywhere.map(domain.nearest).filter(lambda number: not domain.unmet(number))


def _fit_together(draw, label, inputs):
    """Independent values nearly always contradict each other, so most draws are made to agree."""

    def part_of(whole):
        return draw(st.sampled_from([0, whole]) | st.integers(0, whole))

    if label == "rickershift":
        start = draw(st.integers(0, 9000))
        inputs["brood_year"] = list(range(start, start + len(inputs["spawners"])))
        inputs["leave_out"] = draw(st.none() | st.just(inputs["brood_year"][:1]))
        inputs["first_year_after"] = draw(st.none() | st.sampled_from(inputs["brood_year"]))
    if label in ("rrse", "rrs2e") and "wild_offspring_sd" in inputs:
        inputs.setdefault("hatchery_offspring_sd", inputs["wild_offspring_sd"])
    if label == "bacishift":
        sites, years = draw(st.integers(2, 4)), draw(st.integers(2, 6))
        cells = st.none() | st.integers(0, 3) | st.floats(0.01, 1e9) | st.integers(1, 900)
        inputs["site"], inputs["year"] = ["A", "b 2", "<i>", "é"][:sites], list(range(years))
        inputs["value"] = draw(st.lists(cells, min_size=sites * years, max_size=sites * years))
        inputs["treated"] = inputs["site"][: draw(st.integers(0, sites - 1))] or None
        inputs["first_year_after"] = inputs["treated"] and draw(st.sampled_from(inputs["year"]))
    if label == "hatchmarke":
        inputs["marked"] = list(map(part_of, inputs["sampled"]))
        if "spawners" in inputs:
            inputs["spawners"] = list(map(max, inputs["spawners"], inputs["sampled"]))
    if label == "sar2":
        inputs.pop("control_adults", None)
        for group in ("", "control_"):
            if f"{group}released" in inputs:
                inputs[f"{group}adults"] = list(map(part_of, inputs[f"{group}released"]))
    if label == "cjse":
        inputs |= survival_counts(draw, inputs)
    if label == "cjs":
        inputs["site"] = part_of(len(inputs["detection"]) - 1) or None
    if label == "markrecape":
        inputs["recaptured"] = list(map(part_of, inputs["marked"]))
    if label == "markrecap":
        inputs["abundance"] = max(inputs["abundance"], inputs["marked"], inputs["examined"])
    if label == "sar":
        inputs["adults"] = part_of(inputs["released"])
    if label in ("hatchpbt", "hatchpbte"):
        inputs["genotyped"] = part_of(inputs["sampled"])
    if label == "hatchpbt":
        rows = len(inputs["hatchery_fraction"])
        inputs["hatchery_fraction"] = [
            max(1e-9, share / rows) for share in inputs["hatchery_fraction"]
        ]
        inputs["genotyped_marked"] = None
    if label == "hatchpbte":
        inputs["genotyped_marked"] = marked = part_of(inputs["genotyped"])
        inputs["marked"] = marked + part_of(inputs["sampled"] - inputs["genotyped"])
        rates = list(zip(inputs["mark_rate"], inputs["pbt_rate"], strict=True))
        unmarked = inputs["genotyped"] - marked
        inputs["pbt_marked"] = [part_of(marked // len(rates)) * bool(m * f) for m, f in rates]
        inputs["pbt_unmarked"] = [
            part_of(unmarked // len(rates)) * bool((1 - m) * f) for m, f in rates
        ]


@st.composite
def inputs_for(draw, tool):
    rows = draw(st.integers(1, 7))
    inputs = {}
    for name, domain in tool.signature.domains.items():
        if name in tool.signature.defaults and name != "method" and draw(st.booleans()):
            continue
        if isinstance(domain, Choice):
            inputs[name] = draw(st.sampled_from(domain.options))
        elif isinstance(domain, Column):
            cell = (
                numbers(domain.cell) if domain.cell else st.sampled_from(["A", "b 2", "<i>", "é"])
            )
            inputs[name] = draw(st.lists(cell, min_size=rows, max_size=rows))
        else:
            inputs[name] = draw(numbers(domain))
    if "simulations" in tool.signature.domains:
        inputs["simulations"] = 200
    if draw(st.integers(0, 9)) < 9:
        _fit_together(draw, tool.label, inputs)
    for name, domain in tool.signature.domains.items():
        if isinstance(domain, Column) and domain.allows_missing and inputs.get(name):
            blank = draw(st.none() | st.integers(0, len(inputs[name]) - 1))
            inputs[name] = [None if at == blank else cell for at, cell in enumerate(inputs[name])]
    return inputs
