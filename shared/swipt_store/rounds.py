"""Stores a job's rounds of tasks as units. Nothing here needs the jobs lock.

A unit's `part` is the result of its task, as JSON.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from sqlalchemy import select, text
from sqlalchemy.orm import Session

from swipt_store.leases import IS_CURRENT, Lease
from swipt_store.tables import IS_UNFINISHED_STATUS, UnitRow

_MAX_UNFINISHED_FRACTION = 0.99
_BATCH_SIZE = 16
_IDS_AND_FIRST_PARTS = text(f"""
    SELECT id, CASE WHEN row_number() OVER (ORDER BY id) <= {_BATCH_SIZE} THEN part END AS part
    FROM units WHERE job_id = :job AND state = 'done' ORDER BY id
""")
# Each statement below reaches the unit through its job, which keeps the lock order.
_OPEN_ROUND = text(f"""
    WITH job AS MATERIALIZED (
        SELECT id FROM jobs WHERE id = :job FOR NO KEY UPDATE
    ), planned AS (
        DELETE FROM units USING job WHERE job_id = job.id AND {IS_CURRENT} RETURNING job_id
    ), added AS (
        INSERT INTO units (job_id, task, cache_key, part, state, attempt, failures)
        SELECT job_id, task, key, part, CASE WHEN part IS NULL THEN 'ready' ELSE 'done' END, 0, 0
        FROM planned,
            unnest(CAST(:tasks AS text[]), CAST(:keys AS text[]))
                WITH ORDINALITY AS new (task, key, position),
            LATERAL (
                SELECT min(part) AS part FROM units
                WHERE key IS NOT NULL AND cache_key = key AND state = 'done'
            ) AS cached
        ORDER BY position
        RETURNING task IS NOT NULL AND part IS NULL AS is_to_run
    )
    UPDATE jobs SET stage = :stage, cpu_s = cpu_s + :cpu_s,
        fraction_per_unit = greatest(:fraction_after - fraction, 0)
            / greatest((SELECT count(*) FROM added WHERE is_to_run), 1)
    FROM planned WHERE id = job_id RETURNING id
""")
_COUNT_PROGRESS = f"""
    UPDATE jobs SET cpu_s = cpu_s + :cpu_s, fraction = least(
        fraction + :share_of_unit * fraction_per_unit
            + :share_of_rest * ({_MAX_UNFINISHED_FRACTION} - fraction),
        {_MAX_UNFINISHED_FRACTION})
    WHERE id = :job AND status {IS_UNFINISHED_STATUS}
        AND EXISTS (SELECT FROM units WHERE {IS_CURRENT})
"""
_STORE_PROGRESS = text(_COUNT_PROGRESS)
_STORE_PART = text(f"""
    WITH job AS ({_COUNT_PROGRESS} RETURNING id)
    UPDATE units SET state = 'done', part = :part, task = NULL
    FROM job WHERE job_id = job.id AND {IS_CURRENT} RETURNING units.id
""")


@dataclass(frozen=True)
class NewRound:
    stage: str
    fraction_after: float
    tasks: Sequence[str]
    cache_keys: Sequence[str | None]


def parts(session: Session, job_id: str) -> Iterator[str]:
    """The task results so far, in task order. They are read in batches to bound the memory."""
    rows = session.execute(_IDS_AND_FIRST_PARTS, {"job": job_id}).all()
    yield from (row.part for row in rows if row.part)
    ids = [row.id for row in rows]
    for first in range(_BATCH_SIZE, len(ids), _BATCH_SIZE):
        batch = select(UnitRow.part).where(UnitRow.id.in_(ids[first : first + _BATCH_SIZE]))
        yield from filter(None, session.scalars(batch.order_by(UnitRow.id)))


def open_round(session: Session, lease: Lease, new: NewRound) -> bool:
    """Queues the tasks, and after them the unit that plans what follows.

    A task whose result is cached from another job is done at once. False if the lease was lost.
    """
    units = [*zip(new.tasks, new.cache_keys, strict=True), (None, None)]
    parameters = {
        "tasks": [task for task, _ in units],
        "keys": [key or None for _, key in units],
        "stage": new.stage,
        "cpu_s": lease.cpu_s,
        "fraction_after": min(new.fraction_after, _MAX_UNFINISHED_FRACTION),
    }
    return session.scalar(_OPEN_ROUND, lease.parameters | parameters) is not None


def store_part(session: Session, lease: Lease, part: str) -> bool:
    """Stores a task's result. False if the lease was lost."""
    parameters = _progress(lease, 1.0) | {"part": part, "cpu_s": lease.cpu_s}
    return session.scalar(_STORE_PART, parameters) is not None


def count_progress(session: Session, lease: Lease, share: float) -> None:
    """Advances the job's fraction, now that this `share` of the unit is done."""
    session.execute(_STORE_PROGRESS, _progress(lease, share) | {"cpu_s": 0.0})


def _progress(lease: Lease, share: float) -> dict[str, object]:
    of_unit, of_rest = share - lease.share_counted, 0.0
    if lease.task is None and lease.share_counted < 1:
        # The unit that ends a job has all that is left.
        of_unit, of_rest = 0.0, of_unit / (1 - lease.share_counted)
    return lease.parameters | {"share_of_unit": of_unit, "share_of_rest": of_rest}
