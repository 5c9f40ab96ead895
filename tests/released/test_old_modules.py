"""Each `python-*.json` was written by that release: its names' modules, and some pickles."""

import base64
import importlib
import json
import pickle
import subprocess
import sys

import pytest

from fishtools import stats
from tests.support import ROOT

every_release = pytest.mark.parametrize(
    "path", sorted(ROOT.glob("tests/released/python-*.json")), ids=lambda path: path.stem
)


@every_release
def test_each_public_name_imports_from_the_module_that_held_it(path):
    for name, module in json.loads(path.read_text())["names"].items():
        assert getattr(importlib.import_module(module), name) is getattr(stats, name)


@every_release
def test_pickled_results_load_with_their_figures(path):
    for saved in json.loads(path.read_text())["pickles"]:
        result = pickle.loads(base64.b64decode(saved["pickle"]))
        assert type(result) is getattr(stats, saved["class"])
        assert result.as_dict() == saved["figures"]


def test_an_old_module_can_be_the_first_import():
    code = (
        "import fishtools.stats.rrs_plan; from fishtools.stats.costs import Choice; "
        "print(fishtools.stats.rrs_plan.rrs.__name__, fishtools.stats.domains.InputError.__name__)"
    )
    printed = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True)
    assert printed == "rrs InputError\n"
