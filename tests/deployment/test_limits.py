import sys

import pytest
import requests

from tests.largest import DESIGNS, PARENTS, largest_link
from tests.support import query, running_server, sampled

CAPPED = (
    "import resource; resource.setrlimit(resource.RLIMIT_DATA, (500 * 2**20,) * 2); "
    "from fishtools.server import main; main()"
)


@pytest.fixture(scope="module")
def capped_server():
    with running_server([sys.executable, "-c", CAPPED], FISHTOOLS_WORKERS="1") as server:
        yield server


@sampled("name", {name: name for name in DESIGNS}, "rrs2, families", "hatchpbt, formula")
def test_the_most_work_that_is_allowed_fits_in_500_mb(capped_server, name):
    assert requests.get(capped_server.url + largest_link(name), timeout=300).status_code == 200


FILES = {
    "200,000 rows": (
        lambda: (
            "id,origin,sex,rs\n"
            + "".join(f"{'x' * 80}{i},{'HW'[i % 2]},F,{i % 7}\n" for i in range(200_000))
        ),
        "wild_parents",
    ),
    "500 columns": (
        lambda: (
            "origin,rs"
            + ",x" * 498
            + "\n"
            + "".join(f"{'HW'[i % 2]},{i % 7}{',11' * 498}\n" for i in range(13_000))
        ),
        "wild_parents",
    ),
    "one row too many": (lambda: "origin,rs\n" + "H,1\n" * 200_001, "The limit is 200,000 rows"),
    "one long row": (lambda: "ab," * 6_900_000, "The limit is 500 columns"),
    "only line breaks": (lambda: "\n" * 20_000_000, "The limit is 200,000 rows"),
    "60 MB": (lambda: "1" * 60 * 2**20, "The limit for an upload is 20 MB"),
}


@sampled("file", FILES, "200,000 rows", "one row too many", "one long row", "60 MB")
def test_a_file_at_or_past_a_limit_is_answered_within_500_mb(capped_server, file):
    content, words = file
    assert (
        words
        in requests.post(
            f"{capped_server.url}/api/rrs2e/", files={"file": content()}, timeout=300
        ).text
    )


def test_exact_work_past_the_limit_is_refused_with_what_to_do(client):
    inputs = PARENTS | {"progeny": [10**9] * 200, "rrs": 0.9, "method": "exact"}
    (message,) = client.get(f"/api/rrs2/?{query(inputs)}").json()["errors"]["method"]
    assert "the limit is 5. Choose the formula" in message
