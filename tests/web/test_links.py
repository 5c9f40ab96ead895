import math
import re

import pytest

from tests.support import TOOLS, every_tool, example, query, text_of

RRS = "wild_parents=200&hatchery_parents=200&progeny=800&rrs=0.8"


@every_tool
def test_the_link_in_a_reply_gives_the_same_reply(client, tool):
    for worked in tool.examples:
        first = client.get(f"/api/{tool.label}/?{query(worked.inputs)}").json()
        assert first["link"].startswith(f"http://testserver/{tool.label}/?")
        assert client.get(f"/api/{tool.label}/?{first['link'].split('?')[1]}").json() == first


@every_tool
def test_a_missing_input_is_an_error_and_never_the_examples_value(client, tool):
    for name in (name for name, field in tool.fields.items() if field.required):
        inputs = example(tool.label, **{name: None})
        assert name in client.get(f"/api/{tool.label}/?{query(inputs)}").json()["errors"]
        assert client.get(f"{tool.url}?{query(inputs)}").status_code == 400


@pytest.mark.parametrize(
    ("label", "original", "link"),
    [
        ("rrs", "Sw=200&Sh=200&n=800&delta=0&type=A&NSIM=", RRS.replace("0.8", "1")),
        (
            "rrs2",
            "Sw=200%0D%0A150&Sh=1,200%0D%0A100%0D%0A&n=8,2&delta=1&type=MC&NSIM=500",
            f"wild_parents=200,150&hatchery_parents=1200,100&progeny=8,2&rrs={math.e}"
            "&method=simulation&simulations=500",
        ),
        (
            "rrs2e",
            "Sw=9&Sh=8&nw=7&nh=6&type=B&NBOOT=100",
            "wild_parents=9&hatchery_parents=8&wild_progeny=7&hatchery_progeny=6"
            "&method=simulation&simulations=100",
        ),
        (
            "baricker",
            "varE=0.5&S1=1&S2=2&varS1=3&varS2=4&n1=5&n2=6&theta=0",
            "ratio=1&years_before=5&years_after=6&error_variance=0.5&mean_spawners_before=1"
            "&mean_spawners_after=2&spawner_variance_before=3&spawner_variance_after=4",
        ),
        (
            "hatchmark",
            "Nhos=1&Nnos=2&theta=0.3&lambda=0.4&Nsims=10000",
            "hatchery_spawners=1&wild_spawners=2&sample_rate=0.3&mark_rate=0.4",
        ),
        (
            "hatchmark2",
            "Nhos=1,2&lambda=0.5,0.6&pcwt=1,1&Nnos=9&theta=0.3",
            "hatchery_spawners=1,2&mark_rate=0.5,0.6&tag_rate=1,1&wild_spawners=9&sample_rate=0.3",
        ),
        (
            "hatchmark2e",
            "x1=4&lambda=0.5&phi=0.2&x2=7&Eu=9&theta=0.3",
            "tags=4&mark_rate=0.5&tag_rate=0.2&marked_untagged=7&unmarked=9&sample_rate=0.3",
        ),
        (
            "hatchpbt",
            "phosi=0.2&lambda=0.5&ppbt=0.9&Nsamp=100&n=50&n1=4",
            "hatchery_fraction=0.2&mark_rate=0.5&pbt_rate=0.9&sampled=100&genotyped=50"
            "&genotyped_marked=4",
        ),
        (
            "hatchpbte",
            "y=3&z=2&lambda=0.5&ppbt=0.9&Nsamp=100&x1=9&n=50&n1=4",
            "pbt_marked=3&pbt_unmarked=2&mark_rate=0.5&pbt_rate=0.9&sampled=100&marked=9"
            "&genotyped=50&genotyped_marked=4",
        ),
        (
            "paired",
            "theta=0&N=8&n1=2&n2=3&vartime=4&varsite=5",
            "ratio=1&sites=8&years_before=2&years_after=3&year_variance=4&site_variance=5",
        ),
        (
            "baci",
            "delta=0&k1=1&k2=2&n1=3&n2=4&s2=5&rho=0.6&me=7",
            "ratio=1&treatments=2&controls=1&years_before=3&years_after=4&year_variance=5"
            "&correlation=0.6&measurement_sd=7",
        ),
        ("sar", "Nr=9&Nd=2", "released=9&adults=2"),
        (
            "tmratio",
            "SART=0.1&SARM=0.2&NT=3&NM=4",
            "sar_transported=0.1&sar_inriver=0.2&tagged_transported=3&tagged_inriver=4",
        ),
        ("tmdesign", "N=9&SART=0.1&SARM=0.2", "tagged=9&sar_transported=0.1&sar_inriver=0.2"),
    ],
)
def test_an_original_tools_names_redirect_to_the_link(client, label, original, link):
    address = client.get(f"/{label}/?{original}").url
    if TOOLS[label].models:
        link = f"model=published&{link}"
    assert re.sub(r"check=\w{6}&", "", address) == f"/{label}/?{link}"
    assert (
        client.get(f"/api/{label}/?{original}").json() == client.get(f"/api/{label}/?{link}").json()
    )


def test_an_unknown_name_is_an_api_error_and_a_notice_on_the_page(client):
    reply = client.get(f"/api/rrs/?{RRS}&Alpha=0.1")
    assert reply.status_code == 400
    assert "Did you mean “alpha”?" in reply.json()["errors"]["Alpha"][0]
    for address in (f"/rrs/?{RRS}&Alpha=0.1", f"/rrs/?{RRS}&Alpha=0.1&type=A"):
        page = client.get(address, follow=True)
        assert page.status_code == 200
        assert "“Alpha” is not an input" in text_of(page)
    assert client.get(f"/rrs/results.csv?{RRS}&Alpha=0.1").status_code == 400


@pytest.mark.parametrize("extra", ["progeny=900", "n=900"])
def test_two_values_for_one_input_are_an_error(client, extra):
    assert "more than once" in client.get(f"/api/rrs/?{RRS}&{extra}").json()["errors"]["progeny"][0]


def test_labels_with_commas_and_quotes_survive_the_link(client):
    labels = ['2010, "early"', "2011 & später"]
    link = client.post("/rrs2/", example("rrs2", brood_year=labels)).url
    assert client.get(f"/api{link}").json()["inputs"]["brood_year"] == labels


def test_a_link_past_the_limit_is_refused_by_name(client):
    columns = ("wild_parents", "hatchery_parents", "wild_progeny", "hatchery_progeny")
    inputs = {name: [999_999_999] * 200 for name in columns}
    for page in (client.post("/rrs2e/", inputs), client.get(f"/rrs2e/?{query(inputs)}")):
        assert page.status_code == 400
        assert "the limit is 8,000" in text_of(page)
