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


def assert_has(found, figures, case):
    """A list among the figures is a table, with some of the figures of each of its rows."""
    for name, expected in figures.items():
        if isinstance(expected, list):
            for row, expected_row in zip(getattr(found, name), expected, strict=True):
                assert_has(row, expected_row, case)
            continue
        if isinstance(expected, int | float):
            expected = pytest.approx(expected, rel=case["rel"], abs=case["abs"])
        assert getattr(found, name) == expected, name


def test_every_calculator_has_reference_figures():
    assert {case.values[0] for case in CASES} == TOOLS.keys()


@pytest.mark.parametrize(("label", "case"), CASES)
def test_function_api_and_page_give_the_reference_figures(client, label, case):
    result = getattr(stats, label)(**case["inputs"])
    assert_has(result, case["expect"], case)

    served = client.get(f"/api/{label}/?{query(case['inputs'])}").json()
    assert served["results"] == result.as_dict()
    assert served["results"].keys() >= case["expect"].keys()
    assert client.get(served["link"]).status_code == 200
