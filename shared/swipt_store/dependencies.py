"""Queries on the dependency graph of jobs. A job's parents are the jobs whose results it needs."""

from collections import defaultdict
from collections.abc import Collection, Sequence

from sqlalchemy import CTE, select
from sqlalchemy.orm import Session, defer

from swipt_store.tables import JobRow, ParentRow

# These queries mostly run under the jobs lock, where loading a study's 100 results would be slow.
_JOBS_WITHOUT_JSON = select(JobRow).options(defer(JobRow.request), defer(JobRow.result))


def parents(session: Session, job_id: str) -> Sequence[JobRow]:
    query = _JOBS_WITHOUT_JSON.join(ParentRow, ParentRow.parent_id == JobRow.id)
    return session.scalars(query.where(ParentRow.job_id == job_id).order_by(JobRow.seq)).all()


def children(session: Session, job_id: str) -> Sequence[JobRow]:
    query = _JOBS_WITHOUT_JSON.join(ParentRow, ParentRow.job_id == JobRow.id)
    return session.scalars(query.where(ParentRow.parent_id == job_id).order_by(JobRow.seq)).all()


def parent_statuses(session: Session, job_ids: Collection[str]) -> dict[str, dict[str, str]]:
    """For each job, its parents' ids in order, with their statuses."""
    found: dict[str, dict[str, str]] = defaultdict(dict)
    query = (
        select(ParentRow.job_id, JobRow.id, JobRow.status)
        .join(JobRow, ParentRow.parent_id == JobRow.id)
        .where(ParentRow.job_id.in_(job_ids))
        .order_by(ParentRow.position)
    )
    for job_id, parent_id, status in session.execute(query):
        found[job_id][parent_id] = status
    return found


def ancestry(job_ids: Collection[str]) -> CTE:
    """The transitive closure: a row of `job_id` and `parent_id` for each ancestor of each job."""
    pairs = (
        select(ParentRow.job_id, ParentRow.parent_id)
        .where(ParentRow.job_id.in_(job_ids))
        .cte(recursive=True)
    )
    return pairs.union(
        select(pairs.c.job_id, ParentRow.parent_id).join(
            ParentRow, ParentRow.job_id == pairs.c.parent_id
        )
    )
