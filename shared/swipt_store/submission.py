"""Turns requests into jobs by optimistic concurrency control.

A request is planned without the jobs lock, then validated and stored under it. If the store changed
meanwhile, it is planned again. After three tries it is planned while holding the lock.
"""

import logging
from contextlib import suppress
from functools import partial

from sqlalchemy import func, or_, select, update
from sqlalchemy.dialects.postgresql import insert
from sqlalchemy.orm import Session

from swipt_core.errors import SwiptError
from swipt_core.schema import Spec
from swipt_jobs.identity import digest, software_versions
from swipt_jobs.job import UNFINISHED
from swipt_jobs.kinds.contract import Outcome
from swipt_jobs.kinds.registry import KINDS
from swipt_store import lifecycle, outcomes
from swipt_store.database import Database
from swipt_store.dependencies import ancestry
from swipt_store.idempotency import create_once, earlier_answer
from swipt_store.planning import Draft, new_columns, plan, reusable_id
from swipt_store.tables import IS_REUSABLE, NOW, UNTRACKED, JobRow, ParentRow, UnitRow

logger = logging.getLogger(__name__)
_OPTIMISTIC_TRIES = 3


class QueueFullError(SwiptError):
    code = "queue_full"


class StaleDraftError(Exception):
    """Since planning, a job that the draft makes has appeared, or one that it needs has gone."""


def accept(
    database: Database, kind: str, request: Spec, max_queued: int, key: str | None = None
) -> tuple[str, bool]:
    """The id of the job for this request, and whether it is new. `key` is for idempotency."""
    fingerprint = digest(kind, request)
    for _ in range(_OPTIMISTIC_TRIES):
        with database.session() as session:
            if answer := earlier_answer(session, key, fingerprint):
                return answer
            draft = plan(session, kind, request)
        with suppress(StaleDraftError), database.transaction() as session:
            store = partial(store_draft, session, draft, max_queued)
            return create_once(session, key, fingerprint, store)
    with database.transaction() as session:
        store = partial(submit, session, kind, request, max_queued)
        return create_once(session, key, fingerprint, store)


def submit(session: Session, kind: str, request: Spec, max_queued: int) -> tuple[str, bool]:
    """Plans and stores at once. The caller holds the jobs lock, so the plan cannot go stale."""
    return store_draft(session, plan(session, kind, request), max_queued)


def store_draft(session: Session, draft: Draft, max_queued: int) -> tuple[str, bool]:
    """Needs the jobs lock. It takes a few statements, however many jobs the draft holds."""
    statuses = _validate_draft(session, draft)
    if draft.new_jobs:
        unfinished = select(func.count()).where(JobRow.status.in_(UNFINISHED))
        if session.execute(unfinished).scalar_one() + len(draft.new_jobs) > max_queued:
            raise QueueFullError(
                f"This would leave more than {max_queued} jobs queued or running: "
                "try again later, or cancel some."
            )
        is_waiting = _insert(session, draft, statuses)
        logger.info("job accepted", extra={"job_id": draft.job_id, "kind": draft.kind})
    else:
        asked_for = update(JobRow).where(JobRow.id == draft.job_id)
        session.execute(asked_for.values(implicit=False, sponsor_id=None))
        is_waiting = statuses[draft.job_id] in UNFINISHED
    if is_waiting:
        _sponsor_ancestors(session, draft)
    return draft.job_id, bool(draft.new_jobs)


def store_import(
    session: Session, request: Spec, outcome: Outcome, kind: str = "dataset"
) -> tuple[str, bool]:
    """Needs no lock: the job is stored as finished, and has no parents or children."""
    columns = new_columns(kind, request)
    ended = {"status": "succeeded", "stage": "succeeded", "started_at": NOW, "finished_at": NOW}
    success = outcomes.success_columns(kind, outcome, software_versions())
    row = insert(JobRow).values(
        **columns, **ended, **success, fraction=1.0, implicit=False, created_at=func.now()
    )
    while (job_id := reusable_id(session, columns["reuse_key"])) is None:
        if session.scalar(row.on_conflict_do_nothing().returning(JobRow.id)):
            outcomes.add_artifacts(session, columns["id"], outcome)
            outcomes.add_circuit(session, outcome)
            logger.info("job succeeded", extra={"job_id": columns["id"], "kind": kind})
            return columns["id"], True
    return job_id, False


def _validate_draft(session: Session, draft: Draft) -> dict[str, str]:
    """The statuses of the stored jobs that the draft needs. Raises if the draft is stale."""
    new = draft.new_jobs.values()
    needed = {draft.job_id}.union(*(job.parent_ids for job in new)) - draft.new_jobs.keys()
    duplicates = JobRow.reuse_key.in_([job.columns["reuse_key"] for job in new]) & IS_REUSABLE
    found = select(JobRow.id, JobRow.status).where(or_(JobRow.id.in_(needed), duplicates))
    statuses: dict[str, str] = {row.id: row.status for row in session.execute(found)}
    if statuses.keys() != needed or any(
        statuses[i] in lifecycle.UNSUCCESSFUL for i in draft.reused_ids
    ):
        raise StaleDraftError
    return statuses


def _insert(session: Session, draft: Draft, statuses: dict[str, str]) -> bool:
    """Inserts the new jobs. True if the requested one now waits for its parents."""
    jobs, links, units, blocked_ids = [], [], [], []
    for job_id, job in draft.new_jobs.items():
        parents = [statuses.get(parent_id, "queued") for parent_id in job.parent_ids]
        stage = lifecycle.waiting_stage(job.columns["kind"], parents)
        implicit = job_id != draft.job_id
        jobs.append(job.columns | {"implicit": implicit, "stage": stage or lifecycle.WAITING})
        links += [
            {"job_id": job_id, "parent_id": parent_id, "position": position}
            for position, parent_id in enumerate(job.parent_ids)
        ]
        if stage == lifecycle.READY:
            units.append({"job_id": job_id})
        elif stage is None:
            blocked_ids.append(job_id)
    for table, rows in ((JobRow, jobs), (ParentRow, links), (UnitRow, units)):
        if rows:
            session.execute(insert(table).execution_options(render_nulls=True), rows)
    if not blocked_ids:
        return stage == lifecycle.WAITING
    lifecycle.start_if_ready(session, *(session.get_one(JobRow, i) for i in blocked_ids))
    return session.get_one(JobRow, draft.job_id).status in UNFINISHED


def _sponsor_ancestors(session: Session, draft: Draft) -> None:
    """Charges a request's unfinished ancestors to its virtual clock, so that all get one share.

    A single job takes its ancestors over from a study, as in priority inheritance, so that it does
    not wait behind the study. A study takes only those that have no other sponsor.
    """
    waited_for = [JobRow.id.in_(select(ancestry([draft.job_id]).c.parent_id))]
    if KINDS[draft.kind].gather:
        waited_for += [JobRow.implicit.is_(True), JobRow.sponsor_id.is_(None)]
    change = update(JobRow).where(JobRow.status.in_(UNFINISHED), *waited_for)
    session.execute(change.values(sponsor_id=draft.job_id), execution_options=UNTRACKED)
