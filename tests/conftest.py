import os

import pytest
from django.template.base import Variable, VariableDoesNotExist
from hypothesis import HealthCheck, settings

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
def every_template_variable_exists(monkeypatch):
    """Django prints nothing for a misspelt name, and takes it as false. Here it fails the test."""
    look_up, unknown = Variable._resolve_lookup, set()

    def strictly(variable, context):
        try:
            return look_up(variable, context)
        except VariableDoesNotExist:
            unknown.add(f"{context.render_context.template.name}: {variable.var}")
            raise

    monkeypatch.setattr(Variable, "_resolve_lookup", strictly)
    yield unknown
    assert not unknown
