"""The state machine of jobs, and how a change propagates to parents and children.

Every change here needs the jobs lock.
"""

import json
import logging
from collections.abc import Collection

from sqlalchemy import TextClause, delete, insert, or_, text
from sqlalchemy.orm import Session

from swipt_jobs.catalog import ConflictError, NotFoundError
from swipt_jobs.job import UNFINISHED, Status
from swipt_jobs.kinds.registry import KINDS
from swipt_store.dependencies import children, parent_statuses, parents
from swipt_store.reading import find_row
from swipt_store.tables import (
    IS_UNFINISHED_STATUS,
    NOW,
    UNTRACKED,
    ArtifactRow,
    IdempotencyRow,
    JobRow,
    Json,
    UnitRow,
)

logger = logging.getLogger(__name__)
UNSUCCESSFUL = ("failed", "cancelled")
READY, WAITING = "waiting for a worker", "waiting for its parents"
_MAX_ERROR_CHARACTERS = 4000
# One statement, because each round trip prolongs the lock. Cached task results are kept.
# All its CTEs read one snapshot, in which the job is still unfinished.
_SUCCEED = text(f"""
    WITH ended AS (
        UPDATE jobs SET status = 'succeeded', stage = 'succeeded', fraction = 1,
            cpu_s = cpu_s + :cpu_s, finished_at = clock_timestamp(),
            result = CAST(:result AS json), warnings = CAST(:warnings AS json),
            versions = CAST(:versions AS json)
        WHERE id = (
            SELECT job_id FROM units WHERE id = :unit AND attempt = :attempt AND state = 'leased')
        RETURNING id
    ), removed AS (
        DELETE FROM units USING ended
        WHERE job_id = ended.id AND (state <> 'done' OR cache_key IS NULL)
    ), unblocked AS (
        UPDATE jobs AS child SET stage = :ready FROM job_parents AS link, ended
        WHERE link.parent_id = ended.id AND link.job_id = child.id
            AND child.status {IS_UNFINISHED_STATUS}
            AND NOT EXISTS (
                SELECT FROM job_parents AS other JOIN jobs AS parent ON parent.id = other.parent_id
                WHERE other.job_id = child.id AND parent.id <> ended.id
                    AND parent.status {IS_UNFINISHED_STATUS})
        RETURNING child.id
    ), started AS (
        INSERT INTO units (job_id, state, attempt, failures) SELECT id, 'ready', 0, 0 FROM unblocked
    )
    SELECT id, (
        SELECT count(*) FROM jobs
        WHERE coalesce(sponsor_id, id) = ended.id AND finished_at IS NULL AND id <> ended.id
    ) AS sponsored
    FROM ended
""")
_SPONSORED = "FROM jobs WHERE coalesce(sponsor_id, id) = :job AND finished_at IS NULL"
_COUNT_SPONSORED = text(f"SELECT count(*) {_SPONSORED}")
_PASS_ON = text(f"""
    WITH RECURSIVE waiting (sponsored_id, id) AS (
        SELECT id, id {_SPONSORED}
        UNION SELECT sponsored_id, job_id FROM waiting JOIN job_parents ON parent_id = waiting.id
    ), heirs AS (
        SELECT DISTINCT ON (sponsored_id) sponsored_id, heir.id
        FROM waiting LEFT JOIN jobs AS heir
            ON heir.id = waiting.id AND heir.finished_at IS NULL AND heir.sponsor_id IS NULL
                AND NOT heir.implicit
        ORDER BY sponsored_id, heir.seq
    )
    UPDATE jobs SET sponsor_id = heirs.id FROM heirs WHERE jobs.id = sponsored_id
""")
_IS_STRANDED = """finished_at IS NULL AND sponsor_id IS NOT NULL AND (
    SELECT finished_at IS NOT NULL OR sponsor_id IS NOT NULL FROM jobs AS sponsor
    WHERE sponsor.id = jobs.sponsor_id)
"""
_COUNT_STRANDED = text(f"SELECT count(*) FROM jobs WHERE {_IS_STRANDED}")
_FREE_STRANDED = text(f"UPDATE jobs SET sponsor_id = NULL WHERE {_IS_STRANDED} RETURNING id")


def existing_job(session: Session, job_id: str) -> JobRow:
    job = find_row(session, JobRow, job_id)
    if job is None:
        raise NotFoundError(f"There is no job with the id {job_id[:80]!r}.")
    return job


def start_if_ready(session: Session, *jobs: JobRow) -> None:
    """Queues waiting jobs once their parents allow it, or fails them if they never will."""
    if not jobs:
        return
    statuses = parent_statuses(session, [job.id for job in jobs])
    blocked, ready = [], []
    for job in jobs:
        stage = waiting_stage(job.kind, statuses[job.id].values())
        if stage is None:
            blocked.append(job)
        else:
            job.stage = stage
            ready += [{"job_id": job.id}] if stage == READY else []
    if ready:
        session.execute(insert(UnitRow), ready)
    for job in blocked:
        # The failure of one may already have ended the next.
        if job.status in UNFINISHED:
            parent = next(p for p in parents(session, job.id) if p.status in UNSUCCESSFUL)
            cause = f"failed: {parent.error['message']}" if parent.error else "was cancelled."
            fail(session, job, "parent_failed", f"Its {parent.kind} {parent.id} {cause}")


def waiting_stage(kind: str, parent_statuses: Collection[str]) -> str | None:
    """None if the job can never run."""
    # A study waits for all its regions, so that one failure does not hide the others.
    if not KINDS[kind].gather and any(status in UNSUCCESSFUL for status in parent_statuses):
        return None
    return WAITING if any(status in UNFINISHED for status in parent_statuses) else READY


def succeed(unit_id: int, attempt: int, columns: Json, cpu_s: float = 0.0) -> TextClause:
    """Only builds the statement, so needs no lock. A stale attempt's statement returns no row."""
    encoded = {name: json.dumps(value) for name, value in columns.items()}
    return _SUCCEED.bindparams(unit=unit_id, attempt=attempt, ready=READY, cpu_s=cpu_s, **encoded)


def pass_on_sponsored(session: Session, ended_id: str) -> None:
    """Gives each job that outlives its sponsor to the oldest request that waits for it, if any."""
    if session.scalar(_COUNT_SPONSORED, {"job": ended_id}):
        session.execute(_PASS_ON, {"job": ended_id})


def count_stranded(session: Session) -> int:
    """Jobs that no worker can reach through their sponsor. It only reads, so needs no lock."""
    return int(session.scalar(_COUNT_STRANDED))


def free_stranded(session: Session) -> None:
    """An earlier release that still runs after a migration ends sponsors and leaves their jobs."""
    for job_id in session.scalars(_FREE_STRANDED):
        logger.warning("job freed from a sponsor that has no turn", extra={"job_id": job_id})


def fail(session: Session, job: JobRow, code: str, message: str) -> None:
    job.error = {"code": code, "message": message[:_MAX_ERROR_CHARACTERS]}
    _end(session, job, "failed")


def cancel(session: Session, job: JobRow) -> None:
    """Also cancels parents that were started for this job and that nothing else waits for."""
    if job.status not in UNFINISHED:
        return
    _end(session, job, "cancelled")
    for parent in parents(session, job.id):
        needed = any(child.status in UNFINISHED for child in children(session, parent.id))
        if parent.implicit and not needed:
            cancel(session, parent)


def remove(session: Session, job: JobRow) -> None:
    dependants = children(session, job.id)
    if dependants:
        names = ", ".join(f"{child.kind} {child.id}" for child in dependants[:5])
        raise ConflictError(
            f"Other jobs ({len(dependants)}) depend on this one. Delete them first: {names}."
        )
    cancel(session, job)
    session.execute(delete(IdempotencyRow).where(IdempotencyRow.resource_id == job.id))
    session.delete(job)


def _end(session: Session, job: JobRow, status: Status) -> None:
    job.status = job.stage = status
    job.finished_at = NOW
    # The lock order puts the job's row before its units: see `lock_jobs`.
    session.flush()
    # Removing a leased unit is what stops its worker. Cached task results are kept.
    uncached = or_(UnitRow.state != "done", UnitRow.cache_key.is_(None))
    session.execute(
        delete(UnitRow).where(UnitRow.job_id == job.id, uncached), execution_options=UNTRACKED
    )
    pass_on_sponsored(session, job.id)
    # A worker writes these just before its job succeeds.
    session.execute(delete(ArtifactRow).where(ArtifactRow.job_id == job.id))
    logger.info("job %s", status, extra={"job_id": job.id, "kind": job.kind, "error": job.error})
    start_if_ready(session, *(c for c in children(session, job.id) if c.status in UNFINISHED))
