"""Computes a unit: one task, the plan of the next round, or the job's result.

It returns the database write as a function, so that a failed write is retried without recomputing.
"""

from functools import lru_cache, partial
from typing import Any

from swipt_core.circuits.ngspice.runner import ngspice_version
from swipt_core.errors import SwiptError
from swipt_jobs.identity import METHOD_VERSION, reuse_key, software_versions
from swipt_jobs.kinds.contract import Computation, Outcome, Work
from swipt_jobs.kinds.registry import KINDS
from swipt_store import leases, lifecycle, outcomes, rounds
from swipt_store.database import Database
from swipt_store.leases import Lease
from swipt_store.reading import StoredCatalog, job_to_run

Write = partial[bool]
"""Takes the database and the lease. False if the lease was lost."""


class MethodChangedError(SwiptError):
    code = "method_changed"


def compute(database: Database, lease: Lease) -> Write:
    computation, work = _load(database, lease.job_id)
    staged = work.staged
    if staged is None:
        return _conclude(computation, work.conclude(None))
    if lease.task is not None:
        result = staged.run(staged.task_type.model_validate_json(lease.task))
        return partial(_store_task_result, result=result.model_dump_json())
    results: list[Any] = []
    with database.session() as session:
        for stored in rounds.parts(session, lease.job_id):
            staged.collect(results, staged.part_type.model_validate_json(stored))
    next_round = staged.next_round(results)
    if next_round is None:
        return _conclude(computation, work.conclude(staged.assemble(results)))
    simulator = ngspice_version() if computation.uses_ngspice else ""
    keys = [staged.cache_key(task) for task in next_round.tasks]
    new = rounds.NewRound(
        next_round.stage,
        next_round.fraction_after * work.staged_share,
        [task.model_dump_json() for task in next_round.tasks],
        [key and reuse_key(simulator, key) for key in keys],
    )
    return partial(_open_round, new=new)


def record_failure(database: Database, lease: Lease, code: str, message: str) -> bool:
    with database.changing_jobs() as session:
        if held := leases.lock_rows(session, lease):
            held[0].cpu_s += lease.cpu_s
            lifecycle.fail(session, held[0], code, message)
        return held is not None


def requeue(database: Database, lease: Lease, reason: str, max_tries: int) -> bool:
    return database.call(leases.retry, lease, reason, max_tries, locked=True)


def is_between_tasks(lease: Lease, write: Write) -> bool:
    """True of a unit that plans a round or assembles the result of one."""
    return lease.task is None and (write.func is _open_round or not lease.job_is_queued)


def _store_task_result(database: Database, lease: Lease, result: str) -> bool:
    return database.call(rounds.store_part, lease, result)


def _open_round(database: Database, lease: Lease, new: rounds.NewRound) -> bool:
    return database.call(rounds.open_round, lease, new)


@lru_cache(maxsize=4)
def _load(database: Database, job_id: str) -> tuple[Computation, Work]:
    with database.session() as session:
        job, method_version = job_to_run(session, job_id)
        if method_version != METHOD_VERSION:
            raise MethodChangedError(
                "This job was started by a release that computes differently: send it again."
            )
        computation = KINDS[job.kind].computed
        return computation, computation.work(job, StoredCatalog(session))


def _conclude(computation: Computation, outcome: Outcome) -> Write:
    versions = software_versions() | (
        {"ngspice": ngspice_version()} if computation.uses_ngspice else {}
    )
    return partial(outcomes.conclude, outcome=outcome, versions=versions)
