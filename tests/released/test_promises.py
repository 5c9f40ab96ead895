"""Names, defaults and result links that have been released must keep working.

Each release's `promised*.json` holds what it added. Change an entry only to correct a wrong result.
"""

import json
from pathlib import Path

import pytest

from tests.support import TOOLS, every_tool, sentence_of

RELEASES = [
    json.loads(path.read_text(encoding="utf-8"))
    for path in sorted(Path(__file__).parent.glob("promised*.json"), key=lambda path: path.stem)
]
PROMISED = {"inputs": {}, "links": {}, "answers": {}, "leads": {}, "redirects": {}}
for release in RELEASES:
    for part in ("links", "answers", "leads", "redirects"):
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


@pytest.mark.parametrize("link", PROMISED["leads"], ids=lambda link: link[:60])
def test_a_released_link_leads_with_the_same_figure_by_the_same_model(client, link):
    reply = client.get(f"/api{link}").json()
    answer, name = reply["answer"], reply["answer"]["figures"][0]
    assert_kept([answer["model"], name, reply["results"][name]], PROMISED["leads"][link])
    assert sentence_of(client.get(link, follow=True)) == answer["sentence"]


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


@every_tool
def test_every_input_and_every_models_leading_figure_is_recorded(tool):
    assert tool.fields.keys() == PROMISED["inputs"][tool.label].keys()
    leads = PROMISED["leads"]
    models = {model for link, (model, *_) in leads.items() if link.startswith(tool.url)}
    assert models >= set(tool.models.labels if tool.models else [None])
    assert {link for link in PROMISED["links"] if link.startswith(tool.url)} <= leads.keys()
