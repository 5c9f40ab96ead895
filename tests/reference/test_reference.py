import json
from pathlib import Path

import pytest

from fishtools import stats
from tests.support import TOOLS, query

CASES = [
    pytest.param(label, case, id=f"{label}: {case['name']}")
    for label in TOOLS
    if label != "rickershift"  # new in fishtools: test_ricker.py checks it against least squares
    for case in json.loads((Path(__file__).parent / f"{label}.json").read_text())
]


@pytest.mark.parametrize(("label", "case"), CASES)
def test_function_api_and_page_give_the_reference_figures(client, label, case):
    result = getattr(stats, label)(**case["inputs"])
    for name, expected in case["expect"].items():
        if expected is not None:
            expected = pytest.approx(expected, rel=case["rel"], abs=case["abs"])
        assert getattr(result, name) == expected

    served = client.get(f"/api/{label}/?{query(case['inputs'])}").json()
    assert served["results"] == result.as_dict()
    assert served["results"].keys() >= case["expect"].keys()
    assert client.get(served["link"]).status_code == 200
