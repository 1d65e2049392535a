"""The runner, on real ngspice processes."""

import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil
import pytest

from swipt_core.circuits.ngspice import runner as ngspice
from swipt_core.errors import SimulationError, SimulationInterruptedError

DIVIDER = "* test\nV1 a 0 2\nR1 a b 1k\nR2 b 0 1k\n.tran 1n 10n\n.end\n"
# Nothing is recorded before the last nanosecond, so it runs for long in little space.
ENDLESS = "* test\nV1 a 0 SIN(0 1 1e9)\nR1 a b 1k\nC1 b 0 1p\n.tran 1p 1 0.999999999 1p\n.end\n"
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's process controls")


def eventually(condition):
    deadline = time.monotonic() + 60
    while not (outcome := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return outcome


def busy_simulator(parent_pid):
    def find():
        children = psutil.Process(parent_pid).children()
        found = [child for child in children if child.cpu_times().user > 0.05]
        return next((child for child in found if child.name() == "ngspice"), None)

    return eventually(find)


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_vectors_and_version_are_read():
    assert ngspice.run_transient(DIVIDER, 1e-8)["v(b)"] == pytest.approx(1.0)
    assert ngspice.ngspice_version()[0].isdigit()


def test_an_interrupted_query_of_the_version_is_not_cached(monkeypatch, tmp_path):
    wrapper, tried = tmp_path / "wrapper", tmp_path / "tried"
    wrapper.write_text(f'#!/bin/sh\nmkdir "{tried}" && kill -TERM $$\necho "** ngspice-46 :"\n')
    wrapper.chmod(0o755)
    monkeypatch.setenv("SWIPT_NGSPICE", str(wrapper))
    with pytest.raises(SimulationInterruptedError):
        ngspice.ngspice_version()
    assert ngspice.ngspice_version() == "46"


def test_a_failure_carries_the_reason():
    with pytest.raises(SimulationError, match="singular matrix"):
        ngspice.run_transient(DIVIDER.replace("R1 a b 1k", "V2 a 0 3"), 1e-8)


def test_a_run_that_stops_early_is_a_failure():
    with pytest.raises(SimulationError, match="could not simulate"):
        ngspice.run_transient(DIVIDER, 2e-8)


def test_a_missing_program_says_how_to_get_it(monkeypatch, tmp_path):
    monkeypatch.setenv("SWIPT_NGSPICE", str(tmp_path / "absent"))
    with pytest.raises(SimulationError, match="apt-get install ngspice"):
        ngspice.run_transient(DIVIDER, 1e-8)


def test_a_users_start_up_file_is_not_read(monkeypatch, tmp_path):
    (tmp_path / ".spiceinit").write_text(f"echo read > {tmp_path / 'witness'}\n")
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.chdir(tmp_path)
    ngspice.run_transient(DIVIDER, 1e-8)
    assert not (tmp_path / "witness").exists()


@linux_only
def test_the_loader_and_a_wrapper_keep_their_search_paths(monkeypatch, tmp_path):
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin" / "real-spice").symlink_to(ngspice.find_ngspice())
    wrapper = tmp_path / "wrapper"
    wrapper.write_text('#!/bin/sh\ntest -e "$LD_LIBRARY_PATH/real-spice" && exec real-spice "$@"\n')
    wrapper.chmod(0o755)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("SWIPT_NGSPICE", str(wrapper))
    monkeypatch.setenv("LD_LIBRARY_PATH", "bin")
    monkeypatch.setenv("PATH", "bin", prepend=os.pathsep)
    assert ngspice.run_transient(DIVIDER, 1e-8)["v(b)"] == pytest.approx(1.0)


def test_an_endless_run_meets_its_time_limit():
    with pytest.raises(SimulationError, match="limit of 1 s"):
        ngspice.run_transient(ENDLESS, 1.0, cpu_limit_s=1)


@linux_only
def test_a_run_is_confined_and_an_outside_kill_is_an_interruption(monkeypatch):
    monkeypatch.setenv("SWIPT_PRIVATE", "not for ngspice")
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(ngspice.run_transient, ENDLESS, 1.0)
        simulator = busy_simulator(os.getpid())
        environment, folder = simulator.environ(), Path(simulator.cwd())
        memory_bytes, _ = simulator.rlimit(psutil.RLIMIT_AS)
        simulator.kill()
        with pytest.raises(SimulationInterruptedError):
            running.result()
    assert "SWIPT_PRIVATE" not in environment
    assert memory_bytes == ngspice.MEMORY_LIMIT_BYTES
    assert folder != Path.cwd() and not folder.exists()


@linux_only
@pytest.mark.parametrize("setup", ["pass", "n._launcher = tuple"], ids=["setpriv", "prctl"])
def test_ngspice_dies_with_its_parent(setup, tmp_path):
    script = (
        f"from swipt_core.circuits.ngspice import runner as n; {setup}; "
        f"n.run_transient({ENDLESS!r}, 1)"
    )
    environment = os.environ | {"TMPDIR": str(tmp_path)}
    with subprocess.Popen([sys.executable, "-c", script], env=environment) as parent:
        simulator = busy_simulator(parent.pid)
        parent.send_signal(signal.SIGKILL)
    assert eventually(lambda: has_ended(simulator))
