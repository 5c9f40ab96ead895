"""Thousands commas in every calculator's table, typed, pasted or in a file."""

import csv
import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.support import tools_where
from tests.tables.workbooks import workbook

FISH = {
    "rrs2": ("wild_parents hatchery_parents progeny", {"rrs": 0.7}),
    "rrs2e": ("wild_parents hatchery_parents wild_progeny hatchery_progeny", {}),
    "hatchmarke": ("marked sampled spawners", {"mark_rate": 0.9}),
    "hatchmark2": ("hatchery_spawners", {"wild_spawners": 90_000, "sample_rate": 0.2}),
    "hatchmark2e": ("tags", {"marked_untagged": 900, "unmarked": 900_000, "sample_rate": 0.2}),
    "hatchpbte": (
        "pbt_marked pbt_unmarked",
        {"sampled": 900_000, "marked": 200_000, "genotyped": 900_000, "genotyped_marked": 200_000},
    ),
    "rickershift": ("spawners recruits", {}),
    "bacishift": ("Alder Birch Cedar", {}),
    "sar2": ("adults released control_adults control_released", {}),
}
RATES = {"hatchmark2": "tag_rate", "hatchmark2e": "tag_rate", "hatchpbte": "pbt_rate"}
COLUMNS = {
    "all marked": [1200, 12_345, 3400, 2750],
    "beside hundreds": [950, 1200, 12_345, 870],
    "far above the rest": [95, 123_456, 40, 1200],
    "round": [1000, 2000, 5000, 3000],
}


def table(label, fish, write):
    names = FISH[label][0].split()
    rates = ["mark_rate", RATES[label]] if label in RATES else []
    shares = ["0.5", "0.9"] if rates else []
    return [
        ["group" if rates else "year", *names, *rates],
        *(
            [f"{2001 + row}", *(write(n + 1000 * at * row) for at in range(len(names))), *shares]
            for row, n in enumerate(fish)
        ),
    ]


def as_csv(rows):
    csv.writer(text := io.StringIO()).writerows(rows)
    return {"file": SimpleUploadedFile("data", text.getvalue().encode())}


KINDS = {
    "quoted CSV": as_csv,
    "paste": lambda rows: {"pasted": "\n".join(map("\t".join, rows))},
    "spaces": lambda rows: {"pasted": "\n".join(map(" ".join, rows))},
    "text cells": lambda rows: {"file": SimpleUploadedFile("data", workbook(Data=rows))},
}


@pytest.mark.parametrize("label", FISH)
@pytest.mark.parametrize(
    ("kind", "column"),
    [(k, c) for k in KINDS for c in COLUMNS if k != "text cells" or c == "beside hundreds"],
)
def test_thousands_commas_change_nothing_in_the_reply(client, label, kind, column):
    plain, marked = (
        client.post(
            f"/api/{label}/", KINDS[kind](table(label, COLUMNS[column], write)) | FISH[label][1]
        )
        for write in (str, "{:,}".format)
    )
    assert (plain.status_code, marked.json()) == (200, plain.json())


@tools_where(lambda tool: tool.label != "bacishift")  # whose values are one list
def test_thousands_commas_change_nothing_in_a_form(client, tool):
    def marked(value):
        if isinstance(value, list):
            return list(map(marked, value))
        return f"{value:,}" if isinstance(value, int) else value

    inputs = tool.examples[0].inputs
    typed = {name: value if "year" in name else marked(value) for name, value in inputs.items()}
    assert client.post(tool.url, typed).url == client.post(tool.url, inputs).url
