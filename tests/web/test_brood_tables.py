"""Simulated brood tables in the shapes that agencies keep them."""

import pytest

from fishtools import stats
from tests.support import answer_of, example, query, text_of
from tests.web.test_uploads import file_of

YEARS = list(range(2001, 2013))
SPAWNERS = [900, 1700, 650, 2300, 1200, 800, 1500, 1900, 700, 1100, 1400, 1000]
RECRUITS = [2400, 3000, 1900, 3300, 2500, 2300, 3100, 2900, 2100, 2700, 2600, 2500]
BROODS = [
    (y, s, [r // 20, 14 * r // 20, 5 * r // 20])
    for y, s, r in zip(YEARS, SPAWNERS, RECRUITS, strict=True)
]


def by_column(headings, lacking=None, total=False):
    """With `lacking`, that text stands for each age that has not come back by 2015."""
    lines = [f"Year,Spawners,{headings}{',Recruits' * total}"]
    for year, spawners, ages in BROODS:
        back = [n for age, n in enumerate(ages, 3) if lacking is None or year + age <= 2015]
        cells = [year, spawners, *back, *[lacking] * (3 - len(back)), *[sum(back)] * total]
        lines.append(",".join(map(str, cells)))
    return "\n".join(lines)


def by_row(last_return=9999):
    return "brood_year,age,spawners,recruits\n" + "".join(
        f"{year},{age},{spawners},{count}\n"
        for year, spawners, ages in BROODS
        for age, count in enumerate(ages, 3)
        if year + age <= last_return
    )


def post(client, text, **options):
    return client.post("/api/rickershift/", options | {"file": file_of(text)}).json()


AGES = ["1.1,1.2,1.3", "R1.1,R1.2,R2.2", "rec3,rec4,rec5", "age 3,age 4,age 5", "3,4,5"]
AGES += ["recruits_age32,recruits_age42,recruits_age52", "wild_3yr_rec,wild_4yr_rec,wild_5yr_rec"]


@pytest.mark.parametrize("text", [*map(by_column, AGES), by_column(AGES[0], total=True), by_row()])
def test_ages_are_added_up(client, text):
    body = post(client, text)
    assert (body["inputs"]["recruits"], body["results"]["years_before"]) == (RECRUITS, 12)


@pytest.mark.parametrize(
    "text",
    [
        *(
            by_column(ages, lacking, total)
            for ages in AGES[::2]
            for lacking in ("NA", "", 0)
            for total in (0, 1)
        ),
        by_row(last_return=2015),
    ],
)
def test_unfinished_broods_are_left_out_and_named_and_can_be_kept(client, text):
    body = post(client, text)
    whole = stats.rickershift(brood_year=YEARS[:10], spawners=SPAWNERS[:10], recruits=RECRUITS[:10])
    assert body["results"] == whole.as_dict()
    assert "2011 (25%), 2012 (95%)" in " ".join(body["warnings"])
    assert post(client, text, leave_out="none")["results"]["years_before"] == 12
    assert "Keep 2011" in answer_of(client.get(body["link"]))


def test_a_brood_that_lacks_only_a_rare_age_is_kept(client):
    text = by_column("rec3,rec4,rec5").replace("rec3", "rec6").replace("1000,125,", "1000,NA,")
    assert post(client, text)["results"]["years_before"] == 12


def test_spawners_that_differ_within_a_brood_are_refused(client):
    text = by_row().replace("2002,4,1700", "2002,4,1600")
    assert "spawners differ within brood year 2002" in post(client, text)["errors"]["file"][0]


def test_any_columns_can_be_added_up_by_name(client):
    text = by_column("catch,strays,weir")
    names = ["catch", "strays", "weir"]
    assert post(client, text, column_recruits=names)["inputs"]["recruits"] == RECRUITS


def test_a_rival_to_the_ages_is_asked_about_unless_it_is_their_sum(client):
    lines = by_column("rec3,rec4,rec5").splitlines()
    text = "\n".join([f"{lines[0]},Returns", *(f"{line},77" for line in lines[1:])])
    candidates = post(client, text)["candidates"]["column_recruits"]
    assert candidates == ["Returns", "rec3 + rec4 + rec5"]
    assert post(client, text, column_recruits=candidates[1])["inputs"]["recruits"] == RECRUITS


def plain(headings="Year,Spawners,Recruits", extra=lambda year: ""):
    rows = zip(YEARS, SPAWNERS, RECRUITS, strict=True)
    return headings + "".join(f"\n{y},{s},{r}{extra(y)}" for y, s, r in rows)


@pytest.mark.parametrize(
    "text",
    [
        plain("Byr,ESCP,RTRN"),
        plain("BY,Sp,Rec"),
        plain(extra=lambda year: ",flood" * (year == 2003)),
        plain(extra=lambda year: f",note {year}"),
        plain(extra=lambda year: ",7").replace(",", "\t"),
    ],
)
def test_abbreviations_and_unheaded_last_cells(client, text):
    assert post(client, text)["inputs"]["recruits"] == RECRUITS


@pytest.mark.parametrize("code", ["-989898", "-9999", "-999.9", "-7777"])
def test_a_placeholder_is_missing_and_said_to_be(client, code):
    body = post(client, f"{plain()}\n2013,900,{code}")
    assert f"(2013): the value of recruits is missing (the code {code})" in " ".join(
        body["warnings"]
    )
    assert "errors" in post(client, f"{plain()}\n2013,900,-250")


def test_a_column_of_flags_is_pointed_out(client):
    text = plain("Year,Spawners,Recruits,UseFlag", lambda year: f",{int(year < 2012)}")
    assert "11 have 1 and 1 has 0" in " ".join(post(client, text)["warnings"])
    kept = post(client, text, only="UseFlag=1")
    assert (kept["results"]["years_before"], kept["inputs"].get("title")) == (11, None)


def test_only_real_groups_are_offered_and_the_stock_is_the_title(client):
    text = "Year,Rain,Day,Species,Spawners,Recruits\n" + "".join(
        f"{y},{y % 3 + 0.5 * len(name)},{(y + len(name)) % 4},{name},{s},{r}\n"
        for name in ("Coho", "Steelhead")
        for y, s, r in zip(YEARS, SPAWNERS, RECRUITS, strict=True)
    )
    assert post(client, text)["candidates"] == {"only": ["Species=Coho", "Species=Steelhead"]}
    assert post(client, text, only="Species=Coho")["inputs"]["title"] == "Coho"
    assert "First year after" in text_of(client.post("/rickershift/", {"file": file_of(text)}))


@pytest.mark.parametrize(("row", "factor", "words"), [(23, 0.5, "returned"), (5, 4, "numbers")])
def test_a_far_outlier_is_named_and_is_a_click_from_being_left_out(client, row, factor, words):
    series = example("rickershift")
    assert not stats.rickershift(**series).outliers
    series["recruits"] = [
        r * (factor if at == row else 1) for at, r in enumerate(series["recruits"])
    ]
    page = client.get(f"/rickershift/?{query(series)}")
    assert f"Brood year {2000 + row} lies far" in text_of(page)
    assert f"{words}, or leave it out" in text_of(page)
    assert f"Leave out {2000 + row}" in answer_of(page)
    link = client.post("/rickershift/", series | {"change": f"leave_out={2000 + row}"}).url
    assert client.get(f"/api{link}").json()["warnings"] == []
