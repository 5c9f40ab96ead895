"""Links after mail, chat and word processors have had them, and the original site's bookmarks."""

import html
import re
from urllib.parse import parse_qsl, quote, urlencode

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishtools.web.links import link_to
from fishtools.web.links.reading import fields_by_name
from fishtools.web.links.repairs import without_trackers
from tests.support import TOOLS, answer_of, every_tool, example, published, query, text_of

CUT = "cut short or edited"
RRS = "wild_parents=200&hatchery_parents=200&progeny=800&rrs=0.8"
PBT = "phosi=0.2&lambda=0.5&ppbt=0.9&Nsamp=100&n=50"
ORIGINAL = {
    "phostool": ("hatchmark", "HatchMark"),
    "phostool2": ("hatchmark2", "HatchMark2"),
    "phostool2E": ("hatchmark2e", "HatchMark2E"),
    "pbthatch": ("hatchpbt", "HatchPBT"),
    "hatchPBTE": ("hatchpbte", "HatchPBTE"),
    "pitsar": ("sar", "SAR"),
    "tmpower": ("tmratio", "T:M"),
    "tmdesign": ("tmdesign", "T:M Design"),
    "rrs2e": ("rrs2e", "RRS2E"),
}


def link_from(client, address):
    return client.get(f"/api{address}").json()["link"].removeprefix("http://testserver")


@pytest.mark.parametrize("page", ["", "/", "/index.htm"])
@pytest.mark.parametrize("address", ORIGINAL)
def test_an_original_address_leads_here_with_its_query(client, address, page):
    label, name = ORIGINAL[address]
    inputs = query(example(label))
    reply = client.get(f"/{address}{page}?{inputs}", follow=True)
    assert reply.redirect_chain in ([(f"/{label}/?{inputs}", 301)], [])
    assert f"Originally {name} " in text_of(reply)


@pytest.mark.parametrize(
    ("path", "meant"),
    [
        *(("/index.htm", "/"), ("/stattools.htm", "/"), ("/rrs/).", "/rrs/"), ("/RRS", "/rrs/")),
        *(("/sar/compare", "/sar/compare/"), ("/rrs/index.htm.", "/rrs/")),
        *(("/nothing/index.htm", None), ("//example.org", None), ("/pitsar/results.csv", None)),
    ],
)
def test_other_near_misses(client, path, meant):
    reply = client.get("/", PATH_INFO=path)
    assert (reply.status_code, reply.get("Location")) == (301 if meant else 404, meant)


def test_optimize_finds_the_best_split_or_uses_n1(client):
    def reply(extra):
        return client.get(f"/api/hatchpbt/?{PBT}&{extra}").json()

    assert reply("n1=4&optimize=T") == reply("optimize=T&n1=lots") == reply("n1=")
    assert reply("optimize=F&n1=4") == reply("n1=4") != reply("n1=")
    assert "optimize=F" in reply("optimize=F")["errors"]["genotyped_marked"][0]
    assert "must be T or F" in reply("optimize=perhaps")["errors"]["optimize"][0]
    page = client.get(f"/pbthatch/index.htm?{PBT}&n1=4&optimize=T", follow=True)
    assert page.redirect_chain[-1][0].endswith("&genotyped=50")


@pytest.mark.parametrize(
    "tracked", ["{}&utm_source=x&UTM_Medium=", "fbclid=a.b&{}", "{}?gclid=1", "{}&amp;mc_eid=2."]
)
def test_tracking_parameters_change_nothing(client, tracked):
    link = link_from(client, published("rrs2e"))
    for route in ("/rrs2e/", "/api/rrs2e/", "/rrs2e/results.csv"):
        inputs = link.partition("?")[2]
        plain = client.get(f"{route}?{inputs}")
        assert client.get(f"{route}?{tracked.format(inputs)}").content == plain.content


@pytest.mark.parametrize("path", ["/rrs/", "/rrs/explore/", "/rrs/compare/", "/rrs2/budget/"])
def test_a_page_with_nothing_but_tracking_is_its_example(client, path):
    assert client.get(f"{path}?utm_source=x").content == client.get(path).content


@every_tool
def test_no_input_is_taken_for_tracking(tool):
    inputs = "&".join(f"{name}=utm_source" for name in fields_by_name(tool))
    assert without_trackers(inputs) == inputs


@every_tool
def test_a_page_repairs_ampersands_and_stuck_punctuation_and_says_so(client, tool):
    link = link_from(client, published(tool.label))
    answer = answer_of(client.get(link))
    for damaged in (html.escape(link), f"{link}).", f"{link}%E2%80%9D,"):
        page = client.get(damaged)
        assert answer_of(page) == answer
        assert "It was repaired" in text_of(page)
        assert CUT not in text_of(page)


@pytest.mark.parametrize(
    "link",
    [
        f"/rrs/?{RRS}&title=Trout+Cr.",
        f"/rrs/?{RRS}&title=Plan+(b)",
        "/rrs2/?wild_parents=2,2&hatchery_parents=2,2&progeny=8,2&rrs=0.8&brood_year=2020,",
        f"/rrs/compare/?design={quote(RRS + '&title=Trout Cr.')}",
    ],
)
def test_punctuation_that_belongs_to_a_value_stays(client, link):
    page = client.get(link)
    assert (page.status_code, "repaired" in text_of(page)) == (200, False)


def test_the_check_tells_a_titles_own_full_stop_from_a_sentences(client):
    link = link_from(client, f"{published('rrs2e')}&title=Trout+Cr.")
    assert "repaired" not in text_of(client.get(link))
    page = client.get(f"{link}.")
    assert 'value="Trout Cr."' in page.text
    assert "had “.” stuck to its end" in text_of(page)


@every_tool
def test_long_links_start_with_a_check_and_short_ones_do_not(client, tool):
    for worked in tool.examples:
        link = link_from(client, f"{tool.url}?{query(worked.inputs)}")
        bare = re.sub(r"\?check=\w{6}&", "?", link)
        assert (link != bare) == (len(bare.partition("?")[2]) > 88)
        assert client.get(f"/api{link}").json() == client.get(f"/api{bare}").json()


def test_wherever_a_link_is_cut_the_api_warns(client):
    link = link_from(client, published("rrs2e"))
    for length in range(len("/rrs2e/?check"), len(link)):
        assert CUT in client.get(f"/api{link[:length]}").json()["warnings"][0]


LONG = query(example("rrs2", title="A stock with a long name", alpha=0.125))


@pytest.mark.parametrize(
    "address",
    [
        f"/rrs2/?{LONG}",
        f"/rrs2/explore/?{LONG}&vary=rrs&steps=12",
        f"/rrs2/budget/?{LONG}&cost_per_year=100&cost_per_fish=25",
        f"/rrs2/compare/?design={quote(LONG)}",
    ],
    ids=["result", "explore", "budget", "compare"],
)
@pytest.mark.parametrize("lost", [1, 90], ids=["a last digit", "required inputs"])
def test_every_kind_of_link_warns_as_a_page_as_json_and_as_a_file(client, address, lost):
    link = link_from(client, address)
    for each in (link, f"/api{link}", link.replace("?", "results.csv?")):
        assert CUT not in client.get(each).text
        assert CUT in client.get(each[:-lost]).text


def test_a_check_alone_is_never_the_example(client):
    page = client.get("/rrs/?check=12ab")
    assert (page.status_code, CUT in page.text) == (400, True)


def test_kept_designs_are_under_the_check_and_a_design_may_have_its_own(client):
    address = client.post("/rrs2/", example("rrs2", change="keep")).url
    assert CUT not in client.get(address).text
    assert CUT in client.get(address.partition("&design=")[0]).text
    link = link_from(client, f"/rrs2/?{LONG}")
    designs = urlencode({"design": [link, link[:-1]]}, doseq=True)
    rows = client.get(f"/api/rrs2/compare/?{designs}").json()["rows"]
    assert [CUT in " ".join(row["warnings"]) for row in rows] == [False, True]


@given(st.randoms(use_true_random=False), st.text(st.characters(categories="LPS"), max_size=9))
def test_the_check_outlasts_escaping_reordering_and_added_options(client, random, title):
    link = link_from(client, f"{published('rrs2')}&title=A+stock+with+a+long+name{quote(title)}")
    pairs = [*parse_qsl(link.partition("?")[2]), ("vary", "rrs"), ("steps", "2")]
    random.shuffle(pairs)
    reply = client.get(f"/api/rrs2/explore/?{urlencode(pairs, quote_via=quote)}").json()
    assert reply["warnings"] == []


def test_the_papers_are_cited_in_full(client):
    for label, source in (
        ("hatchmark2", "141:437–454"),
        ("hatchpbt", "145:671–686"),
        ("hatchpbte", "145:671–686"),
        ("sar", "Paulsen. 2011"),
    ):
        assert source in text_of(client.get(TOOLS[label].url))


NAMED = example("rrs2", title="Mill Creek coho")
COSTS = "cost_per_year=8000&cost_per_fish=10"
EVERY_KIND = {
    "result": f"/rrs2/?{query(NAMED)}",
    "explore": f"/rrs2/explore/?{query(NAMED)}&vary=rrs&from=0.5&to=0.9&steps=3",
    "budget": f"/rrs2/budget/?{query(NAMED)}&{COSTS}",
    "compare": f"/rrs2/compare/?{urlencode({'design': [query(NAMED)] * 2}, doseq=True)}&{COSTS}",
}
every_kind = pytest.mark.parametrize("address", EVERY_KIND.values(), ids=EVERY_KIND)


def with_check(address):
    path, _, rest = address.partition("?")
    return link_to(path, rest)


@every_kind
def test_a_name_added_to_either_end_is_no_sign_of_a_cut(client, address):
    link = with_check(address)
    for tagged in (f"{link}&ref=x", f"{link}&ref=x&via=y", link.replace("?", "?ref=x&", 1)):
        assert CUT not in text_of(client.get(tagged))
    assert CUT in text_of(client.get(f"{link[:-1]}&ref=x"))


@every_kind
@pytest.mark.parametrize("end", [".%20", ".+", ").%20"])
def test_a_full_stop_and_a_space_are_taken_off(client, address, end):
    page = client.get(with_check(address) + end)
    assert (page.status_code, CUT in text_of(page)) == (200, False)
    assert "stuck to its end" in text_of(page)


@every_kind
def test_a_plus_that_was_escaped_on_the_way_is_a_space_again(client, address):
    words = text_of(client.get(with_check(address).replace("+", "%2B")))
    assert ("Mill Creek coho" in words, CUT in words) == (True, False)


def test_a_plus_that_was_typed_stays(client):
    link = with_check(f"/rrs2/?{query(NAMED | {'title': 'Age-1+smolts'})}")
    assert "Age-1+smolts" in text_of(client.get(link))
