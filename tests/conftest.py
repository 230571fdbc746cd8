import os

import pytest
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers

from bridge.engine.clock import Clock
from tests.support.plant import open_plant
from tests.support.virtual import open_virtual_plant

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=100,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
# Hypothesis also draws constants from the project's modules that are loaded. Those depend on which
# tests a process ran before, so the examples would differ from run to run.
providers.is_local_module_file = lambda path: False


@pytest.fixture
async def plant(tmp_path):
    async with open_plant(tmp_path) as plant:
        yield plant


@pytest.fixture
async def virtual_plant(tmp_path):
    async with open_virtual_plant(tmp_path) as plant:
        yield plant


@pytest.fixture(autouse=True)
def bear_with_a_busy_machine(request, monkeypatch):
    """In real time, a stall could raise an alarm in any test that looks at alarms."""
    if "virtual_plant" not in request.fixturenames:
        monkeypatch.setattr(Clock, "overloaded", False)
        monkeypatch.setattr("bridge.links.ports.CONNECT_TIMEOUT", 15)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """CI installs everything that a test can need, so there a skip is a failure."""
    report = yield
    if report.skipped and os.environ.get("BRIDGE_NO_SKIPS"):
        report.outcome = "failed"
        report.longrepr = f"skipped in CI: {report.longrepr}"
    return report
