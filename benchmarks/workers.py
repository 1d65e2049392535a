"""How busy 64 worker processes are kept, on units that only sleep, behind a long queue.

A unit counts as busy for exactly the second that it asks to sleep. Everything else is idle time,
also the wait for a core after waking. The workers are paused while the queue is filled.
"""

import statistics
import subprocess
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path
from typing import Any

import psutil

from benchmarks.report import Row
from benchmarks.sleeping import SLEEP_S, install
from benchmarks.stack import SWIPT, LiveStack, eventually

_PROCESSES = 64
_MIN_BUSY = 0.9
# The steady window opens after this many sleeps of each process, on average.
_WARM_UP_SLEEPS = 3
_FEW = 100


@dataclass(frozen=True)
class Shape:
    name: str
    tasks: int = 0
    """In each job. With none, the job is a single unit."""
    jobs_per_request: int = 1
    commands: int = 1
    """How many `swipt worker` commands share the processes."""
    waiting: int = 5000
    """Sleeps that have not begun when the steady window closes."""
    window_sleeps: int = 1400
    """Sleeps that begin before then."""

    @property
    def sleeps_per_job(self) -> int:
        return max(self.tasks, 1)

    @property
    def jobs(self) -> int:
        return (self.waiting + self.window_sleeps) // self.sleeps_per_job


SHAPES = (
    Shape("jobs of one unit"),
    Shape("jobs of three units in studies, 4 commands", tasks=1, jobs_per_request=100, commands=4),
    Shape("jobs of 200 tasks", tasks=200, waiting=1000),
)


def run(quick: bool) -> list[Row]:
    shapes = [replace(s, waiting=400, window_sleeps=600) if quick else s for s in SHAPES]
    return [row for shape in shapes for row in measure(shape)]


def measure(shape: Shape) -> list[Row]:
    with tempfile.TemporaryDirectory() as folder, ExitStack() as cleanup:
        log = Path(folder) / "sleeps"
        log.touch()
        stack = LiveStack(Path(folder) / "data", workers=0, max_queued_jobs=2 * shape.jobs)
        stack.environment |= install(Path(folder), log)
        cleanup.callback(stack.stop)
        stack.start()
        workers = [
            cleanup.enter_context(_worker(stack, _PROCESSES // shape.commands))
            for _ in range(shape.commands)
        ]
        eventually(lambda: f"processes {_PROCESSES}.0" in stack.http.get("/metrics").text, 300)
        with _paused(workers):
            api_rows = _fill(stack, shape)
            servers = [psutil.Process(stack.supervisor.pid), *workers]
            cpu_before_s, started_s = _cpu_s(servers), time.time()
        _wait_for_drain(stack)
        cpu_s, memory_mb = _cpu_s(servers) - cpu_before_s, _memory_mb(workers)
        jobs = list(_all_jobs(stack))
        sleeps = [line.split() for line in log.read_text().splitlines()]
    starts_s = sorted(float(start_s) for *_, start_s in sleeps)
    ended_s = max(datetime.fromisoformat(job["finished_at"]).timestamp() for job in jobs)
    window_s = starts_s[_WARM_UP_SLEEPS * _PROCESSES], starts_s[-shape.waiting - 1]
    if starts_s[0] < started_s:
        raise RuntimeError("A worker ran while the queue was being filled.")
    faults = _faults(shape, jobs, sleeps)
    verdict = faults or "each ran once and succeeded"
    cost = f"{cpu_s / len(sleeps) * 1e3:.1f} ms of CPU a sleep; {memory_mb:.0f} MB a process"
    work = f"{shape.jobs:,} {shape.name}"
    steady = f"{work}, while at least {shape.waiting:,} sleeps wait"
    return [
        _busy_row(steady, starts_s, window_s, not faults, verdict),
        _busy_row(f"{work}, the whole drain", starts_s, (started_s, ended_s), not faults, cost),
        *api_rows,
    ]


@contextmanager
def _worker(stack: LiveStack, processes: int) -> Iterator[psutil.Process]:
    options = ["--concurrency", str(processes), "--no-warm-up", "--data-dir", str(stack.data_dir)]
    with (
        (stack.data_dir / "logs" / "worker.log").open("a") as log,
        subprocess.Popen([*SWIPT, "worker", *options], env=stack.environment, stderr=log) as worker,
    ):
        try:
            yield psutil.Process(worker.pid)
        finally:
            worker.terminate()
            # Without its database, a worker would wait ten minutes to store what it holds.
            with suppress(subprocess.TimeoutExpired):
                worker.wait(60)
            worker.kill()


@contextmanager
def _paused(processes: list[psutil.Process]) -> Iterator[None]:
    with ExitStack() as cleanup:
        for process in processes:
            process.suspend()
            cleanup.callback(process.resume)
        yield


def _fill(stack: LiveStack, shape: Shape) -> list[Row]:
    """Submits the jobs. Where each is a request, compares the API behind few and behind all."""
    jobs = [{"number": number, "tasks": shape.tasks} for number in range(shape.jobs)]
    if (size := shape.jobs_per_request) > 1:
        for first in range(0, len(jobs), size):
            stack.submit("batches", jobs=jobs[first : first + size])
        return []
    if len(jobs) < 2 * _FEW:
        for job in jobs:
            stack.submit("sleeps", **job)
        return []
    few_s, many_s = _api_times_s(stack, jobs[:_FEW]), _api_times_s(stack, jobs[_FEW:])
    return [
        Row(
            f"{action}, {len(jobs):,} queued",
            f"{many_s[action] * 1e3:.1f} ms",
            f"{few_s[action] * 1e3:.1f} ms with {_FEW}",
            f"{many_s[action] / few_s[action]:.2f} ×",
            "≤ 2 ×",
            many_s[action] <= 2 * few_s[action],
        )
        for action in few_s
    ]


def _api_times_s(stack: LiveStack, jobs: list[dict[str, int]]) -> dict[str, float]:
    """Submits `jobs`, and gives median wall times with them in the queue."""
    submitted = [stack.http.post("/v1/sleeps", json=job).raise_for_status() for job in jobs]
    routes = {
        "read a job": submitted[-1].headers["Location"],
        "read a page of 50": "/v1/jobs?status=queued",
    }
    answers = {"submit a job": submitted[-_FEW:]} | {
        action: [stack.http.get(route).raise_for_status() for _ in range(_FEW)]
        for action, route in routes.items()
    }
    return {
        action: statistics.median(answer.elapsed.total_seconds() for answer in each)
        for action, each in answers.items()
    }


def _wait_for_drain(stack: LiveStack) -> None:
    def is_drained() -> bool:
        time.sleep(1)
        pages = (stack.http.get(f"/v1/jobs?status={s}&limit=1") for s in ("queued", "running"))
        return not any(page.raise_for_status().json()["items"] for page in pages)

    eventually(is_drained, 1800)


def _all_jobs(stack: LiveStack) -> Iterator[dict[str, Any]]:
    query = {"limit": 1000}
    while True:
        page = stack.http.get("/v1/jobs", params=query).raise_for_status().json()
        yield from page["items"]
        if page["next_cursor"] is None:
            return
        query["cursor"] = page["next_cursor"]


def _faults(shape: Shape, jobs: list[dict[str, Any]], sleeps: list[list[str]]) -> str:
    runs = Counter((int(number), int(task)) for number, task, *_ in sleeps)
    wanted = [(n, task) for n in range(shape.jobs) for task in range(shape.sleeps_per_job)]
    results = [job["result"] for job in jobs if job["kind"] == "sleep"]
    counts = {
        "sleeps did not run exactly once": sum(runs[sleep] != 1 for sleep in wanted),
        "jobs did not succeed": sum(job["status"] != "succeeded" for job in jobs),
        "results are wrong": shape.jobs - results.count({"value": shape.sleeps_per_job}),
        "units were tried again": sum(job["provenance"]["retries"] for job in jobs),
        "processes too many or few": abs(len({pid for _, _, pid, _ in sleeps}) - _PROCESSES),
    }
    return ", ".join(f"{count} {fault}" for fault, count in counts.items() if count)


def _busy_row(
    work: str, starts_s: list[float], window_s: tuple[float, float], is_sound: bool, note: str
) -> Row:
    first_s, last_s = window_s
    asleep_s = sum(max(min(s + SLEEP_S, last_s) - max(s, first_s), 0.0) for s in starts_s)
    share = asleep_s / (_PROCESSES * (last_s - first_s))
    times = f"{asleep_s:,.0f} s asleep", f"{_PROCESSES} × {last_s - first_s:.1f} s"
    is_met = is_sound and share >= _MIN_BUSY
    return Row(work, *times, f"{share:.1%}", f"≥ {_MIN_BUSY:.0%}", is_met, note)


def _cpu_s(parents: list[psutil.Process]) -> float:
    """Of these processes and all their descendants, also those that have ended."""
    total_s = 0.0
    for process in (p for parent in parents for p in (parent, *parent.children(recursive=True))):
        with suppress(psutil.NoSuchProcess):
            total_s += sum(process.cpu_times()[:4])
    return total_s


def _memory_mb(workers: list[psutil.Process]) -> float:
    """The mean that a worker process does not share with any other."""
    pool = [process for worker in workers for process in worker.children()]
    return statistics.mean(process.memory_full_info().uss for process in pool) / 1e6
