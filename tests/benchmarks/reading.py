"""Files of parents, through the API."""

from functools import partial

import numpy as np
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from tests.benchmarks.measuring import heading, peak_megabytes, report, seconds
from tests.tables.workbooks import workbook


def parent_rows(count):
    """Simulated parents, with the unused columns that real files have."""
    random = np.random.RandomState(1)
    columns = {
        "id": [f"P{number:06}" for number in range(count)],
        "sex": random.choice(["F", "M"], count).tolist(),
        "origin": random.choice(["HOR", "NOR"], count).tolist(),
        "year": random.randint(2005, 2025, count).tolist(),
        "day": random.randint(150, 290, count).tolist(),
        "length": random.randint(400, 1000, count).tolist(),
        "km": random.uniform(0, 40, count).round(1).tolist(),
        "offspring": random.negative_binomial(0.3, 0.1, count).tolist(),
    }
    return [list(columns), *zip(*columns.values(), strict=True)]


def as_csv(rows):
    return "\n".join(",".join(map(str, row)) for row in rows).encode()


def upload(*contents):
    reply = Client(HTTP_HOST="localhost").post(
        "/api/rrs2e/", {"file": [SimpleUploadedFile("p", each) for each in contents]}
    )
    assert reply.status_code == 200, reply.content


def parent_files():
    heading("A file with one row for each parent: 10,000, then 100,000 rows")
    for kind, write in (("CSV", as_csv), ("xlsx", lambda rows: workbook(Parents=rows))):
        small, large = (partial(upload, write(parent_rows(count))) for count in (10_000, 100_000))
        times = seconds(small, 5), seconds(large, 3)
        memory = peak_megabytes(small), peak_megabytes(large)
        report(
            f"{kind}, time",
            "{:.2f} then {:.2f} s".format(*times),
            "2 s; 12 times",
            times[1] <= min(2, 12 * times[0]),
        )
        report(
            f"{kind}, memory added",
            "{:.1f} then {:.1f} MB".format(*memory),
            "300 MB; 12 times",
            memory[1] <= min(300, 12 * memory[0]),
        )


def pedigree():
    heading("A pedigree of 100,000 offspring, with its 20,000 candidate parents")
    candidates = [row[:-1] for row in parent_rows(20_000)]
    random = np.random.RandomState(2)
    mothers, fathers = (
        random.choice([row[0] for row in candidates if row[1] == sex], 100_000) for sex in "FM"
    )
    trios = zip((f"K{number}" for number in range(100_000)), mothers, fathers, strict=True)
    files = as_csv([("Offspring", "Mother", "Father"), *trios]), as_csv(candidates)
    taken = seconds(partial(upload, *files), 3)
    report("pedigree", f"{taken:.2f} s", "3 s", taken <= 3)
