import html
import json
import re
import shutil
import subprocess
import sys
import urllib.request
from pathlib import Path

import jsonschema_rs
import pytest
from hypothesis import settings

from tests.support import every_tool, example, query, text_of

pytestmark = pytest.mark.slow
RUNNERS = {"R": ["Rscript", "-"], "Python": [sys.executable, "-"], "curl": ["sh"]}


@pytest.mark.parametrize("language", RUNNERS)
@pytest.mark.parametrize("years", [2, 200])
def test_each_snippet_fetches_the_result(server, language, years):
    if not shutil.which({"R": "Rscript", "curl": "curl"}.get(language, sys.executable)):
        pytest.skip(f"{language} is not installed")
    if language == "R" and subprocess.run(["Rscript", "-e", "library(jsonlite)"]).returncode:
        pytest.skip("R's jsonlite is not installed")
    table = {name: [200] * years for name in ("wild_parents", "hatchery_parents", "progeny")}
    inputs = query(table | {"rrs": 0.98, "title": '"it\'s" $HOME `x` \\ {1,2}'})
    with urllib.request.urlopen(f"{server.url}/rrs2/?{inputs}") as page:
        code = html.unescape(
            re.search(f'<pre id="snippet-{language}">(.*?)</pre>', page.read().decode(), re.DOTALL)[
                1
            ]
        )
    with urllib.request.urlopen(f"{server.url}/api/rrs2/?{inputs}") as reply:
        expected = json.load(reply)["results"]["power"]
    output = subprocess.run(
        RUNNERS[language], input=code + "\n", capture_output=True, text=True, check=True
    ).stdout
    power = (
        json.loads(output)["results"]["power"] if language == "curl" else float(output.split()[-1])
    )
    assert power == pytest.approx(expected, rel=1e-6)


@every_tool
def test_replies_for_every_method_fit_the_openapi_document(client, tool):
    document = client.get("/api/openapi.json").json()
    operation = document["paths"][f"/api/{tool.label}/"]["get"]
    assert [parameter["name"] for parameter in operation["parameters"]] == list(tool.fields)
    schema = operation["responses"]["200"]["content"]["application/json"]["schema"]
    for method in tool.fields["method"].domain.options:
        body = client.get(f"/api/{tool.label}/?{query(example(tool.label, method=method))}").json()
        jsonschema_rs.validate(schema | {"components": document["components"]}, body)


def test_the_api_page_documents_every_name(client):
    words = text_of(client.get("/api/"))
    assert "A whole number from 1 up to 1,000,000,000. Required. Also Sw." in words
    assert "heterogeneity_p_value" in words


def test_the_guides_script_prints_the_figure_that_its_answer_leads_with(client):
    words = text_of(client.get("/api/"))
    address, figure = re.search(r'urlopen\("(\S+)"\)\) print\(\S+\["(\w+)"\]\)', words).groups()
    assert figure == client.get(address).json()["answer"]["figures"][0]


def test_schemathesis_finds_no_server_error_and_no_reply_outside_the_schema(server, tmp_path):
    checks = "not_a_server_error,status_code_conformance,content_type_conformance"
    checks += ",response_schema_conformance"
    # Each example is sent to every one of some 70 operations.
    examples = max(2, min(12, settings.default.max_examples // 5))
    run = subprocess.run(
        [
            *(
                Path(sys.executable).with_name("schemathesis"),
                "run",
                f"{server.url}/api/openapi.json",
            ),
            *("--checks", checks, "--phases", "examples,fuzzing", "--max-examples", str(examples)),
            *(
                "--seed",
                "1",
                "--workers",
                "1",
                "--request-timeout",
                "60",
                "--suppress-health-check",
                "all",
            ),
        ],
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stdout[-6000:]
    assert re.search(r"Tested: [6-9]\d", run.stdout)
