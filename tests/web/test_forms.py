import html
import re

import pytest

from fishtools.web.schema.columns import Column
from fishtools.web.schema.fields import Number
from tests.support import (
    TOOLS,
    answer_of,
    every_tool,
    example,
    key_figures_of,
    query,
    sampled,
    text_of,
    tools_where,
)


def inline_error(response, name):
    return text_of(response, (f'id="{name}-error" data-live>', "</div>"))


def bad_texts(domain):
    yield from ("nan", "inf", "-inf", "1e400", "1e30", "abc", "-5", "1,2,3")
    if domain.whole:
        yield "2.5"


@sampled("tool", TOOLS, "rrs2", "hatchpbte", "bacishift", "baci", "tmdesign")
@pytest.mark.slow
def test_a_bad_value_gets_a_message_at_its_field_and_is_kept(client, tool):
    for name, field in tool.fields.items():
        if not isinstance(field, Number):
            continue
        for text in (*bad_texts(field.range), *([""] if field.default is not None else [])):
            typed = example(tool.label, **{name: text})
            for page in (client.post(tool.url, typed), client.get(f"{tool.url}?{query(typed)}")):
                assert page.status_code == 400, (name, text)
                message = inline_error(page, name)
                assert message.startswith(f"{field.label}: ")
                assert f'<a href="#{name}">{message}</a>' in html.unescape(page.content.decode())
                assert re.search(
                    f'name="{name}" value="{text}"[^>]*aria-invalid', page.content.decode()
                )


@tools_where(lambda tool: any(isinstance(field, Column) for field in tool.fields.values()))
def test_a_bad_cell_is_named_by_its_column_and_row(client, tool):
    for name, column in tool.fields.items():
        if isinstance(column, Column) and not column.is_labels:
            typed = example(tool.label)
            cells = typed.get(name, [1])
            typed[name] = [cells[0], "oops", *cells[2:]]
            page = client.post(tool.url, typed)
            where, cell = (
                ("Alder, 2011", "value_1") if name == "value" else (f"{column.label}, row 2", name)
            )
            assert f"{where}: “oops” is not a number." in text_of(page)
            assert re.search(f'id="{cell}-2" value="oops"[^>]*aria-invalid', page.content.decode())


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("alpha", "0", "Must be above 0, not 0."),
        ("alpha", "1", "Must be below 1, not 1."),
        ("alpha", "5", "For 5 percent, type 5% or 0.05."),
        ("target_power", "1", "Must be below 1, not 1."),
        ("progeny", "2e9", "Must be at most 1,000,000,000"),
        ("progeny", "50%", "not a percentage"),
        ("progeny", "1.000", "could mean 1 or 1000"),
        ("rrs", "1,200", "could mean 1.2 or 1200"),
        ("simulations", "99", "Must be at least 100"),
        ("method", "magic", "Must be formula or exact or simulation"),
    ],
)
def test_messages_say_what_to_change(client, name, text, message):
    assert message in inline_error(client.post("/rrs/", example("rrs", **{name: text})), name)


@pytest.mark.parametrize(
    ("name", "text", "written"),
    [
        ("alpha", "0,01", "0.01"),
        ("alpha", "7 %", "0.07"),
        ("progeny", "1,200", "1200"),
        ("progeny", "1 200 fish", "1200"),
        ("progeny", "1e3", "1000"),
        ("family_cv", "25%", "0.25"),
        ("rrs", "1.200", "1.2"),
        ("rrs", "0,750", "0.75"),
    ],
)
def test_numbers_are_read_as_a_person_means_them(client, name, text, written):
    reply = client.post("/rrs/", example("rrs", **{name: text}))
    assert reply.status_code == 303
    assert f"{name}={written}" in reply.url.split("?")[1].split("&")


def test_an_amount_with_a_doubtful_comma_shows_how_it_was_read(client):
    page = client.get("/baricker/?" + query(example("baricker", mean_spawners_before="1,200")))
    assert inline_error(page, "mean_spawners_before") == "Read as 1200."


def test_unequal_lists_name_the_odd_column(client):
    reply = client.get("/api/rrs2/?wild_parents=1,2&hatchery_parents=1,2,3&progeny=5,5&rrs=2")
    assert reply.status_code == 400
    assert list(reply.json()["errors"]) == ["hatchery_parents"]


def test_blank_rows_are_skipped_but_errors_keep_the_row_number_on_screen(client):
    typed = {
        "wild_parents": ["40", "", "35"],
        "hatchery_parents": ["5", "", "0"],
        "wild_progeny": ["60", "", "44"],
        "hatchery_progeny": ["3", "", "9"],
    }
    page = client.post("/rrs2e/", typed, headers={"Fishtools-Live": "1"})
    assert "Hatchery progeny, row 3: Progeny are assigned to hatchery parents" in text_of(page)


def test_a_one_row_grid_reads_a_comma_as_a_thousands_mark(client):
    typed = {"wild_parents": "200", "hatchery_parents": "200", "progeny": "1,200", "rrs": "0.8"}
    assert "progeny=1200" in client.post("/rrs2/", typed | {"grid": "1"}).url


def test_too_many_rows_name_the_limit(client):
    inputs = {name: [5] * 201 for name in ("wild_parents", "hatchery_parents", "progeny")}
    errors = client.get(f"/api/rrs2/?rrs=2&{query(inputs)}").json()["errors"]
    assert "The limit is 200 rows" in errors["progeny"][0]


def test_a_title_stays_text(client):
    page = client.get("/rrs/?" + query(example("rrs", title="<script>alert(1)</script>\r\nX: y")))
    assert b"<script>alert" not in page.content
    assert answer_of(page).startswith("<script>alert(1)</script> X: y")


@every_tool
def test_a_form_has_a_labelled_field_for_each_argument(tool):
    assert tool.fields.keys() >= tool.signature.domains.keys()
    assert all(field.label and field.help_text for field in tool.fields.values())
    tables = {"years", "groups", "sites", "strata"}
    assert set(tool.signature.result.figure_names()) - tables <= tool.result_figures.keys()
    assert set(key_figures_of(tool)) <= tool.result_figures.keys()
    assert TOOLS[tool.label].function.__doc__


def test_a_totals_row_in_the_grid_is_refused(client):
    page = client.post("/rrs2/", example("rrs2", brood_year=["2010", "Total"]))
    assert "Brood year, row 2: This row is a total" in text_of(page)


def test_points_that_may_mark_thousands_in_the_grid_are_refused(client):
    typed = {"brood_year": [1, 2, 3], "spawners": ["950", "1.200", "2.125"], "recruits": [4, 5, 7]}
    assert "Spawners, row 2: The point in “1.200”" in text_of(client.post("/rickershift/", typed))


def test_an_endless_value_is_refused_unread(client):
    page = client.post("/rrs2/", example("rrs2", progeny="1\n" * 50_000))
    assert "Progeny, row 1: The limit is 10,000 characters" in text_of(page)
