"""Stores a finished job's result and artifacts. Large or slow writes precede the jobs lock."""

import logging
from collections.abc import Sequence
from typing import Any

from sqlalchemy import Row, delete, insert, text
from sqlalchemy.orm import Session

from swipt_core.schema import Notice
from swipt_jobs.kinds.contract import Outcome
from swipt_jobs.kinds.registry import KINDS
from swipt_store import leases, lifecycle
from swipt_store.artifacts import CHUNK_BYTES
from swipt_store.database import Database
from swipt_store.leases import Lease
from swipt_store.reading import StoredCatalog
from swipt_store.tables import ArtifactRow, JobRow, Json

logger = logging.getLogger(__name__)
_JOB_AND_PARENTS = text("""
    SELECT kind, warnings, versions FROM jobs
    WHERE id = ANY (
        CAST(:job AS text) || ARRAY(SELECT parent_id FROM job_parents WHERE job_id = :job))
    ORDER BY id <> :job, seq
""")


def conclude(database: Database, lease: Lease, outcome: Outcome, versions: dict[str, str]) -> bool:
    """False if the lease was lost. No route serves the artifacts until the job has succeeded."""
    with database.session() as session:
        rows = session.execute(_JOB_AND_PARENTS, {"job": lease.job_id}).all()
    if not rows:
        return False
    kind = rows[0].kind
    success = success_columns(kind, outcome, versions, rows[1:])
    # An earlier attempt may have written artifacts before it died.
    if outcome.artifacts or lease.attempt > 1:
        with database.transaction() as session:
            if leases.lock_rows(session, lease) is None:
                return False
            session.execute(delete(ArtifactRow).where(ArtifactRow.job_id == lease.job_id))
            add_artifacts(session, lease.job_id, outcome)
    finish = lifecycle.succeed(lease.unit_id, lease.attempt, success, lease.cpu_s)
    with database.changing_jobs() as session:
        if (ended := session.execute(finish).first()) is None:
            return False
        add_circuit(session, outcome)
        # A study, or a job that needs one, can succeed while an ancestor is unfinished.
        if ended.sponsored:
            lifecycle.pass_on_sponsored(session, lease.job_id)
    logger.info("job succeeded", extra={"job_id": lease.job_id, "kind": kind})
    return True


def success_columns(
    kind: str, outcome: Outcome, versions: dict[str, str], parents: Sequence[JobRow | Row[Any]] = ()
) -> Json:
    inherited = [] if KINDS[kind].gather else parents
    warnings = [Notice(**w) for parent in inherited for w in parent.warnings] + [*outcome.warnings]
    return {
        "result": outcome.result.model_dump(mode="json"),
        "warnings": [warning.model_dump() for warning in dict.fromkeys(warnings)],
        "versions": {k: v for parent in parents for k, v in parent.versions.items()} | versions,
    }


def add_artifacts(session: Session, job_id: str, outcome: Outcome) -> None:
    files = outcome.artifacts.items()
    if rows := [{"job_id": job_id, "name": name, "content": content} for name, content in files]:
        session.execute(insert(ArtifactRow), rows)
    if sum(len(content) for _, content in files) > CHUNK_BYTES:
        # Its buffer has grown to that size, so it is closed and does not go back to the pool.
        session.connection().detach()


def add_circuit(session: Session, outcome: Outcome) -> None:
    if outcome.new_circuit is not None:
        StoredCatalog(session).add(outcome.new_circuit)
