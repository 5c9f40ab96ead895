import json
import os
import traceback

import pytest
from django.template import engines
from hypothesis import HealthCheck, settings
from jinja2 import ChainableUndefined, Undefined

from tests.support import running_server

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=int(os.environ.get("EXAMPLES", "60")),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome = "failed"
        report.longrepr = f"CI allows no skipped test: {report.longrepr}"
    return report


@pytest.fixture(scope="session")
def server():
    with running_server() as running:
        yield running


@pytest.fixture(autouse=True)
def every_number_in_a_chart_is_finite(monkeypatch):
    """A page writes NaN as a gap in the chart. Here it fails the test."""
    policies = engines.all()[0].env.policies
    write = policies["json.dumps_function"]

    def strictly(spec):
        json.dumps(spec, allow_nan=False)
        return write(spec)

    monkeypatch.setitem(policies, "json.dumps_function", strictly)


@pytest.fixture(autouse=True)
def every_template_variable_exists(monkeypatch):
    """A page prints nothing for a misspelt name, and takes it as false. Here it fails the test."""
    unknown = set()

    def noting(undefined, *args, **options):
        files = (frame.f_code.co_filename for frame, _ in traceback.walk_stack(None))
        unknown.add((next((each for each in files if each.endswith(".html")), ""), options["name"]))
        Undefined.__init__(undefined, *args, **options)

    monkeypatch.setattr(ChainableUndefined, "__init__", noting)
    yield unknown
    assert not unknown
