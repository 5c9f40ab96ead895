"""Effects as people type them, and designs adopted from what is needed."""

import pytest

from tests.support import answer_of, example, query, text_of
from tests.web.test_comparing import charts_of


@pytest.mark.parametrize(
    ("label", "name"), [("rrs", "rrs"), ("paired", "ratio"), ("baci", "ratio")]
)
@pytest.mark.parametrize(
    ("typed", "ratio"),
    [
        *[("25% fewer", 0.75), ("-25%", 0.75), ("−25 %", 0.75), ("a 25% loss", 0.75)],
        *[("+30%", 1.3), ("30% more smolts", 1.3), ("12,5% less", 0.875), ("1.5x", 1.5)],
    ],
)
def test_a_form_takes_a_change_in_words(client, label, name, typed, ratio):
    assert f"{name}={ratio}" in client.post(f"/{label}/", example(label, **{name: typed})).url


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("25%", "25% fewer offspring 25% more offspring A ratio of 0.25 (75% fewer)"),
        ("150 percent", "2.5 times as many offspring A ratio of 1.5 (50% more)"),
        ("-25", "For a loss, type -25%."),
        ("100% fewer", "A loss must be less than 100%."),
        ("-25% more", "says both up and down"),
    ],
)
def test_a_doubtful_effect_is_not_guessed(client, typed, message):
    page = client.post("/rrs/", example("rrs", rrs=typed))
    assert (page.status_code, message in text_of(page)) == (400, True)


@pytest.mark.parametrize(("text", "ratio"), [("25%", 0.25), ("+30%", 0.3)])
def test_a_released_link_keeps_its_meaning_when_its_form_is_sent_again(client, text, ratio):
    link = f"/rrs/?{query(example('rrs', rrs=text))}"
    assert client.get(f"/api{link}").json()["inputs"]["rrs"] == ratio
    assert f'name="rrs" value="{ratio}"' in client.get(link).text


@pytest.mark.parametrize("label", ["tmratio", "tmdesign", "tmratio2"])
def test_a_sar_is_typed_as_a_change_from_the_other_groups(client, label):
    typed = example(label, sar_inriver="1%", sar_transported="+30%")
    page = client.post(f"/{label}/", typed, follow=True)
    assert "Read as 1.3%, a ratio of 1.3 (30% more adults)." in text_of(page)


def test_the_detectable_effect_is_a_percentage_that_is_large_enough(client):
    inputs = query(example("rrs", family_cv=0.5))
    below = client.get(f"/api/rrs/?{inputs}").json()["results"]["detectable_ratio_below"]
    assert 0.21 < 1 - below <= 0.22
    assert "Look for 22% fewer offspring" in answer_of(client.get(f"/rrs/?{inputs}"))


def test_equal_years_are_typed_once_and_shown_once(client):
    row = {"wild_parents": 150, "hatchery_parents": 60, "progeny": 500, "rrs": 0.75}
    link = client.post("/rrs2/", row | {"years": "3 years"}).url
    assert "wild_parents=150,150,150&" in link
    markup = client.get(link).text
    assert (markup.count('name="progeny"'), 'name="years" value="3"' in markup) == (1, True)
    page = client.post("/rrs2/", example("rrs2", years=1), headers={"Fishtools-Live": "1"})
    assert "The table has 2 rows, so the study has 2 years." in text_of(page)


def test_one_release_group_gets_no_chart_of_one_bar(client):
    group = {"group": None, "tags": [20], "mark_rate": [0.5], "tag_rate": [0.5]}
    charts = charts_of(client.get(f"/hatchmark2e/?{query(example('hatchmark2e', **group))}"))
    assert [trace["type"] for chart in charts for trace in chart["data"]] == ["scatter"]
