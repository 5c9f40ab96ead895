"""However a simulated table is disguised, no other result comes of it without a doubt."""

import random
from urllib.parse import urlencode

import pytest
from django.http import QueryDict

from fishtools.tables import File
from fishtools.web.uploads import loading, receiving
from tests.support import TOOLS
from tests.web.misleading_files import READ, groups
from tests.web.simulated_files import BROODS, csv, fish, long, post, wide

TABLES = {
    "carcasses": (
        "hatchmarke",
        fish(
            "year,clip",
            *((n + y % 3, y, c) for y in (2019, 2020) for n, c in ((4, "AD"), (13, "UM"))),
        ),
    ),
    "counts": ("hatchmarke", csv("year,sampled,marked", [(y, r, s // 9) for y, s, r in BROODS])),
    "broods": ("rickershift", csv("year,spawners,recruits", BROODS)),
    "long": ("bacishift", long()),
    "wide": ("bacishift", wide()),
    "groups": ("sar2", groups("barged", "in-river")),
    "parents": (
        "rrs2e",
        fish(
            "sex,origin,offspring",
            *((2 + n, s, o, n * len(o)) for s in "FM" for o in ("H", "NOR") for n in (0, 2, 3)),
        ),
    ),
}
HEADINGS = ["V1", "type", "n", "total", "mark", "est", "code", "returns", "adults", "name", "Q"]
CODES = ["AI", "None", "X", "2", "", "ok", "LP"]
COLUMNS = [
    lambda chance, row: chance.choice("MF"),
    lambda chance, row: chance.choice(["Y", "N"]),
    lambda chance, row: chance.choice(["Upper", "Lower"]),
    lambda chance, row: str(row),
    lambda chance, row: str(chance.randint(400, 900)),
    lambda chance, row: f"{chance.random():.2f}",
    lambda chance, row: "",
]


def disguised(text, chance):
    columns = [list(each) for each in zip(*(r.split(",") for r in text.split("\n")), strict=True)]
    # A file that renames a column and gives its name to a new one really does say something else.
    changes = [chance.choice(["rename", "add"]), "recode"]
    for heading in chance.sample(HEADINGS, chance.randint(1, 3)):
        column, change = chance.choice(columns), chance.choices(changes, [3, 1])[0]
        if change == "rename":
            column[0] = heading
        elif change == "add":
            cell = chance.choice(COLUMNS)
            columns.append([heading, *(cell(chance, row) for row in range(1, len(column)))])
        elif column[0] in ("clip", "origin", "sex", "group"):
            old, new = chance.choice(column[1:]), chance.choice(CODES)
            column[1:] = [new if cell == old else cell for cell in column[1:]]
    chance.shuffle(columns)
    return "\n".join(map(",".join, zip(*columns, strict=True)))


def figures(body):
    return {name: value for name, value in body["results"].items() if not isinstance(value, list)}


@pytest.mark.parametrize(("label", "text"), TABLES.values(), ids=TABLES)
def test_a_disguised_table_gives_the_same_result_a_doubt_or_a_question(client, label, text):
    expected = figures(post(client, label, text))
    for seed in range(40):
        file = disguised(text, random.Random(seed))
        body = post(client, label, file)
        if "errors" in body:
            continue
        assert body["reading"]["doubts"] or figures(body) == pytest.approx(expected), file
        again = post(client, label, file, **body["reading"]["options"])
        assert (again["results"], again["reading"]["doubts"]) == (body["results"], []), file


@pytest.mark.parametrize("case", READ)
def test_every_row_is_used_or_left_out_once(client, case):
    label, content, options, *_ = READ[case]
    tool, names = TOOLS[label], post(client, label, content, **options)["reading"]["options"]
    data = QueryDict(urlencode(names, doseq=True))
    reading = receiving.options_of(tool.file_sources, data)
    assert reading.as_names() == names
    file = File("data", content.encode() if isinstance(content, str) else content)
    (review,) = loading.load(tool, tool.file_sources, [file], reading, {}).review.files
    sheet = next(each for each in file.sheets if each.delimiter in (None, ","))
    rows = {number for number, _ in sheet.filled_rows() if number > max(review.header_rows)}
    lost = [row for each in review.account.left_out for row in each.rows]
    assert (review.account.total, len(lost)) == (len(rows), len(rows.intersection(lost)))
