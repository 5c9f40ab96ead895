"""What must hold of every sentence, whatever it says."""

import re
from urllib.parse import unquote, urlencode

import pytest

from tests.support import TOOLS, example, query, text_of
from tests.web.sentences.pages import CASES, page_at

NOUNS = (
    "adults|carcasses|controls|females|groups|males|pairs|parents|points|populations|samples|"
    "sites|smolts|spawners|studies|tags|watersheds|years"
)
KINDS = "assigned|brood|coded-wire|control|hatchery|marked|release|simulated|tagged|treated|wild"
PLURAL_AFTER_ONE = rf"(?<![\d.,])1 (?:(?:{KINDS}) )*(?:{NOUNS})\b"
NEVER_PUBLISHED = ("rickershift", "bacishift", "sar2", "hatchmarke", "tmratio2")


def overlong_numbers(prose, link):
    """Over 4 decimals or 5 digits. A small number needs its zeros, and a typed one is kept."""
    for number in re.findall(r"\d[\d,]*\.\d+", prose):
        digits = len(re.sub(r"\D", "", number).lstrip("0"))
        is_long = digits > 5 or (len(number.partition(".")[2]) > 4 and digits > 3)
        if is_long and not re.search(rf"alpha={number}\b", unquote(link)):
            yield number


def test_the_checks_can_fail():
    assert re.findall(PLURAL_AFTER_ONE, "1 wild parents, 21 years, 0.1 points, 1 year") == [
        "1 wild parents"
    ]
    numbers = "0.12345, 1,234.56, 0.000654, 12.345 and 1,234,567"
    assert list(overlong_numbers(numbers, "")) == ["0.12345", "1,234.56"]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_prose_is_fit_to_read(case):
    prose = page_at(case.link).prose
    assert not re.findall(PLURAL_AFTER_ONE, prose)
    assert not list(overlong_numbers(prose, case.link))
    assert not re.findall(r"\S+ [.,;:](?!\d)|\w\.\.|\( | \)|\bnan\b|(?<!\. )\bNone\b", prose)
    if case.link.split("/")[1] in NEVER_PUBLISHED:
        assert not re.findall("as published|published method", prose.lower())


@pytest.mark.parametrize("label", NEVER_PUBLISHED)
def test_a_new_tool_is_never_called_published(client, label):
    models = ("published", "realistic") if TOOLS[label].models else (None,)
    designs = [query(example(label, model=model)) for model in models]
    both = urlencode([("design", each) for each in designs])
    links = [f"/{label}/{route}?{each}" for route in ("", "results.csv") for each in designs]
    for link in [*links, f"/{label}/compare/?{both}", f"/{label}/compare/results.csv?{both}"]:
        response = client.get(link, follow=True)
        assert response.status_code == 200, link
        found = re.findall(r".{0,40}(?:as published|published method)", text_of(response).lower())
        assert not found, link
