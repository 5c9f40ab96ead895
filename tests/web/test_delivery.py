"""Replies are as small as they can be, and say the same however they travel."""

import gzip
import re

import brotli
import pytest
from django.conf import settings
from django.template import engines

from fishtools.web.site import plotly
from tests.support import TOOLS, every_tool, example, published, query, sentence_of

LIVE = {"Fishtools-Live": "1"}
PLOTLY = f"/plotly/{plotly.VERSION}/plotly.min.js"
STYLES = f"{settings.STATIC_URL}site.css"
HOSTILE = """<b onclick="x('y')">&amp;"""


def fetched(client, path, encodings="", **headers):
    return client.get(path, headers={"Accept-Encoding": encodings, **headers})


@pytest.mark.parametrize("path", ["/rrs/", f"/api{published('rrs')}", "/nothing/", STYLES, PLOTLY])
def test_text_is_compressed_for_whoever_accepts_it(client, path):
    plain, packed = fetched(client, path), fetched(client, path, "gzip, deflate")
    body = packed.getvalue()
    assert gzip.decompress(body) == plain.getvalue()
    assert (packed["Content-Encoding"], int(packed["Content-Length"])) == ("gzip", len(body))
    assert plain["Vary"] == packed["Vary"] == "Accept-Encoding"
    assert "Content-Encoding" not in fetched(client, path, "identity, gzip;q=0")


@pytest.mark.parametrize("path", ["/rrs/", "/rrs/?progeny=x", "/nothing/", STYLES])
def test_every_reply_allows_only_the_sites_own_scripts(client, path):
    policy = client.get(path)["Content-Security-Policy"]
    sources = {name: rest for name, *rest in map(str.split, policy.split(";"))}
    assert sources.get("script-src", sources["default-src"]) == ["'self'"]
    assert sources["object-src"] == sources["frame-ancestors"] == ["'none'"]


def test_a_workbook_or_a_part_of_a_file_is_sent_as_it_is(client):
    workbook = fetched(client, f"/sar/results.xlsx?{query(example('sar'))}", "gzip")
    assert workbook.content.startswith(b"PK")
    part = fetched(client, STYLES, "gzip", Range="bytes=0-9")
    assert part.getvalue() == (settings.STATIC_ROOT / "site.css").read_bytes()[:10]


def test_plotly_is_smallest_as_brotli_and_is_cached_for_good(client):
    script = fetched(client, PLOTLY, "gzip, deflate, br, zstd")
    assert brotli.decompress(script.content) == fetched(client, PLOTLY).content
    assert len(script.content) < 0.9 * len(fetched(client, PLOTLY, "gzip").content)
    assert "immutable" in script["Cache-Control"]


@pytest.mark.parametrize(
    ("path", "how"),
    [("/", ["prefetch"]), ("/rrs/", ["preload"]), ("/rrs/?progeny=x", []), ("/api/", [])],
)
def test_plotly_is_fetched_early_where_a_chart_is_near(client, path, how):
    assert re.findall(rf'<link rel="(\w+)" href="{PLOTLY}"', client.get(path).text) == how


@every_tool
def test_a_live_edit_gets_the_answer_without_what_never_changes(client, tool):
    inputs = {n: v for n, v in tool.inputs_of(tool.examples[0]).items() if v is not None}
    if tool.label == "bacishift":  # its form names its cells otherwise than its link
        inputs["value"] = ",".join(map(str, inputs["value"]))
    whole, live = client.get(tool.url), client.post(tool.url, inputs, headers=LIVE)
    assert sentence_of(live) == sentence_of(whole)
    for fixed in ("<footer", "<h1", "<math", 'aria-label="Remove row 1"'):
        assert fixed not in live.text
    assert all(fixed in whole.text for fixed in ("<footer", "<h1", "<math"))


@pytest.mark.parametrize("more", [{"progeny": [800, "x"]}, {"change": "use:rrs=0.5"}])
def test_a_live_reply_has_the_table_when_its_cells_are_marked_or_changed(client, more):
    assert 'id="progeny-2"' in client.post("/rrs2/", example("rrs2") | more, headers=LIVE).text


@every_tool
def test_every_opening_page_is_answered_at_each_key(client, tool):
    assert " data-quick" in client.get(tool.url).text


def test_a_heavy_answer_is_not_asked_for_at_each_key(client):
    heavy = example("hatchpbt", method="simulation", simulations=20_000)
    assert TOOLS["hatchpbt"].signature.seconds(heavy) > 0.15
    page = client.get(f"/hatchpbt/?{query(heavy)}")
    assert (page.status_code, "data-quick" in page.text) == (200, False)


@pytest.mark.parametrize("source", ["{{ text }}", "{{ [text] }}", "{{ [[text] * 2]|table_rows }}"])
@pytest.mark.parametrize("text", [HOSTILE, *"<>&\"'"])
def test_a_template_escapes_whatever_it_prints(source, text):
    printed = engines.all()[0].from_string(source).render({"text": text})
    bare = re.sub(r'</?t[rhd]( scope="row")?>|&(lt|gt|amp|quot|#x27|#39|#34);', "", printed)
    assert "&" in printed
    assert not set(bare) & set("<>&\"'")
