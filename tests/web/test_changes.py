"""Changes in words: what is read, and what is refused."""

import math
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishtools.stats.core.domains import InputError
from fishtools.web.results.words import change, in_percent
from fishtools.web.schema.changes import read_change, why_unclear
from fishtools.web.schema.effects import comparison
from tests.support import TOOLS, example, query, text_of

READ = {
    1.2: """20% improvement; a 20% improvement in survival; 20% improved; 20% boost; 20% growth;
        20% greater; 20% larger; 20% extra smolts; increase of 20%; up 20%; Up by 20 per cent.;
        an increase in survival of 20%; survival up 20%; improved by twenty percent; +20% smolts;
        20% more growth; 20percentmore; a fifth more; at least 20% higher; plus 20%; 1.2 times;
        20% more in-river adults; 20% more adults above the dam; 1,2x;
        a 20% rise over the controls; 120% as many; + 20 %""",
    0.7: """30% reduced; 30% smaller; a 30% cut; 30% deficit; 30% poorer; reduced by 30%; −30%;
        down by 30 percent; a drop of 30%; -30% fewer; 30% fewer offspring than wild fish;
        30% lower RRS; 0.7 times as many; a ratio of 0.7; 0.7 (30% fewer offspring); “30% less”""",
    2: """doubling; a doubling of survival; double; doubled; twice; twice as many; twofold; 2×;
        two-fold; 2-fold increase; a 2 fold rise; two times as high; up by a factor of 2""",
    3: "tripling; triple; trebled; 3 times as many; threefold; 200% more; 3x the survival",
    0.5: "half; halving; halved; half as many; cut in half; down by half; a half; 1/2 as many",
    0.666666666667: "a third fewer; one-third less; down by a third; two thirds as many; 1/3 fewer",
    1.25: "a quarter more; up by a quarter; one quarter higher",
    1: "no change; just as many offspring; 0% more",
    13: "1,200% more",
}
REFUSED = {
    "says both up and down": "-20% more; +20% fewer; up 20% less; increase of -20%",
    "gives more than one direction": "20% less loss; a 20% smaller increase",
    "could be the size of the change (“by”) or what it leads to (“to”)": """reduced to 30%;
        up to 20%; cut to a third; increased to 150%""",
    "is a change in deaths, and the change in survivors is not the same": """20% less mortality;
        mortality down 20%; 20% fewer deaths; twice the mortality; 20% more fish lost""",
    "means different ratios to different people": """2 times more; 3x higher; 2 times fewer;
        2-fold decrease; 0.5-fold increase; increased by 2 times; down 30% as many""",
    "is in percentage points, not relative to the other value": "up 2 percentage points; +2% pts",
    "does not say whether that is more or fewer": "a third; by half; 1/4",
    "could mean more than one ratio": "20% more or less; half as many again",
    "compares the groups the other way round": "25% more than hatchery fish",
    "gives two ratios that differ": "0.7 (30% more)",
    "": """lots; 20%; twice as few; over 20%; less than half;
        not 20% more; 20-30% more; up from 20%; one and a half times; twenty-five percent more;
        1,500x; 1e999% more; 1.2.3% more; half a doubling; -2x""",
}


def cases(table):
    return [(text.strip(), key) for key, texts in table.items() for text in texts.split(";")]


@pytest.mark.parametrize(("text", "ratio"), cases(READ))
def test_words_with_one_meaning(text, ratio):
    assert (read_change(text), why_unclear(text)) == (ratio, "")


@pytest.mark.parametrize(("text", "reason"), cases(REFUSED))
def test_words_that_could_be_misread(text, reason):
    assert why_unclear(text) == reason
    for label, name in (("rrs", "rrs"), ("tmratio", "sar_transported")) if reason else ():
        with pytest.raises(InputError, match=re.escape(reason)):
            TOOLS[label].fields[name].clean_typed(text, {"sar_inriver": "1%"})
    assert reason or read_change(text) is None


@given(
    st.floats(1e-3, 1e6) | st.floats(0.5, 3) | st.sampled_from([1.0, 2.0, 1500.0, 1 + 1e-9]),
    st.sampled_from(["", "offspring", "recruits per spawner", "fish surviving", "adults"]),
)
def test_what_the_site_prints_can_be_typed_back(ratio, things):
    described = TOOLS["rrs"].fields["rrs"].describe(ratio)
    for text in filter(None, [comparison(ratio, things), change(ratio), in_percent(ratio)]):
        assert read_change(text) == pytest.approx(ratio, rel=0.005, abs=0.005)
    assert read_change(described) == pytest.approx(ratio, rel=1e-6)


@given(st.lists(st.sampled_from(" ".join(READ.values()).replace(";", "").split()), max_size=5))
def test_any_words_give_a_ratio_or_a_message(words):
    try:
        outcome = TOOLS["rrs"].fields["rrs"].clean_typed(" ".join(words), {})
    except InputError as error:
        outcome = error.problem
    assert outcome.endswith(".") if isinstance(outcome, str) else 0 < outcome < math.inf


@pytest.mark.parametrize(
    ("label", "name", "typed", "value"),
    [
        *[(label, "ratio", "20% improvement", 1.2) for label in ("baci", "paired", "baricker")],
        ("rrs", "rrs", "half as many", 0.5),
        ("tmratio2", "sar_transported", "twice as many", 0.02),
        ("tmratio2", "sar_transported", "1.5x", 0.015),
    ],
)
def test_every_kind_of_field_takes_them(client, label, name, typed, value):
    link = client.post(f"/{label}/", example(label, **{name: typed})).url
    assert client.get(f"/api{link}").json()["inputs"][name] == value


def test_the_ends_of_a_range_are_changes(client):
    texts = "from a 10% improvement to a doubling", "1.1 to 2"
    words, ratios = (client.post("/paired/", example("paired", site_variance=t)) for t in texts)
    assert words.url == ratios.url
    misleading = example("paired", site_variance="10% less mortality to +50%")
    assert "“10% less mortality” is a change in deaths" in text_of(
        client.post("/paired/", misleading)
    )
    assert client.get(f"/api/paired/?{query(misleading)}").status_code == 200


@pytest.mark.parametrize(
    ("label", "name", "advice"),
    [
        ("baci", "ratio", "Type a change such as “25% fewer”, “up 20%” or “twice as many”, or a"),
        ("tmratio", "sar_transported", "Type a share such as 1.5% or, in the form, a change such"),
    ],
)
@pytest.mark.parametrize(
    ("typed", "problem"),
    [
        ("lots", "is not a number"),
        ("2 times more", "means different ratios to different people"),
        (
            "20% less mortality",
            "is a change in deaths, and the change in survivors is not the same",
        ),
    ],
)
def test_a_refusal_shows_forms_that_work(client, label, name, advice, typed, problem):
    page = client.post(f"/{label}/", example(label, **{name: typed}))
    assert f"“{typed}” {problem}. {advice}" in text_of(page)


@pytest.mark.parametrize(
    ("text", "ratio"),
    [("25%", 0.25), ("25% fewer", 0.75), ("2-fold", 2), ("20% less mortality", 0.8)],
)
def test_a_released_link_keeps_its_value(client, text, ratio):
    assert (
        client.get(f"/api/rrs/?{query(example('rrs', rrs=text))}").json()["inputs"]["rrs"] == ratio
    )
