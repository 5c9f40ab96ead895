import html
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from hypothesis import given
from hypothesis import strategies as st

from fishtools.stats.reproductive_success.families import family_cv
from tests.support import answer_of, example, link_in, query, text_of, tools_where

# Simulated offspring of each parent, by sex and origin.
OFFSPRING = {
    ("F", "NOR"): [0, 6, 7, 5, 0, 6, 7],
    ("F", "HOR"): [0, 0, 3, 3, 3, 2, 3, 0],
    ("M", "NOR"): [0, 20, 1],
    ("M", "HOR"): [2, 2, 0, 2, 2],
}


def parents(year=2010, name="parents.csv", extra=""):
    rows = [
        f"{year},{sex},{origin},{n}\n"
        for (sex, origin), counts in OFFSPRING.items()
        for n in counts
    ]
    return SimpleUploadedFile(name, f"year,sex,type,rs\n{''.join(rows)}{extra}".encode())


def file_of(text, name="data.csv"):
    return SimpleUploadedFile(name, text.encode())


def counts(body):
    names = ("wild_parents", "hatchery_parents", "wild_progeny", "hatchery_progeny")
    return [body["inputs"][name] for name in names]


def hidden_fields(page):
    found = re.findall(r'type="hidden" name="(\w+)" value="([^"]*)"', page.content.decode())
    return {name: html.unescape(value) for name, value in found}


def test_parents_become_counts_and_family_variation_for_females_first(client):
    body = client.post("/api/rrse/", {"file": parents(extra="NA,M,NA,4\n")}).json()
    assert counts(body) == [7, 8, 31, 14]
    assert body["inputs"]["family_cv"] == float(
        f"{family_cv([OFFSPRING['F', 'NOR'], OFFSPRING['F', 'HOR']]):.8g}"
    )
    assert "row 25: the value of origin is missing" in " ".join(body["warnings"])
    assert body.pop("reading")["certain"]
    assert client.get("/api/rrse/?" + body["link"].split("?")[1]).json() == body


def test_males_are_one_click_away_with_their_own_warnings(client):
    females = client.post("/rrs2e/", {"file": parents()}, follow=True)
    assert "Hatchery females left 0.40 times" in answer_of(females)
    assert "over a quarter" not in text_of(females)
    males = client.get(link_in(females, "Show the males"))
    assert "Hatchery males left 0.23 times" in answer_of(males)
    assert "One parent has 20 of the 21 offspring of wild parents" in text_of(males)
    assert answer_of(client.get(link_in(males, "Show the females"))) == answer_of(females)
    assert counts(client.post("/api/rrs2e/?sex=male", {"file": parents()}).json()) == [
        [3],
        [5],
        [21],
        [8],
    ]


@pytest.mark.parametrize("heading", ["sex", "sx"])
def test_the_sexes_cannot_be_pooled(client, heading):
    content = parents().read().decode().replace("sex", heading)
    body = client.post("/api/rrse/", {"file": file_of(content), "column_sex": "(none)"}).json()
    assert counts(body) == [7, 8, 31, 14]


def test_several_files_make_several_years(client):
    body = client.post(
        "/api/rrs2e/", {"file": [parents(2012, "b.csv"), parents(2011, "a.csv")]}
    ).json()
    assert body["inputs"]["brood_year"] == ["2011", "2012"]
    assert counts(body) == [[7, 7], [8, 8], [31, 31], [14, 14]]


@pytest.mark.parametrize(
    ("tool", "files", "message"),
    [
        ("rrse", lambda: [parents(2011), parents(2012)], "There are 2 brood years (2011, 2012)"),
        ("rrs2e", lambda: [parents(), parents()], "would count twice"),
        ("rrs2e", lambda: [parents(extra="2010,F,H,2.5\n")], "row 25, “rs” must be a whole number"),
        (
            "rrs2e",
            lambda: [file_of("year,origin,offspring\n2010,H,50\n2010,W,70\n")],
            "look like totals",
        ),
        (
            "rrs2e",
            lambda: [parents(), file_of("origin,rs\nH,1\nH,2\n")],
            "do not have the same columns",
        ),
        ("rrs2e", lambda: [file_of("1" * (20 * 2**20 + 1))], "20 MB"),
        ("rrs2e", lambda: [], "Choose a file"),
    ],
)
def test_a_file_that_would_mislead_is_refused_and_the_form_is_kept(client, tool, files, message):
    assert message in client.post(f"/api/{tool}/", {"file": files()}).json()["errors"]["file"][0]
    page = client.post(f"/{tool}/", {"alpha": "0,2", "load": "1", "file": files()})
    assert page.status_code == 400
    assert message in text_of(page)
    assert b'value="0,2"' in page.content


def test_an_unknown_origin_is_a_warning(client):
    body = client.post("/api/rrs2e/", {"file": parents(extra="2010,F,HxW,3\n")}).json()
    assert re.search(
        r'class="warning">[^<]*origin &quot;HxW&quot; is not known', client.get(body["link"]).text
    )


@tools_where(lambda tool: tool.file_sources)
def test_each_template_file_loads(client, tool):
    first = tool.examples[0].inputs
    scalars = {n: v for n, v in first.items() if not isinstance(v, list)}
    for source in tool.file_sources:
        template = client.get(f"{tool.url}template.csv?layout={source.layout.name}").content
        given = scalars if source.layout.name == "table" else {}
        given = given | {
            n: v
            for n, v in first.items()
            if n in ("treated", *tool.asked_with_file) and n != "first_year_after"
        }
        body = client.post(
            f"/api/{tool.label}/", given | {"file": SimpleUploadedFile("t.csv", template)}
        ).json()
        if source.layout.name == "table":
            expected = client.get(f"/api/{tool.label}/?{query(first)}").json()
            assert body["results"] == expected["results"]
        elif tool.label == "cjse":
            assert (body["inputs"]["released"], body["inputs"]["missed"]) == (200, [47, 26, 0])
        elif source.layout.name == "tags":
            assert (body["inputs"]["released"], body["inputs"]["adults"]) == ([20, 20], [3, 2])
        elif (tool.label, source.layout.name) == ("sar2", "ages"):
            assert (body["inputs"]["released"], body["inputs"]["adults"]) == (
                [10_000] * 2,
                [125] * 2,
            )
        elif source.layout.name == "ages":
            assert body["inputs"]["recruits"] == [2400, 3200, 1600, 2800, 3000]
        elif source.layout.name in ("long", "years"):
            assert body["inputs"]["value"] == first["value"]
        elif source.layout.name in ("origins", "clips", "marks"):
            assert (body["inputs"]["sampled"], body["inputs"]["marked"]) == ([20], [4])
        elif source.layout.name == "counts":
            assert body["inputs"]["unmarked"] == first["unmarked"]
        elif source.layout.name == "groups":
            assert body["inputs"]["control_adults"] == [95, 55, 130]
        else:
            assert body["results"]["rrs"] == pytest.approx(12 / 18)


@tools_where(
    lambda tool: any(f.is_column for f in tool.fields.values()) and tool.label != "bacishift"
)
@pytest.mark.parametrize(
    "heading",
    [lambda f: f.label.upper(), lambda f: f.symbol or f.name, lambda f: (*f.aliases, f.name)[0]],
)
def test_our_labels_and_the_papers_symbols_are_headings(client, tool, heading):
    inputs = example(tool.label)
    columns = {name: value for name, value in inputs.items() if isinstance(value, list)}
    rows = [[heading(tool.fields[name]) for name in columns], *zip(*columns.values(), strict=True)]
    pasted = "\n".join("\t".join(map(str, reversed(row))) for row in rows)
    scalars = {name: value for name, value in inputs.items() if name not in columns}
    read = client.post(f"/api/{tool.label}/", scalars | {"pasted": pasted}).json()["inputs"]
    assert {name: read[name] for name in columns} == columns


STACKED = "Stock,Year,Spawners,wild rec,all rec\n" + "".join(
    f"{stock},{2000 + i},{100 + 37 * i % 90},{300 + 53 * i % 200 + len(stock)},{i + 1}\n"
    for stock in ("Ash", "Birch")
    for i in range(8)
)


def test_the_api_names_the_candidates(client):
    reply = client.post("/api/rickershift/", {"file": file_of(STACKED)})
    assert reply.status_code == 400
    assert reply.json()["candidates"] == {
        "column_recruits": ["wild rec", "all rec"],
        "only": ["Stock=Ash", "Stock=Birch"],
    }
    assert "“Stock=Birch”" in reply.json()["errors"]["only"][0]
    slip = client.post(
        "/api/rickershift/", {"file": file_of(STACKED), "colum_recruits": "wild rec"}
    )
    assert list(slip.json()["errors"]) == ["colum_recruits"]


def test_an_examples_treatment_year_is_not_applied_to_a_users_series(client):
    typed = example("rickershift") | {
        "pasted": STACKED.split("Birch")[0],
        "column_recruits": "wild rec",
    }
    assert "first_year_after" not in client.post("/rickershift/", typed).url
    assert (
        "first_year_after=2004"
        in client.post("/rickershift/", typed | {"first_year_after": 2004}).url
    )


def test_notes_on_a_file_stay_with_its_data_and_go_when_the_data_are_edited(client):
    page = client.post("/rrse/", {"file": parents()}, follow=True)
    typed = hidden_fields(page) | {
        "wild_parents": 7,
        "hatchery_parents": 8,
        "wild_progeny": 31,
        "hatchery_progeny": 14,
        "wild_offspring_sd": 3.10146,
        "hatchery_offspring_sd": 1.48805,
        "sex": "female",
    }
    assert "parents.csv" in client.post("/rrse/", typed | {"alpha": 0.1}).url
    assert "source" not in client.post("/rrse/", typed | {"wild_progeny": 30}).url


def test_a_long_table_from_a_file_still_makes_a_link(client):
    rows = [
        f"{1800 + i},{sex},{123456 + i},{234567 + i},{345678 + i},{456789 + i}\n"
        for i in range(200)
        for sex in "FM"
    ]
    page = client.post(
        "/rrs2e/", {"file": file_of("year,sex,Sw,Sh,nw,nh\n" + "".join(rows))}, follow=True
    )
    assert page.status_code == 200
    assert "For the other sex, load the file again" in text_of(page)


def test_rates_headed_as_percentages_become_shares_unless_that_is_in_doubt(client):
    table = "Group;Nhos;Mark rate (%);Tag rate\nÖre;100;75;50%\nLule;1.200;2,5;0,9\n"
    inputs = {"wild_spawners": 200, "sample_rate": 0.25}
    read = client.post("/api/hatchmark2/", inputs | {"pasted": table}).json()["inputs"]
    assert (read["mark_rate"], read["tag_rate"]) == ([0.75, 0.025], [0.5, 0.9])
    assert (read["group"], read["hatchery_spawners"]) == (["Öre", "Lule"], [100, 1200])
    doubtful = table.replace(";75;", ";0,75;").replace(";2,5;", ";1;")
    assert "no value is above 1" in str(
        client.post("/api/hatchmark2/", inputs | {"pasted": doubtful}).json()
    )


CELLS = st.sampled_from(
    [
        "1",
        "2",
        "0",
        "7",
        "2001",
        "0.5",
        "1,200",
        "1.000",
        "-3",
        "NA",
        "",
        "H",
        "W",
        "F",
        "M",
        "x",
        "Total",
        "5%",
        "1e99",
        "²",
    ]
)
OPTIONS = {
    "only": st.sampled_from(["sex=F", "x=1", "=", "origin=H"]),
    "sex": st.sampled_from(["male", "x"]),
    "decimal": st.sampled_from(["comma", "x"]),
    "sheet": st.just("x"),
    "layout": st.sampled_from(["table", "parents"]),
    "delimiter": st.sampled_from(["tab", "space", "x"]),
    "header_rows": st.sampled_from(["0", "2", "1,2", "99", "x"]),
    "pool": st.sampled_from(["x", "year", "sex", "nowhere"]),
    "column_brood_year": st.sampled_from(["(none)", "x", "sex"]),
}


@tools_where(lambda tool: tool.file_sources)
@given(data=st.data())
def test_any_table_with_any_options_ends_at_a_result_a_question_or_a_message(client, tool, data):
    headings, *rows = data.draw(st.sampled_from(tool.file_sources)).template
    table = [
        [str(cell) for cell in (*row, extra)]
        for row, extra in [(headings, "x"), *((row, "1") for row in rows)]
    ]
    for _ in range(data.draw(st.integers(0, 6))):
        row = data.draw(st.sampled_from(table))
        row[data.draw(st.integers(0, len(row) - 1))] = data.draw(CELLS)
    posted = {
        name: value for name, value in example(tool.label).items() if not isinstance(value, list)
    }
    posted |= data.draw(
        st.fixed_dictionaries({}, optional=OPTIONS) if data.draw(st.booleans()) else st.just({})
    )
    posted["pasted"] = "\n".join(map(data.draw(st.sampled_from(",;\t")).join, table))
    assert client.post(f"/api/{tool.label}/", posted).status_code in (200, 400)
    assert client.post(tool.url, posted, follow=True).status_code in (200, 400)
    assert client.post(tool.url, posted | {"preview": "on"}).status_code in (200, 400)


def test_when_a_files_data_are_refused_the_page_still_says_how_it_was_read(client):
    page = client.post(
        "/rrs2e/",
        {"pasted": "origin,rs\nW,1\nW,0\nHxW,4\n", "code_origin": "HxW=unknown"},
        follow=True,
    )
    assert page.status_code == 400
    assert "HxW" in text_of(page, ('id="source"', "</details>"))
