"""Small simulated tables, and a way to post them."""

from django.core.files.uploadedfile import SimpleUploadedFile

SITES = {
    "Ash": [140, 95, 71, 182, 110, 153],
    "Elm": [260, 201, 122, 340, 175, 310],
    "Yew": [66, 58, 27, 91, 64, 80],
}
YEARS = list(range(2011, 2017))
SPAWNERS = [800, 1500, 550, 2100, 1150, 700]
RECRUITS = [2200, 3100, 1700, 3300, 2700, 2000]
BROODS = list(zip(YEARS, SPAWNERS, RECRUITS, strict=True))
VALUES = [value for values in SITES.values() for value in values]


def csv(headings, rows):
    return "\n".join([headings, *(",".join(map(str, row)) for row in rows)])


def fish(headings, *kinds):
    """Each kind is a number of fish, then their cells."""
    rows = [cells for count, *cells in kinds for _ in range(count)]
    return csv(f"fish,{headings}", [(f"f{n}", *cells) for n, cells in enumerate(rows)])


def wide(**more):
    columns = {"year": YEARS, **SITES, **more}
    return csv(",".join(columns), zip(*columns.values(), strict=True))


def long(headings="site,year,value", cells=lambda site, year, value: (site, year, value)):
    rows = [(s, y, v) for s, values in SITES.items() for y, v in zip(YEARS, values, strict=True)]
    return csv(headings, [cells(*row) for row in rows])


def across(headings, sites=SITES):
    return csv(headings, [(site, *values) for site, values in sites.items()])


def post(client, label, contents, **options):
    files = [
        SimpleUploadedFile(f"data{n}", each.encode() if isinstance(each, str) else each)
        for n, each in enumerate(contents if isinstance(contents, list) else [contents])
    ]
    given = {"mark_rate": 1} if label == "hatchmarke" else {}
    return client.post(f"/api/{label}/", given | options | {"file": files}).json()
