"""A real `swipt up` as a subprocess, for benchmarks and tests."""

import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, TypeVar

import httpx
import psutil

from swipt_cli.stack.folders import running_stack

SWIPT = (sys.executable, "-m", "swipt_cli")
Found = TypeVar("Found")


def eventually(look: Callable[[], Found | None], timeout_s: float = 120) -> Found:
    """The first true value that `look` returns."""
    deadline = time.monotonic() + timeout_s
    while not (found := look()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"still not so after {timeout_s:g} s")
        time.sleep(0.05)
    return found


def is_gone(process: psutil.Process) -> bool:
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def without_timings(result: Any) -> Any:
    if isinstance(result, dict):
        return {key: without_timings(value) for key, value in result.items() if key != "solve_s"}
    return [without_timings(item) for item in result] if isinstance(result, list) else result


def clean_environment(**settings: object) -> dict[str, str]:
    """Without the caller's own servers. `lease_s=3` becomes SWIPT_LEASE_S=3."""
    kept = {k: v for k, v in os.environ.items() if not k.startswith("SWIPT_") or "NGSPICE" in k}
    return kept | {f"SWIPT_{name.upper()}": str(value) for name, value in settings.items()}


class LiveStack:
    def __init__(self, data_dir: Path, workers: int = 2, **settings: object) -> None:
        self.data_dir, self.environment = data_dir, clean_environment(**settings)
        self.command = [*SWIPT, "up", "--port", "0", "--workers", str(workers)]

    def start(self) -> None:
        self.supervisor = subprocess.Popen(
            [*self.command, "--data-dir", str(self.data_dir)],
            env=self.environment,
            stdout=subprocess.DEVNULL,
        )

        def url() -> str | None:
            if self.supervisor.poll() is not None:
                raise RuntimeError("swipt up ended while starting")
            facts = self.facts if (self.data_dir / "running.json").exists() else {}
            with suppress(KeyError, psutil.NoSuchProcess):
                # A killed stack leaves its file behind.
                if psutil.Process(facts["pids"]["api"]).ppid() == self.supervisor.pid:
                    return facts["url"]
            return None

        self.url = eventually(url, 180)
        self.http = httpx.Client(base_url=self.url, timeout=120, trust_env=False)

    def stop(self) -> None:
        self.supervisor.send_signal(signal.SIGCONT)
        self.supervisor.send_signal(signal.SIGINT)
        self.supervisor.wait(60)

    @property
    def facts(self) -> dict[str, Any]:
        return running_stack(self.data_dir) or {}

    def part(self, name: str) -> psutil.Process:
        """The live process of `database`, `broker`, `worker` or `api`."""

        def alive() -> psutil.Process | None:
            with suppress(psutil.NoSuchProcess):
                process = psutil.Process(self.facts["pids"][name])
                return None if is_gone(process) else process
            return None

        return eventually(alive)

    def processes(self) -> list[psutil.Process]:
        return psutil.Process(self.supervisor.pid).children(recursive=True)

    def log(self, name: str) -> list[dict[str, Any]]:
        lines = (self.data_dir / "logs" / f"{name}.log").read_text().splitlines()
        return [json.loads(line) for line in lines if line.startswith("{") and line.endswith("}")]

    def submit(self, collection: str, **request: Any) -> str:
        response = self.http.post(f"/v1/{collection}", json=request)
        if not response.is_success:
            raise RuntimeError(response.text)
        return response.json()["id"]

    def job(self, job_id: str, wait_s: float = 0) -> dict[str, Any]:
        """The job, or nothing while the API or the database is down."""
        with suppress(httpx.TransportError):
            response = self.http.get(f"/v1/jobs/{job_id}", params={"wait_s": wait_s})
            return response.json() if response.status_code != 503 else {}
        return {}

    def finished(self, job_id: str, timeout_s: float = 400) -> dict[str, Any]:
        def ended() -> dict[str, Any] | None:
            job = self.job(job_id, wait_s=10)
            return job if job.get("finished_at") else None

        return eventually(ended, timeout_s)

    def result(self, job_id: str, timeout_s: float = 400) -> dict[str, Any]:
        job = self.finished(job_id, timeout_s)
        if job["status"] != "succeeded":
            raise RuntimeError(f"{job_id} {job['status']}: {job['error']}")
        return job["result"]


@contextmanager
def live_stack(workers: int = 2, **settings: object) -> Iterator[LiveStack]:
    with tempfile.TemporaryDirectory(prefix="swipt test ") as folder:
        stack = LiveStack(Path(folder) / "data", workers, **settings)
        try:
            stack.start()
            yield stack
        finally:
            stack.stop()
