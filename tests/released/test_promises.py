"""Names, defaults and result links that have been released must keep working.

Each release's `promised*.json` holds what it added. Change an entry only to correct a wrong result.
"""

import json
from pathlib import Path

import pytest

from tests.support import TOOLS, every_tool

RELEASES = [
    json.loads(path.read_text(encoding="utf-8"))
    for path in sorted(Path(__file__).parent.glob("promised*.json"), key=lambda path: path.stem)
]
PROMISED = {"inputs": {}, "links": {}, "answers": {}, "redirects": {}}
for release in RELEASES:
    for part in ("links", "answers", "redirects"):
        PROMISED[part] |= release.get(part, {})
    for label, inputs in release["inputs"].items():
        # What a later release adds to a calculator must be optional.
        is_new = not any(label in each["inputs"] for each in RELEASES[: RELEASES.index(release)])
        added = {name: each for name, each in inputs.items() if is_new or each[0] != "required"}
        PROMISED["inputs"].setdefault(label, {}).update(added)


def assert_kept(found, promised):
    """Figures may be added, but none may change."""
    if isinstance(promised, dict):
        for name in promised.keys() - {"note"}:
            assert_kept(found[name], promised[name])
    elif isinstance(promised, list):
        for pair in zip(found, promised, strict=True):
            assert_kept(*pair)
    else:
        assert found == (pytest.approx(promised, rel=1e-7) if type(promised) is float else promised)


@pytest.mark.parametrize("link", PROMISED["links"], ids=lambda link: link[:60])
def test_a_released_link_gives_the_same_numbers_simulations_included(client, link):
    assert_kept(client.get(f"/api{link}").json()["results"], PROMISED["links"][link])
    assert client.get(link).status_code == 200


@pytest.mark.parametrize("link", PROMISED["links"], ids=lambda link: link[:60])
def test_a_released_link_that_names_no_model_keeps_the_one_that_it_had(client, link):
    label, answer = link.split("/")[1], client.get(f"/api{link}").json()["answer"]
    has_equal_families = label in ("rrs", "rrs2") and "family_cv=" not in link
    model = "published" if has_equal_families or label == "baci2" else "realistic"
    assert answer["model"] == (model if TOOLS[label].models and "=closed" not in link else None)


@pytest.mark.parametrize("link", PROMISED["answers"], ids=lambda link: link[:40])
def test_a_released_search_comparison_or_checked_link_gives_the_same_answer(client, link):
    assert_kept(client.get(f"/api{link}").json(), PROMISED["answers"][link])
    page = client.get(link)
    assert (page.status_code, "cut short" in page.text) == (200, False)


@pytest.mark.parametrize("address", PROMISED["redirects"])
def test_an_original_address_still_leads_to_its_page(client, address):
    assert client.get(address).url == PROMISED["redirects"][address]


@pytest.mark.parametrize("label", PROMISED["inputs"])
def test_names_aliases_and_defaults_stay_and_nothing_new_is_required(label):
    fields, promised = TOOLS[label].fields, PROMISED["inputs"][label]
    for name, (default, *aliases) in promised.items():
        assert default == "required" or fields[name].default == default
        assert set(aliases) <= {fields[name].log_alias, *fields[name].aliases}
    assert {name for name, field in fields.items() if field.required} <= promised.keys()


@every_tool
def test_every_method_of_every_calculator_has_a_recorded_link(tool):
    assert tool.label in PROMISED["inputs"]
    for method in tool.fields["method"].domain.options:
        assert any(
            link.startswith(tool.url) and f"method={method}" in link for link in PROMISED["links"]
        )
