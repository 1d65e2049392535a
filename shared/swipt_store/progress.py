"""A job's progress, as a weighted mean over it and the ancestors that it has had to wait for."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from swipt_jobs.job import UNFINISHED, Progress
from swipt_store.dependencies import ancestry
from swipt_store.tables import JobRow

# Rough shares of the time, for one progress bar over a chain of jobs.
_WEIGHTS = {"dataset": 0.1, "study": 0.01}
_MIN_FRACTION_FOR_ETA = 0.03


def progress_of(session: Session, jobs: Sequence[JobRow]) -> dict[str, Progress]:
    waiting = [job.id for job in jobs if job.status in UNFINISHED]
    ancestors: dict[str, list[Any]] = defaultdict(list)
    if waiting:
        pairs = ancestry(waiting)
        columns = (JobRow.kind, JobRow.status, JobRow.stage, JobRow.fraction)
        query = select(pairs.c.job_id, JobRow.started_at, JobRow.finished_at, *columns)
        for row in session.execute(query.join(JobRow, JobRow.id == pairs.c.parent_id)):
            ancestors[row.job_id].append(row)
    return {job.id: _progress(job, ancestors[job.id]) for job in jobs}


def _progress(job: JobRow, ancestors: list[Any]) -> Progress:
    if job.status not in UNFINISHED:
        return Progress(fraction=job.fraction, stage=job.stage)
    chain = [a for a in ancestors if a.finished_at is None or a.finished_at > job.created_at]
    stage = next((f"{a.kind}: {a.stage}" for a in chain if a.status == "running"), job.stage)
    chain.append(job)
    weights = [_WEIGHTS.get(member.kind, 1.0) for member in chain]
    fractions = [member.fraction if member.status in UNFINISHED else 1.0 for member in chain]
    fraction = sum(w * done for w, done in zip(weights, fractions, strict=True)) / sum(weights)
    starts = [member.started_at for member in chain if member.started_at is not None]
    eta_s = None
    if starts and fraction >= _MIN_FRACTION_FOR_ETA:
        elapsed_s = max((datetime.now(UTC) - min(starts)).total_seconds(), 0.0)
        eta_s = round(elapsed_s * (1 - fraction) / fraction)
    return Progress(fraction=round(fraction, 4), stage=stage, eta_s=eta_s)
