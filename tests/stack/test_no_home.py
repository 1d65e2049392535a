"""A user who can write neither a home folder nor the installed package, as in a container."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import swipt_core
from benchmarks.stack import SWIPT, LiveStack, clean_environment

KERNEL = """
from swipt_core.jit import cached

@cached()
def double(x):
    return 2 * x

print(double(21), sum(double.stats.cache_hits.values()))
"""
WITHOUT_AN_ACCOUNT = """
import os, pwd
del os.environ["HOME"]
pwd.getpwuid = lambda uid: {}[uid]
from swipt_cli.main import main
main()
"""


@pytest.fixture
def homeless(tmp_path):
    """Files stand where the folders would go, which stops root too."""
    core = tmp_path / "installed/swipt_core"
    source = Path(swipt_core.__file__).parent
    shutil.copytree(source, core, ignore=shutil.ignore_patterns("__pycache__"))
    for folder in {tmp_path, *(path.parent for path in core.rglob("*.py"))}:
        (folder / "__pycache__").touch()
    (tmp_path / "home").touch()
    (tmp_path / "tmp").mkdir()
    elsewhere = ("XDG_", "NUMBA_CACHE", "MPL")
    kept = {k: v for k, v in clean_environment().items() if not k.startswith(elsewhere)}
    return kept | {
        "HOME": str(tmp_path / "home"),
        "TMPDIR": str(tmp_path / "tmp"),
        "PYTHONPATH": os.pathsep.join(filter(None, [str(core.parent), kept.get("PYTHONPATH")])),
    }


def private_cache(environment):
    return Path(environment["TMPDIR"], f"swiptlab-cache-{os.geteuid()}")


def doctor(environment, command=SWIPT, **options):
    command = [*command, "doctor", "--json"]
    done = subprocess.run(command, env=environment, capture_output=True, text=True, **options)
    assert done.stdout, done.stderr
    return {finding["check"]: finding for finding in json.loads(done.stdout)}


def test_the_api_and_a_worker_run_and_doctor_says_what_it_costs(homeless, tmp_path):
    stack = LiveStack(tmp_path / "data", workers=1)
    stack.environment = homeless
    stack.start()
    try:
        weak = {"circuit_id": "half-wave-0dbm", "max_input_dbm": -60}
        job_id = stack.submit("characterizations", **weak)
        assert stack.result(job_id)
        plot = stack.http.get(f"/v1/characterizations/{job_id}/plot.png")
        assert plot.content.startswith(b"\x89PNG")
        urls = {
            f"SWIPT_{name.upper()}": stack.facts[name] for name in ("database_url", "broker_url")
        }
        findings = doctor(homeless | urls | {"SWIPT_URL": stack.url})
    finally:
        stack.stop()
    assert list(private_cache(homeless).rglob("*.nbc"))
    (lacking,) = [finding for finding in findings.values() if finding["status"] != "ok"]
    assert (lacking["check"], lacking["status"]) == ("kernel cache", "warning")
    assert str(private_cache(homeless)) in lacking["detail"]


@pytest.mark.parametrize(("mode", "hits"), [(0o700, "1"), (0o777, "0")])
def test_kernels_are_cached_only_in_a_private_temporary_folder(homeless, tmp_path, mode, hits):
    private_cache(homeless).mkdir()
    private_cache(homeless).chmod(mode)
    (tmp_path / "kernel.py").write_text(KERNEL)
    command = [sys.executable, tmp_path / "kernel.py"]
    said = [subprocess.check_output(command, env=homeless, text=True).split() for _ in range(2)]
    assert said == [["42", "0"], ["42", hits]]


def test_a_user_id_without_an_account_can_ask_the_doctor(homeless, tmp_path):
    findings = doctor(homeless, (sys.executable, "-c", WITHOUT_AN_ACCOUNT), cwd=tmp_path)
    assert findings["kernel cache"]["status"] == "warning"
    assert not (tmp_path / "~").exists()
