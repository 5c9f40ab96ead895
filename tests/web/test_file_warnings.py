"""Every warning that reading a file can add, word for word, and a near case that has none."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.tables.workbooks import workbook

# All the data are simulated. A bar ends a row.
BROODS = "Year,Spawners,Recruits|2001,1200,3400|2002,850,2900|2003,2150,4125|2004,640,1980"
ROWS = [row.split(",") for row in BROODS.split("|")]
GROUPS = "Group,HOS,Mark rate,Tag rate|A,400,1,1|B,500,1,1"
FAMILIES = [f"{origin},F,{n}" for origin in "WH" for n in (0, 6, 7, 5, 0, 6, 7, 4)]
PARENTS = "|".join(["origin,sex,offspring", *FAMILIES])
ROSTER = "|".join(["id,origin,sex", *(f"p{n},{'WH'[n % 2]},F" for n in range(22))])
PEDIGREE = "|".join(["offspring,mother", *(f"k{n},p{n % 20}" for n in range(40))])
TOO_WIDE = {0: ROWS[0], 1_000_000: [None] * 16_000 + [1]}
SETTINGS = {"hatchmark2": {"wild_spawners": 2000, "sample_rate": 0.3}}


def with_column(table, heading, cells):
    rows = zip(table.split("|"), [heading, *cells], strict=True)
    return "|".join(f"{row},{cell}" for row, cell in rows)


def spawners(separator, *cells, recruits=(3400, 2900, 4125, 1980)):
    rows = [ROWS[0], *zip(range(2001, 2005), cells, recruits, strict=True)]
    return "|".join(separator.join(map(str, row)) for row in rows)


def hiding(*rows):
    def adjust(book, sheet):
        for row in rows:
            sheet.set_row(row - 1, options={"hidden": True})

    return workbook(adjust=adjust, Data=ROWS)


def streams(*names):
    return "|".join(["origin,sex,offspring,stream", *(f"{f},{n}" for n in names for f in FAMILIES)])


def by_age(headings, last):
    rows = [f"{2001 + row},{fish},600,400" for row, fish in enumerate((12_000, 8500, 21_500, 6400))]
    return "|".join([f"year,{headings}", *rows, f"2005,9000,600,{last}"])


def read_as(cell, value):
    return (
        f'In "Spawners", "{cell}" was read as {value}. If that is wrong, choose the other '
        "decimal mark."
    )


def kept_apart(names):
    return (
        f"Kept as separate rows, because each has both origins in one year: {names}. The test "
        "among years and the long run count each row as a year."
    )


def unfinished(noun, advice):
    return (
        "Left out as unfinished, because the ages that are missing usually bring this share of "
        f"the {noun}: 2005 (40%). {advice}"
    )


def case(label, files, *warnings, **settings):
    return pytest.param(label, files, settings, list(warnings), id=f"{label} {warnings}"[:70])


STACKED = "year,group,released,adults|" + "|".join(
    f"{year},{group},9000,{90 + year % 7}" for year in (2001, 2002, 2003) for group in ("T", "C")
)
SITES = "site,year,value|A,2001,10|A,2002,12|A,2003,25|B,2001,11|B,2002,14|B,2003,12"
CARCASSES = "carcass,origin|" + "|".join(f"c{n},{'HWW'[n % 3]}" for n in range(30))
IDS = with_column(PARENTS, "id", [f"p{n}" for n in (*range(8), *range(8))])

# fmt: off
READER = [
    case("rickershift", BROODS),
    case("rickershift", spawners("\t", "1.200", 850, "2.150", 640), read_as("1.200", 1200)),
    case("rickershift", spawners(";", "1,200", 850, "2,150", 640), read_as("1,200", 1200)),
    case("rickershift", spawners("\t", "1,253", 2, "2,151", 3), read_as("1,253", 1253)),
    case("rickershift",
         spawners("\t", "1,200", 850, 2150, 640, recruits=("3400,5", 2900, 4125, 1980)),
         read_as("1,200", 1.2)),
    case("rickershift",
         spawners("\t", "1.200", 850, 2150, 640, recruits=("3400,5", 2900, 4125, 1980))),
    case("rickershift", spawners("\t", "1,200", 850, "2,150", 0)),
    case("rickershift", BROODS.replace("Spawners", "Hatchery spawners"),
         '"Hatchery spawners" was read as '
         "spawners."),
    case("rickershift", BROODS.replace("Spawners", "Number of adult spawners")),
    case("rickershift", BROODS.replace("|2003", "|Year,Spawners,Recruits|2003"),
         "Left out row 4: the "
         "headings again. The tables were joined, so check that they belong together."),
    case("rickershift", f"{BROODS}|later,700,2000", "Left out row 6: the year is not known."),
    case("rickershift", f"{BROODS}|2005,NA,1|2006,NA,1",
         "2 of the 6 rows were left out. The reason: the value of spawners is missing."),
    case("rickershift", f"{BROODS}|2005,-99,1|2006,-99,1", "2 of the 6 rows were left out. "
         "The reason: the value of spawners is missing (the code -99)."),
    case("rickershift",
         "|".join([BROODS, *(f"{y},900,2{y}" for y in range(2005, 2011)), "2011,NA,1"])),
    case("rrse", f"{PARENTS}|X,F,3", 'Left out 1 row, as the origin "X" is not known.'),
    case("hatchmark2", f"{GROUPS}|Both,900,1,1",
         "Row 4 equals the sum of the rows above. It was kept; "
         "remove it from the table if it is a total."),
    case("hatchmark2", f"{GROUPS}|C,901,1,1"),
    case("hatchmark2", GROUPS.replace("A,", "Rivière,").replace("|", "\n").encode("cp1252"),
         "The file does not say how "
         "its letters are encoded, and was read as cp1252. If the names look wrong, save it as CSV "
         "UTF-8."),
    case("hatchmark2", GROUPS.replace("A,", "Rivière,")),
    case("rickershift", with_column(BROODS, "UseFlag", "1101"),
         '"UseFlag" may flag the rows that are fit to use. '
         "Of those read, 3 have 1 and 1 has 0. All were used."),
    case("rickershift", with_column(BROODS, "UseFlag", "1111")),
    case("rickershift", with_column(BROODS, "Stream", "AABB"),
         'Rows with 2 different values of "Stream" were used '
         'together ("A", "B"). If they do not belong together, keep only one.'),
    case("rickershift", with_column(BROODS, "Stream", "AAAA")),
    case("rickershift", hiding(3),
         "1 of the rows used is hidden or filtered out in the spreadsheet (3). "
         "To leave it out, delete it, or copy and paste the rest."),
    case("rickershift", hiding(3, 4),
         "2 of the rows used are hidden or filtered out in the spreadsheet "
         "(3-4). To leave them out, delete them, or copy and paste the rest."),
    case("rickershift", workbook(Data=ROWS, Big=TOO_WIDE),
         'Passed over, as too large to open: sheet "Big".'),
    case("rickershift", workbook(Data=ROWS, A=TOO_WIDE, B=TOO_WIDE),
         'Passed over, as too large to open: sheets "A", "B".'),
]
CALCULATORS = [
    case("rrse", PARENTS),
    case("rrse", f"{PARENTS}|W,F,12",
         "One parent has 12 of the 47 offspring of wild parents, over a quarter. "
         "The result leans on that one family."),
    case("rrse", f"{PARENTS}|W,F,11"),
    case("rrse", "|".join(["origin,sex,offspring", *FAMILIES[:8], "H,F,1|H,F,0"]),
         "One parent has the only "
         "offspring of hatchery parents. The result leans on that one family."),
    case("rrse", PARENTS.replace(",0", ",1"),
         "Every parent has offspring. If parents with none were left out or "
         "left blank, the result is biased: they belong in the file, with 0."),
    case("rrse", PARENTS.replace(",sex", "").replace(",F", ""),
         "There is no column of sexes, so all parents were assumed to be one sex."),
    case("rrse", IDS,
         '8 IDs are used twice with other values, such as "p0" (data, row 2 and data, row 10). '
         "They were assumed to be different fish."),
    case("rrs2e", streams("A", "B"), kept_apart("A, B")),
    case("rrs2e", streams(*"ABCDEFG"), kept_apart("A, B, C, D, E, F and more")),
    case("rrs2e", streams("A")),
    case("rrs2e", with_column(PARENTS, "stream", "A" * 8 + "B" * 8),
         "Pooled within each year, because they do not "
         "each have both origins: A, B. If they are different streams, the result mixes stream and "
         "origin."),
    case("rrse", [PEDIGREE, ROSTER]),
    case("rrse", [f"{PEDIGREE}|k50,q1", ROSTER],
         "1 of the pedigree's parent IDs is not among the candidates "
         'used: "q1". Its 1 assignment was left out.'),
    case("rrse", [f"{PEDIGREE}|k50,q1|k51,q2|k52,q2", ROSTER],
         "2 of the pedigree's parent IDs are not among the "
         'candidates used, such as "q1", "q2". Their 3 assignments were left out.'),
    case("rickershift", by_age("spawners,rec4,rec5", ""),
         unfinished("recruits", "To keep one, take it off the years to leave out.")),
    case("rickershift", by_age("spawners,rec4,rec5", 300)),
    case("sar2", by_age("released,age4,age5", ""),
         unfinished("adults", "They may still be at sea.")),
    case("sar2", STACKED),
    case("sar2", f"{STACKED}|2004,T,9000,90", "Left out, because only one group has it: 2004."),
    case("sar2", f"{STACKED}|2004,T,9000,90|2005,C,9000,90",
         "Left out, because only one group has them: 2004, 2005."),
    case("bacishift", SITES),
    case("bacishift", f"{SITES}|Bee,2001,9",
         "Only one year, so perhaps misspelt, and of no use: Bee."),
]
# fmt: on


def upload(client, label, files, settings):
    contents = files if isinstance(files, list) else [files]
    uploads = [
        SimpleUploadedFile(
            name, each.replace("|", "\n").encode() if isinstance(each, str) else each
        )
        for name, each in zip(("data", "list"), contents, strict=False)
    ]
    body = client.post(f"/api/{label}/", {"file": uploads} | SETTINGS.get(label, {}) | settings)
    assert "errors" not in body.json()
    return body.json()


@pytest.mark.parametrize(("label", "files", "settings", "warnings"), READER + CALCULATORS)
def test_a_file_adds_these_warnings_and_no_others(client, label, files, settings, warnings):
    body = upload(client, label, files, settings)
    # The reply lists notes and the result's own warnings too; the link tells them apart.
    lines = body["inputs"]["source"].splitlines()
    assert [line.split(": ", 1)[1] for line in lines if line.startswith("Warning")] == warnings
    assert set(warnings) <= set(body["warnings"])


@pytest.mark.parametrize(("mark_rate", "warns"), [(0.9, True), (1, False)])
def test_known_origins_with_a_mark_rate_below_one(client, mark_rate, warns):
    warning = (
        "The file gives each fish’s origin, and the mark rate is below 100%. That is right only "
        "if origin was judged by the mark alone; otherwise pHOS is too high."
    )
    body = upload(client, "hatchmarke", CARCASSES, {"mark_rate": mark_rate})
    assert (warning in body["warnings"]) == warns
