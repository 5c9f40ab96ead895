"""The running server, over loopback."""

import re
import time
from functools import partial
from pathlib import Path

from tests.benchmarks.clients import FORMULA_TOOLS, connect, crowd, fetch
from tests.benchmarks.measuring import heading, ms, report, seconds
from tests.largest import DESIGNS, LONG_SERIES, largest_link
from tests.support import TOOLS, example, key_figures_of, query, running_server, workers_of

SLOW_GAIN = {"model": "realistic", "years_to_full_effect": 5}
REAL_STUDIES = {
    "slow gain and pilot": ("baci", SLOW_GAIN | {"pilot_years": 6, "pilot_df": 25}),
    "slow gain and long pilot": ("baricker", SLOW_GAIN | {"pilot_years": 20}),
    "slow gain": ("paired", SLOW_GAIN),
    "score test": ("rrs", {"model": "realistic"}),
    "these years": ("rrs2", {"model": "realistic"}),
    "long run": ("rrs2", {"model": "realistic", "year_sd": 0.35}),
    "verdict": ("hatchmark", {"limit": 0.25}),
}


def link(label, prefix="", suffix=""):
    return f"{prefix}/{label}/{suffix}?{query(example(label))}"


def long_series(server):
    heading("The longest table, as a page")
    taken = seconds(partial(fetch, connect(server), f"/rickershift/?{query(LONG_SERIES)}"))
    report("rickershift, 200 years", ms(taken), "1 s", taken <= 1)


def grid_options(tool):
    """The input that the tool explores first, and the first other one that is not a count."""
    variables, inputs = tool.variables, tool.signature.check(tool.examples[0].inputs)
    vary = variables[tool.explored]
    if vary.range.whole and max(vary.suggested(inputs, 21)) < 100:
        vary = next(each for each in variables.values() if not each.range.whole)
    by = next(each for each in variables.values() if not each.range.whole and each is not vary)
    (low, *_, high), (first, *_, last) = vary.suggested(inputs, 21), by.suggested(inputs, 21)
    return f"&vary={vary.name}&from={low}&to={high}&steps=50&by={by.name}&values={first}+to+{last}"


def grids(server):
    heading("A 50 by 50 exploration by formula, as JSON and as a page")
    connection = connect(server)
    for label in (label for label in FORMULA_TOOLS if TOOLS[label].explored):
        options = f"{grid_options(TOOLS[label])}&result={key_figures_of(TOOLS[label])[0]}"
        times = [
            seconds(partial(fetch, connection, link(label, prefix, "explore/") + options), 3)
            for prefix in ("/api", "")
        ]
        report(f"{label} grid", "{:.2f} s and {:.2f} s".format(*times), "1 s", max(times) <= 1)


def budgets(server):
    heading("A budget search with its curve, as a page")
    connection = connect(server)
    for label, tool in TOOLS.items():
        if tool.costing:
            costs = {name: cost.example for name, cost in tool.costing.costs.items()}
            path = f"{link(label, suffix='budget/')}&{query(costs)}&budget=500000"
            taken = seconds(partial(fetch, connection, path), 3)
            report(f"{label} budget", ms(taken), "1 s", taken <= 1)


def plans_for_real_studies(server):
    heading("Explorations and searches with the inputs that only real variation has")
    connection = connect(server)
    for name, (label, more) in REAL_STUDIES.items():
        tool = TOOLS[label]
        design = query({**tool.examples[0].inputs, **more})
        paths = {"grid": f"/api/{label}/explore/?{design}{grid_options(tool)}"}
        if tool.costing:
            costs = {each: cost.example for each, cost in tool.costing.costs.items()}
            paths["budget"] = f"/{label}/budget/?{design}&{query(costs)}&budget=500000"
        for kind, path in paths.items():
            taken = seconds(partial(fetch, connection, path), 3)
            report(f"{label} {kind}, {name}", ms(taken), "1 s", taken <= 1)


def peak_memory(server):
    statuses = [Path(f"/proc/{pid}/status").read_text() for pid in workers_of(server)]
    return max(int(re.search(r"VmHWM:\s*(\d+)", status)[1]) for status in statuses) / 1024


def largest(server):
    heading("The most work that one request is allowed")
    for name in DESIGNS:
        start = time.perf_counter()
        fetch(connect(server), largest_link(name))
        taken = time.perf_counter() - start
        report(name, f"{taken:.1f} s", "5 s", taken <= 5)


def run():
    start = time.perf_counter()
    with running_server(FISHTOOLS_ACCESS_LOG="false") as server:
        fetch(connect(server), link("rrs"))
        first_answer = time.perf_counter() - start
        long_series(server)
        grids(server)
        budgets(server)
        plans_for_real_studies(server)
        crowd(server, TOOLS, 5)
        heading("The server")
        report("start to first answer", f"{first_answer:.1f} s", "3 s", first_answer <= 3)
        on_linux = Path("/proc").is_dir()
        if on_linux:
            memory = peak_memory(server)
            report("memory per worker", f"{memory:.0f} MB at its peak", "200 MB", memory <= 200)
        largest(server)
        if on_linux:
            memory = peak_memory(server)
            report("memory for that work", f"{memory:.0f} MB at its peak", "500 MB", memory <= 500)
