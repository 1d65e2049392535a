"""Two kinds of job for the benchmark `workers`: one that only sleeps, and a study of those."""

import os
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Literal, NoReturn

from swipt_core.schema import Record, Spec
from swipt_core.staged import Round, StagedWork
from swipt_jobs.catalog import Catalog, Planner
from swipt_jobs.job import JobBase
from swipt_jobs.kinds.contract import Computation, Kind, Outcome, Plan, Work

SLEEP_S = 1.0
_LOG_VARIABLE = "BENCHMARK_SLEEP_LOG"
_ENTRY_POINTS = f"[swiptlab.kinds]\nsleep = {__name__}:SLEEP\nbatch = {__name__}:BATCH\n"


def install(folder: Path, log: Path) -> dict[str, str]:
    """The environment of a process that has these kinds, and notes each sleep in `log`."""
    package = folder / "sleeping-1.dist-info"
    package.mkdir()
    (package / "METADATA").write_text("Name: sleeping\nVersion: 1\n")
    (package / "entry_points.txt").write_text(_ENTRY_POINTS)
    paths = [str(folder), str(Path(__file__).parents[1]), os.environ.get("PYTHONPATH")]
    return {"PYTHONPATH": os.pathsep.join(filter(None, paths)), _LOG_VARIABLE: str(log)}


class SleepRequest(Spec):
    number: int
    tasks: int
    """With none, the job is a single unit. Otherwise one more plans them, and one assembles."""


class BatchRequest(Spec):
    jobs: list[SleepRequest]


class Count(Record):
    value: int


class SleepJob(JobBase):
    kind: Literal["sleep"]
    request: SleepRequest
    result: Count | None


class BatchJob(JobBase):
    kind: Literal["batch"]
    request: BatchRequest
    result: Count | None


class Sleeps(StagedWork[Count, Count, Count]):
    task_type = part_type = Count

    def __init__(self, request: SleepRequest) -> None:
        self._request = request

    def next_round(self, parts: Sequence[Count]) -> Round[Count] | None:
        if parts:
            return None
        return Round("sleeping", [Count(value=n) for n in range(self._request.tasks)], 1.0)

    def run(self, task: Count) -> Count:
        # Noted first and outside the store, so that a run whose result is dropped also shows.
        with Path(os.environ[_LOG_VARIABLE]).open("a", encoding="ascii") as log:
            log.write(f"{self._request.number} {task.value} {os.getpid()} {time.time()}\n")
        time.sleep(SLEEP_S)
        return Count(value=1)

    def assemble(self, parts: Sequence[Count]) -> Count:
        return Count(value=sum(part.value for part in parts))


def _sleep(job: SleepJob, _: Catalog) -> Work:
    sleeps = Sleeps(job.request)
    if job.request.tasks:
        return Work(Outcome, sleeps)
    return Work(lambda _: Outcome(sleeps.run(Count(value=0))))


def _plan_batch(request: BatchRequest, planner: Planner) -> Plan:
    return Plan([planner.require("sleep", job) for job in request.jobs])


def _end_batch(job: BatchJob, _: Catalog) -> Work:
    return Work(lambda _: Outcome(Count(value=len(job.request.jobs))))


def _not_shown(*_: Any) -> NoReturn:
    raise NotImplementedError("These jobs have no summary and no plot.")


SLEEP = Kind(
    "sleep",
    "sleeps",
    SleepJob,
    _not_shown,
    _not_shown,
    Computation(SleepRequest, lambda request, planner: Plan(), _sleep),
)
BATCH = Kind(
    "batch",
    "batches",
    BatchJob,
    _not_shown,
    _not_shown,
    Computation(BatchRequest, _plan_batch, _end_batch),
    gather=lambda stored, statuses: stored,
)
