import json
from pathlib import Path

import pytest

from fishtools import stats
from tests.support import TOOLS, query

CASES = [
    pytest.param(path.stem, case, id=f"{path.stem}: {case['name']}")
    for path in sorted(Path(__file__).parent.rglob("*.json"))
    if path.stem in TOOLS
    for case in json.loads(path.read_text())
]


def test_every_calculator_has_reference_figures():
    assert {case.values[0] for case in CASES} == TOOLS.keys()


@pytest.mark.parametrize(("label", "case"), CASES)
def test_function_api_and_page_give_the_reference_figures(client, label, case):
    result = getattr(stats, label)(**case["inputs"])
    for name, expected in case["expect"].items():
        if isinstance(expected, int | float):
            expected = pytest.approx(expected, rel=case["rel"], abs=case["abs"])
        assert getattr(result, name) == expected

    served = client.get(f"/api/{label}/?{query(case['inputs'])}").json()
    assert served["results"] == result.as_dict()
    assert served["results"].keys() >= case["expect"].keys()
    assert client.get(served["link"]).status_code == 200
