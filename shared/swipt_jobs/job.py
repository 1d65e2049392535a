"""A job as the API shows it."""

from datetime import datetime
from typing import Any, Generic, Literal, TypeVar

from pydantic import Field

from swipt_core.schema import Notice, Record

Status = Literal["queued", "running", "succeeded", "failed", "cancelled"]
UNFINISHED: tuple[Status, ...] = ("queued", "running")
ENDED: tuple[Status, ...] = ("succeeded", "failed", "cancelled")


class Progress(Record):
    fraction: float
    """From 0 to 1. Counts the parents that the job had to wait for."""
    stage: str
    """What is being done, in words."""
    eta_s: float | None = None
    """Roughly how many seconds are left."""


class JobError(Record):
    code: str
    """A name for the cause that programs can rely on."""
    message: str
    """The cause, and what to change."""


class Provenance(Record):
    versions: dict[str, str] = {}
    """Of the software that computed the result. `method` rises whenever a result changes."""
    seeds: dict[str, int] = {}
    """The request's random seeds."""
    parent_ids: list[str] = []
    """The jobs that this one is built on."""
    cpu_s: float = 0.0
    """CPU seconds of this job alone, ngspice included."""
    retries: int = 0
    """Units of work that were started again after a crash or a lost lease."""


class JobBase(Record):
    """Each kind narrows `kind`, `request` and `result`."""

    id: str
    """Names the job in routes and in other requests."""
    kind: str = Field(description="What the job computes.")
    status: Status
    """A job that has succeeded, failed or been cancelled changes no more."""
    progress: Progress
    """How far the job has come."""
    warnings: list[Notice]
    """Why the result may be inaccurate. Includes the warnings of the job's parents."""
    error: JobError | None
    """Why the job failed."""
    provenance: Provenance
    """What the result came from."""
    created_at: datetime
    """When the request was accepted."""
    started_at: datetime | None
    """When a worker first took the job."""
    finished_at: datetime | None
    """When the job ended."""
    request: Any = Field(description="What was asked, with defaults filled in.")
    result: Any = Field(description="Null until the job has one.")

    @classmethod
    def __pydantic_init_subclass__(cls, **options: Any) -> None:
        # Narrowing a field drops its description.
        for name in ("kind", "request", "result"):
            cls.model_fields[name].description = JobBase.model_fields[name].description
        cls.model_rebuild(force=True)

    @property
    def is_finished(self) -> bool:
        # A newer server may have statuses that this client does not know.
        return self.status in ENDED or self.finished_at is not None


Item = TypeVar("Item")


class Page(Record, Generic[Item]):
    items: list[Item]
    """Newest first."""
    next_cursor: str | None
    """Pass it as `cursor` for the next page; null on the last."""


def present(result: Item | None) -> Item:
    """Tells type checkers that the value is not None."""
    assert result is not None, "a job that has succeeded has a result"
    return result
