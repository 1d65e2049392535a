"""Leases on units of work, granted by virtual-clock fair queueing over requests.

A lease's attempt number is its fencing token: a write with an outdated one is dropped. The writes
that every unit needs are single statements in autocommit mode, so they do not take the jobs lock.
They are written as SQL, since building one with the ORM costs more than running it.
"""

import logging
from dataclasses import dataclass
from datetime import timedelta

from sqlalchemy import ColumnElement, and_, exists, func, select, text, update
from sqlalchemy.orm import Session

from swipt_jobs.job import UNFINISHED
from swipt_store import lifecycle
from swipt_store.tables import IS_UNFINISHED_STATUS, NOW, UNTRACKED, JobRow, UnitRow

logger = logging.getLogger(__name__)
# How far a request's virtual clock may run ahead of real time, which bounds its wait.
_MAX_CLOCK_LEAD = timedelta(seconds=60)

IS_CURRENT = "units.id = :unit AND attempt = :attempt AND state = 'leased'"
# BETWEEN stands for equality in these statements. Postgres estimates it without the table's
# statistics, which are out of date whenever a queue has just filled, and so keeps to the index.
_IS_TASK_OR_ALONE = """(units.task IS NOT NULL OR 1 = (
    SELECT count(*) FROM units AS other
    WHERE other.state IN ('ready', 'leased')
        AND other.job_id BETWEEN units.job_id AND units.job_id))
"""
CAN_START = and_(UnitRow.state == "ready", text(_IS_TASK_OR_ALONE))
"""The unit that plans the next round waits for all the tasks of this one."""
_GRANT = """
    UPDATE units SET state = 'leased', worker = :worker, attempt = attempt + 1,
        lease_until = clock_timestamp() + :lease
    FROM chosen WHERE units.id = chosen.id
    RETURNING units.id, attempt, job_id, task, chosen.status = 'queued'
"""
# It walks the indexes in order and stops at the first free unit, however long the queue is.
# The null limit drops no row: it makes Postgres prefer a plan that gives its first rows soon.
_CLAIM = text(f"""
    WITH chosen AS MATERIALIZED (
        SELECT first.id, first.status FROM (
            SELECT id, turn_at, seq FROM jobs WHERE finished_at IS NULL AND sponsor_id IS NULL
            ORDER BY turn_at, seq LIMIT (SELECT CAST(NULL AS integer))
        ) AS sponsor, LATERAL (
            SELECT unit.id, job.status FROM (
                SELECT id, status, seq FROM jobs
                WHERE finished_at IS NULL AND coalesce(sponsor_id, id) = sponsor.id ORDER BY seq
            ) AS job, LATERAL (
                SELECT id FROM units
                WHERE state = 'ready' AND job_id BETWEEN job.id AND job.id AND {_IS_TASK_OR_ALONE}
                ORDER BY job_id, id LIMIT 1 FOR UPDATE SKIP LOCKED
            ) AS unit
            ORDER BY job.seq LIMIT 1
        ) AS first
        ORDER BY sponsor.turn_at, sponsor.seq LIMIT 1
    ) {_GRANT}
""")
_CLAIM_END_OF_ROUND = text(f"""
    WITH chosen AS MATERIALIZED (
        SELECT units.id, job.status FROM jobs AS job, LATERAL (
            SELECT id FROM units WHERE state = 'ready' AND job_id BETWEEN job.id AND job.id
            ORDER BY job_id, id LIMIT 1
        ) AS first JOIN units USING (id)
        WHERE job.id = :job AND state = 'ready' AND task IS NULL AND {_IS_TASK_OR_ALONE}
        FOR UPDATE OF units SKIP LOCKED
    ) {_GRANT}
""")
# For a write that a crash of Postgres may lose without harm: it does not wait for the disk.
# That holds for its whole transaction, so such a write belongs in an autocommit session.
_UNFLUSHED = "set_config('synchronous_commit', 'off', true)"
_RENEW = text(f"""
    UPDATE units SET lease_until = clock_timestamp() + :lease WHERE {IS_CURRENT}
    RETURNING id, {_UNFLUSHED}
""")
_ADVANCE_CLOCK = text(f"""
    UPDATE jobs SET turn_at = least(
        greatest(turn_at, clock_timestamp()) + :wall, clock_timestamp() + :max_lead)
    WHERE id = (SELECT coalesce(sponsor_id, id) FROM jobs WHERE id = :job)
    RETURNING {_UNFLUSHED}
""")
_START = "UPDATE jobs SET status = 'running', started_at = clock_timestamp()"
_IF_QUEUED = f"WHERE id = :job AND status <> 'running' AND status {IS_UNFINISHED_STATUS}"
_START_STUDY = text(f"{_START} {_IF_QUEUED}")
_START_JOB = text(f"""
    {_START}, stage = 'starting' {_IF_QUEUED}
    RETURNING ARRAY(
        SELECT id FROM (
            SELECT jobs.sponsor_id UNION SELECT job_id FROM job_parents WHERE parent_id = :job
        ) AS waiting (id)
        WHERE (SELECT kind = 'study' AND status = 'queued' FROM jobs WHERE jobs.id = waiting.id)
    )
""")


@dataclass(frozen=True)
class Lease:
    unit_id: int
    attempt: int
    job_id: str
    task: str | None
    job_is_queued: bool = False
    share_counted: float = 0.0
    """How much of the unit the job's progress already counts."""
    cpu_s: float = 0.0
    """What the unit has taken. The write that ends the lease adds it to the job's total."""

    @property
    def parameters(self) -> dict[str, object]:
        """For a statement that holds `IS_CURRENT`."""
        return {"job": self.job_id, "unit": self.unit_id, "attempt": self.attempt}


def claim(session: Session, worker: str, lease_s: float) -> Lease | None:
    """Leases a ready unit of the request with the earliest virtual time."""
    terms = {"worker": worker, "lease": timedelta(seconds=lease_s)}
    granted = session.execute(_CLAIM, terms).first()
    return Lease(*granted) if granted else None


def claim_end_of_round(session: Session, worker: str, lease_s: float, job_id: str) -> Lease | None:
    """Leases the unit that follows the job's round out of turn, if all its tasks are done."""
    terms = {"worker": worker, "lease": timedelta(seconds=lease_s), "job": job_id}
    granted = session.execute(_CLAIM_END_OF_ROUND, terms).first()
    return Lease(*granted) if granted else None


def mark_running(session: Session, job_id: str) -> None:
    """Also marks a study that waits for the job. Needs an autocommit session or the jobs lock."""
    for study_id in session.scalar(_START_JOB, {"job": job_id}) or ():
        session.execute(_START_STUDY, {"job": study_id})


def renew(session: Session, lease: Lease, lease_s: float) -> bool:
    """False once the job is cancelled or the unit has gone to another worker."""
    return (
        session.scalar(_RENEW, lease.parameters | {"lease": timedelta(seconds=lease_s)}) is not None
    )


def change_unit(session: Session, lease: Lease, **values: object) -> bool:
    """False if the lease was lost."""
    change = update(UnitRow).where(_is_current(lease)).values(**values).returning(UnitRow.id)
    return session.scalar(change, execution_options=UNTRACKED) is not None


def change_job(session: Session, lease: Lease, **values: object) -> None:
    """Does nothing if the lease was lost."""
    is_ours = (JobRow.status.in_(UNFINISHED), exists().where(_is_current(lease)))
    change = update(JobRow).where(JobRow.id == lease.job_id, *is_ours)
    session.execute(change.values(**values), execution_options=UNTRACKED)


def charge_time(session: Session, lease: Lease, cpu_s: float, wall_s: float) -> None:
    """Adds `cpu_s` to the job's total, and advances its request's virtual clock by `wall_s`."""
    change_job(session, lease, cpu_s=JobRow.cpu_s + cpu_s)
    advance_clock(session, lease, wall_s)


def advance_clock(session: Session, lease: Lease, wall_s: float) -> None:
    """The virtual clock first catches up with real time, so the request goes behind the others."""
    step = {"job": lease.job_id, "wall": timedelta(seconds=wall_s), "max_lead": _MAX_CLOCK_LEAD}
    session.execute(_ADVANCE_CLOCK, step)


def lock_rows(session: Session, lease: Lease) -> tuple[JobRow, UnitRow] | None:
    """Locks the job and then its unit, for this transaction. None if the lease was lost."""
    job = session.scalar(
        select(JobRow).where(JobRow.id == lease.job_id).with_for_update(key_share=True)
    )
    unit = session.scalar(select(UnitRow).where(_is_current(lease)).with_for_update())
    return (job, unit) if job and unit else None


def retry(session: Session, lease: Lease, reason: str, max_tries: int) -> bool:
    """Requeues the unit or fails its job. Needs the jobs lock. False if the lease was lost."""
    if (held := lock_rows(session, lease)) is None:
        return False
    job, unit = held
    unit.state, unit.failures = "ready", unit.failures + 1
    job.cpu_s += lease.cpu_s
    logger.warning("unit lost: %s", reason, extra={"job_id": job.id, "unit_id": unit.id})
    if unit.failures < max_tries:
        job.retries += 1
    else:
        message = f"A unit of work was tried {unit.failures} times. The last time {reason}."
        lifecycle.fail(session, job, "too_many_tries", message)
    return True


def overdue(session: Session, lease_s: float) -> list[Lease]:
    # No lease can be renewed while Postgres is down, so a restart gives each one more period.
    is_past_grace_period = func.pg_postmaster_start_time() < NOW - timedelta(seconds=lease_s)
    late = select(UnitRow.id, UnitRow.attempt, UnitRow.job_id).where(
        UnitRow.state == "leased", UnitRow.lease_until < NOW, is_past_grace_period
    )
    return [Lease(unit.id, unit.attempt, unit.job_id, None) for unit in session.execute(late)]


def expire(session: Session, lease_s: float, max_tries: int) -> None:
    """Retries the units whose leases have run out. Needs the jobs lock."""
    for lease in overdue(session, lease_s):
        retry(session, lease, "its worker died or froze, perhaps for lack of memory", max_tries)


def release_all(session: Session, worker: str) -> None:
    """Requeues a stopping worker's units without counting a failure. Needs the jobs lock."""
    held = update(UnitRow).where(UnitRow.state == "leased", UnitRow.worker == worker)
    session.execute(held.values(state="ready"))


def count_ready(session: Session, at_most: int) -> int:
    ready = select(UnitRow.id).where(CAN_START).limit(at_most).subquery()
    return session.execute(select(func.count()).select_from(ready)).scalar_one()


def _is_current(lease: Lease) -> ColumnElement[bool]:
    return and_(
        UnitRow.id == lease.unit_id, UnitRow.attempt == lease.attempt, UnitRow.state == "leased"
    )
