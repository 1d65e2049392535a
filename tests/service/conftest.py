"""A real stack for each group of tests in this folder, and the paper's example computed on it."""

import subprocess
from types import SimpleNamespace

import pytest

from benchmarks.stack import SWIPT, clean_environment, live_stack
from swipt_client import Client


@pytest.fixture(scope="package")
def stack():
    with live_stack() as running:
        yield running


@pytest.fixture(scope="package")
def http(stack):
    return stack.http


@pytest.fixture
def lab(stack):
    with Client(stack.url, progress=False, warn=False) as client:
        yield client


@pytest.fixture(scope="package")
def example(stack):
    dataset = stack.submit("datasets", circuit_id="half-wave-m13dbm", symbol_duration_s=1e-5)
    surrogate = stack.submit("surrogates", dataset_id=dataset)
    harvester = {"type": "surrogate", "surrogate_id": surrogate}
    region = stack.submit("regions", harvester=harvester, rates_bit=[3, 6.5, 7.8, 9])
    stack.result(region)
    (characterization,) = stack.job(dataset)["provenance"]["parent_ids"]
    return SimpleNamespace(
        characterization=characterization,
        dataset=dataset,
        surrogate=surrogate,
        harvester=harvester,
        region=region,
    )


@pytest.fixture
def swipt(stack, tmp_path):
    def run(*arguments, url=stack.url):
        return subprocess.run(
            [*SWIPT, *map(str, arguments)],
            env=clean_environment(url=url, data_dir=stack.data_dir),
            cwd=tmp_path,
            capture_output=True,
            text=True,
        )

    return run
