"""What a user waits for, beside earlier releases. They take turns, so they share any noise."""

import statistics

from tests.benchmarks import browsing
from tests.benchmarks.clients import CLIENTS, FORMULA_TOOLS, connect, crowd, fetch, has
from tests.benchmarks.measuring import heading, ms, report
from tests.benchmarks.releases import THIS, serving
from tests.benchmarks.unseen import unseen_query
from tests.support import TOOLS

_PAGES, _WARMING = 60, 6
_TURN_SECONDS = 3


def pages(now, before):
    heading("A result page by formula, against release 1.1.0 and /healthz")
    shares, multiples = [], []
    for label in FORMULA_TOOLS:
        own, earlier = connect(now), connect(before) if before and has(before, label) else None
        rounds = []
        for _ in range(_PAGES):
            path = f"/{label}/?{unseen_query(label)}"
            old = fetch(earlier, path) if earlier else 0
            rounds.append((old, fetch(own, path), min(fetch(own, "/healthz") for _ in range(2))))
        old, new, health = map(statistics.median, zip(*rounds[_WARMING:], strict=True))
        multiples.append(new / health)
        shares += [new / old] if old else []
        against = f"; {new / old:.0%} of {ms(old)}" if old else ""
        report(label, f"{ms(new)}: {new / health:.1f} times /healthz{against}")
    report("the median page", f"{statistics.median(multiples):.1f} times /healthz", "toward 5")
    if shares:
        share = statistics.median(shares)
        report("the median page, against 1.1.0", f"{share:.0%} of its time", "50%", share <= 0.5)


def load(servers, duration):
    heading(f"{CLIENTS} clients, for {duration} s on each release, on pages, JSON and CSV")
    first = servers.get("1.0.0")
    labels = [label for label in TOOLS if not first or has(first, label)]
    runs = {f"{name}, {len(labels)} calculators": (each, labels) for name, each in servers.items()}
    runs[f"{THIS}, {len(TOOLS)} calculators"] = servers[THIS], TOOLS
    turns = max(1, duration // _TURN_SECONDS)
    times, failures = {name: [] for name in runs}, dict.fromkeys(runs, 0)
    for _ in range(turns):
        for name, (server, labels) in runs.items():
            found, failed = crowd(server, labels, _TURN_SECONDS)
            times[name] += found
            failures[name] += failed
    least = len(next(iter(times.values()))) if first else 0
    for name, found in times.items():
        rate, slow = len(found) / turns / _TURN_SECONDS, statistics.quantiles(found, n=100)[98]
        measured = f"{rate:.0f} a second; 99% within {ms(slow)}; {failures[name]} failed"
        if name.startswith(THIS):
            is_met = len(found) >= least and not failures[name]
            report(name, measured, "1.0.0's; none failed", is_met)
        else:
            report(name, measured)


def run(load_seconds):
    with serving("1.0.0") as first, serving("1.1.0") as before, serving(THIS) as now:
        servers = {"1.0.0": first, "1.1.0": before, THIS: now}
        pages(now, before)
        browsing.run(now, before)
        load({name: server for name, server in servers.items() if server}, load_seconds)
