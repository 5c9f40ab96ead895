"""The most demanding requests that the limits allow."""

import re

from tests.support import TOOLS, example, query

YEARS, GROUPS = range(200), range(50)
PARENTS = {
    "wild_parents": [100 + 7 * i for i in YEARS],
    "hatchery_parents": [3000 - 13 * i for i in YEARS],
}
RATES = {"mark_rate": [round(0.1 + i / 60, 3) for i in GROUPS]}
SHARES = [round(0.95 - i / 70, 3) for i in GROUPS]
MOST = {"method": "simulation", "simulations": 10**6}
LARGEST_TABLE = PARENTS | {
    "brood_year": [1826 + i for i in YEARS],
    "wild_progeny": [9_000_000 + i for i in YEARS],
    "hatchery_progeny": [8_000_000 + i for i in YEARS],
}
LONG_SERIES = {
    "brood_year": [1826 + i for i in YEARS],
    "spawners": [1000 + 379 * i % 4000 for i in YEARS],
    "recruits": [2000 + 733 * i % 9000 for i in YEARS],
    "first_year_after": 1950,
}
DESIGNS = {
    "rrs, families": ("rrs", example("rrs", progeny=10**9, family_cv=2) | MOST),
    "rrs2, families": (
        "rrs2",
        PARENTS | {"progeny": [10**9] * 200, "rrs": 0.9, "family_cv": 20} | MOST,
    ),
    "rrs2, simulation": ("rrs2", PARENTS | {"progeny": [10**9] * 200, "rrs": 0.9} | MOST),
    "rrs2, exact": ("rrs2", PARENTS | {"progeny": [90_000] * 200, "rrs": 0.9, "method": "exact"}),
    "rrs2e": ("rrs2e", LARGEST_TABLE | MOST),
    "hatchmark": (
        "hatchmark",
        example("hatchmark", hatchery_spawners=10**9, wild_spawners=10**9) | MOST,
    ),
    "hatchmark2": (
        "hatchmark2",
        example("hatchmark2", hatchery_spawners=[300] * 50, tag_rate=SHARES) | RATES | MOST,
    ),
    "hatchpbt": (
        "hatchpbt",
        RATES
        | {"hatchery_fraction": [0.01] * 50, "pbt_rate": SHARES, "sampled": 100, "genotyped": 30}
        | MOST,
    ),
    "hatchpbt, formula": (
        "hatchpbt",
        RATES
        | {
            "hatchery_fraction": [0.01] * 50,
            "pbt_rate": SHARES,
            "sampled": 10**9,
            "genotyped": 10**8,
        },
    ),
    "hatchpbte": ("hatchpbte", example("hatchpbte") | MOST),
    "baci2": ("baci2", example("baci2", controls=1000, years_after=200) | MOST),
}


def largest_file(padding=0):
    """The largest table as CSV, with a last column of so many letters."""
    rows = [list(LARGEST_TABLE), *zip(*LARGEST_TABLE.values(), strict=True)]
    return "\n".join(",".join([*map(str, row), "x" * padding]) for row in rows).encode()


def largest_link(name):
    """The design's page, with as many simulations as its refusal says would fit."""
    label, inputs = DESIGNS[name]
    signature = TOOLS[label].signature
    try:
        signature.check_work(signature.check(inputs))
    except ValueError as refusal:
        fits = re.search(r"the limit is 5\. ([\d,]+) would fit", str(refusal))[1]
        inputs = inputs | {"simulations": int(fits.replace(",", ""))}
    return f"/{label}/?{query(inputs)}"
