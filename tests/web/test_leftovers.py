"""An example's values are pointed out only where they were left unedited, on that user's form."""

from tests.support import TOOLS, every_tool, example, query, text_of
from tests.web.test_uploads import file_of

LIVE = {"Fishtools-Live": "1"}


def edited(client, label, **changes):
    typed = {
        **TOOLS[label].examples[0].inputs,
        **changes,
        "example": 0,
        "edited": " ".join(changes),
    }
    return client.post(
        f"/{label}/", {n: v for n, v in typed.items() if v is not None}, headers=LIVE
    )


def marked(page):
    return page.text.count("Still the example’s")


def test_a_guess_is_marked_until_it_is_edited_even_to_the_same_value(client):
    assert marked(client.get("/paired/")) == 0
    assert marked(edited(client, "paired", sites=7)) == 2
    assert marked(edited(client, "paired", sites=7, year_variance=0.3)) == 1
    outside_the_form = text_of(edited(client, "paired", sites=7), ("</form>", "</main>"))
    assert "example’s" not in outside_the_form


@every_tool
def test_a_link_never_calls_a_value_an_examples(client, tool):
    for each in tool.examples:
        name = next(
            n
            for n, value in each.inputs.items()
            if isinstance(value, list | int)
            and n != "group"
            and not tool.fields[n].is_labels
            and "year" not in n
        )
        value = each.inputs[name]
        changed = value + 1 if isinstance(value, int) else [value[0] * 2, *value[1:]]
        page = client.get(f"{tool.url}?{query({**each.inputs, name: changed})}")
        assert "the example’s" not in page.text


def test_an_examples_data_left_among_the_users_own_get_a_warning_that_does_not_print(client):
    table = {"group": None, "tags": [12, 15], "mark_rate": [0.9, 0.5], "tag_rate": [0.5, 0.5]}
    page = edited(client, "hatchmark2e", **table, unmarked=500)
    assert text_of(page, ('class="warning screen-only">', "</p>")) == (
        "Check your inputs. The table is yours, but these are still the example’s: Marked fish "
        "with no tag (68); Sample rate (0.17). Enter your own before you use this result."
    )
    spawners = [1, 2, 3, 4, 5, *example("rickershift")["spawners"][5:]]
    page = edited(client, "rickershift", spawners=spawners)
    assert "19 rows, from row 6, are still the example’s. Remove what is not" in text_of(page)
    spawners = [*range(1, 24), spawners[-1]]
    assert "Row 24 is still" in text_of(edited(client, "rickershift", spawners=spawners))
    assert "the example’s" not in edited(client, "hatchmark2e", sample_rate=0.2).text


def test_a_file_is_never_joined_to_an_examples_counts(client):
    typed = {
        **TOOLS["hatchmark2e"].examples[0].inputs,
        "pasted": "",
        "edited": "sample_rate",
        "keep_file": 1,
    }
    table = file_of("group,tags,mark_rate,tag_rate\nA,12,0.9,0.5\nB,15,0.5,0.5\n")
    page = client.post("/hatchmark2e/", typed | {"file": table})
    assert (page.status_code, "Fill in the empty fields" in page.text) == (200, True)
    for field in ('name="unmarked" value=""', 'name="sample_rate" value="0.17"', 'value="12"'):
        assert field in page.text


def test_what_one_file_counted_is_not_said_of_the_next_unless_it_was_typed(client):
    rows = (
        f"{site},{2010 + n},{40 + (n + 3) * ord(site) % 17}" for site in "ABC" for n in range(5)
    )
    typed = {
        "pasted": "\n".join(["site,year,value", *rows]),
        "counted": "parr",
        "source": "A file.",
    }
    assert "counted" not in client.post("/bacishift/", typed).url
    assert "counted=parr" in client.post("/bacishift/", typed | {"edited": "counted"}).url
