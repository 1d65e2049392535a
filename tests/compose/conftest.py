"""The Compose file as shipped, with three workers, and what an embedded stack computes."""

from types import SimpleNamespace

import pytest

from benchmarks.stack import without_timings
from tests.compose.deployment import deployed, embedded_beside, fresh_clone, run_example
from tests.compose.faults import FADING


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    with deployed(fresh_clone(tmp_path_factory.mktemp("clone"))) as deployment:
        deployment.up(workers=3)
        deployment.make_key()
        yield deployment


@pytest.fixture(scope="module")
def undisturbed(lab):
    with embedded_beside(lab) as embedded:
        fading = without_timings(embedded.result(embedded.submit("regions", **FADING)))
        return SimpleNamespace(fading=fading, example=run_example(embedded))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    """The containers are gone by the time that someone reads of a failure."""
    report = yield
    if report.failed and (deployment := getattr(item, "funcargs", {}).get("lab")):
        logs = deployment.compose("logs --no-color --tail 25", check=False)
        report.sections.append(("logs", "\n".join(line[:400] for line in logs.splitlines())))
    return report
