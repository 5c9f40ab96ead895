"""A gradual effect and a short pilot, on their way from one page to the next."""

import html
import re
from urllib.parse import parse_qsl

import pytest

from tests.support import example, query, text_of

PLANS = ("baci", "baci2", "baricker", "paired")


def carried(client, label, to, **changes):
    page = client.get(f"/{label}/?{query(example(label, model='realistic', **changes))}").text
    return dict(parse_qsl(html.unescape(re.search(rf'href="/{to}/\?([^"]+)"', page)[1])))


@pytest.mark.parametrize(
    ("label", "to", "years", "df"),
    [("bacishift", "baci", 14, 5 * 13 - 1), ("rickershift", "baricker", 24, 24 - 3)],
)
def test_a_plan_is_told_the_years_and_df_behind_its_variance(client, label, to, years, df):
    plan = carried(client, label, to, years_to_full_effect=4)
    assert (plan["pilot_years"], plan["pilot_df"]) == (str(years), str(df))
    assert plan["years_to_full_effect"] == "4"


@pytest.mark.parametrize(
    ("label", "to"),
    [("baci", "baci2"), ("baci", "paired"), ("paired", "baricker"), ("baricker", "baci")],
)
def test_the_build_up_goes_from_plan_to_plan(client, label, to):
    assert carried(client, label, to, years_to_full_effect=3)["years_to_full_effect"] == "3"


@pytest.mark.parametrize("label", [*PLANS, "bacishift", "rickershift"])
def test_the_question_is_asked_only_with_real_variation(client, label):
    question = "How many years will the effect take to build up?"
    for model, is_asked in (("realistic", True), ("published", False)):
        page = client.get(f"/{label}/?{query(example(label, model=model))}")
        assert (question in text_of(page)) == is_asked


@pytest.mark.parametrize(
    ("label", "last"),
    [
        ("baci", 5),
        ("baci2", 5),
        ("baricker", 10),
        ("paired", 10),
        ("bacishift", 6),
        ("rickershift", 12),
    ],
)
def test_a_study_that_ends_before_the_effect_is_full_is_warned_of(client, label, last):
    def warnings(years):
        inputs = example(label, years_to_full_effect=years)
        return [
            w
            for w in client.get(f"/api/{label}/?{query(inputs)}").json()["warnings"]
            if "build" in w
        ]

    assert warnings(last) == []
    assert warnings(last + 1) == [
        f"The study ends in year {last} of the {last + 1} that the effect takes to build up. "
        "It never sees the full effect, and infers it from the rise so far."
    ]
