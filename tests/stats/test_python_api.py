import dataclasses
import pickle
import subprocess
import sys

import numpy as np
import pytest

from fishtools import stats
from tests.support import ROOT, every_tool, example


@every_tool
def test_a_result_is_frozen_and_can_be_pickled(tool):
    inputs = {n: v for n, v in tool.examples[0].inputs.items() if n in tool.signature.domains}
    result = getattr(stats, tool.label)(**inputs)
    assert pickle.loads(pickle.dumps(result)) == result
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.warnings = ()
    assert {tool.label, type(result).__name__} <= set(stats.__all__)


@pytest.mark.parametrize(
    "value",
    [-1, 0, 2.5, float("nan"), float("inf"), 10**400, "800", None, True, [800]],
    ids=lambda value: str(value)[:9],
)
def test_a_bad_argument_raises_a_value_error_that_names_it(value):
    with pytest.raises(ValueError, match=r"^progeny: Must be"):
        stats.rrs(**example("rrs", progeny=value))


def test_a_misspelt_argument_is_a_type_error():
    with pytest.raises(TypeError, match="alhpa"):
        stats.rrs(**example("rrs", alhpa=0.1))


def test_numpy_values_work_as_arguments():
    arrays = {name: np.array(value)[()] for name, value in example("rrs2").items()}
    assert stats.rrs2(**arrays) == stats.rrs2(**example("rrs2"))


def test_the_statistics_load_without_django():
    code = "import sys, fishtools.stats; print('django' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True) == "False\n"
