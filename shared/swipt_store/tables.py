"""The database's tables. Any change here needs a migration."""

from datetime import datetime
from typing import Any, Literal

from sqlalchemy import (
    JSON,
    BigInteger,
    DateTime,
    ForeignKey,
    Identity,
    Index,
    MetaData,
    Text,
    func,
    text,
)
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column

from swipt_jobs.job import Status

Json = dict[str, Any]
UnitState = Literal["ready", "leased", "done"]
NOW = func.clock_timestamp(type_=DateTime(timezone=True))
# Literal SQL, so that Postgres sees when the partial index on the reuse key applies.
IS_REUSABLE = text("status IN ('queued', 'running', 'succeeded')")
# For a job that is looked up by its id. No index serves this form, so Postgres cannot be misled by
# statistics from an idle hour into scanning the whole queue.
IS_UNFINISHED_STATUS = "NOT IN ('succeeded', 'failed', 'cancelled')"
# For a statement whose rows the session has not loaded, or will not read again.
UNTRACKED = {"synchronize_session": False}


class Base(DeclarativeBase):
    metadata = MetaData(
        naming_convention={
            "pk": "%(table_name)s_pk",
            "fk": "%(table_name)s_%(column_0_name)s_fk",
            "uq": "%(table_name)s_%(column_0_name)s_uq",
            "ix": "%(table_name)s_%(column_0_name)s_ix",
        }
    )
    # JSON rather than JSONB: it keeps floats and key order exactly as they were written.
    type_annotation_map = {
        Json: JSON(none_as_null=True),
        list[Json]: JSON,
        datetime: DateTime(timezone=True),
        str: Text,
    }


class Sequenced:
    id: Mapped[str] = mapped_column(primary_key=True)
    seq: Mapped[int] = mapped_column(BigInteger, Identity(), unique=True)
    created_at: Mapped[datetime] = mapped_column(server_default=NOW)


class JobRow(Sequenced, Base):
    __tablename__ = "jobs"
    __table_args__ = (
        Index("jobs_reuse_key_ix", "reuse_key", unique=True, postgresql_where=IS_REUSABLE),
        Index("jobs_kind_ix", "kind", "seq"),
        Index("jobs_status_ix", "status", "seq"),
        Index(
            "jobs_turn_ix",
            "turn_at",
            "seq",
            postgresql_where=text("finished_at IS NULL AND sponsor_id IS NULL"),
        ),
        Index(
            "jobs_sponsored_ix",
            text("coalesce(sponsor_id, id)"),
            "seq",
            postgresql_where=text("finished_at IS NULL"),
        ),
    )

    kind: Mapped[str] = mapped_column(Text)
    status: Mapped[Status] = mapped_column(Text, default="queued")
    reuse_key: Mapped[str]
    method_version: Mapped[int]
    # True while only other jobs have asked for it. Cancelling the last of them cancels it.
    implicit: Mapped[bool]
    request: Mapped[Json]
    result: Mapped[Json | None]
    warnings: Mapped[list[Json]] = mapped_column(default=list)
    error: Mapped[Json | None]
    versions: Mapped[Json] = mapped_column(default=dict)
    cpu_s: Mapped[float] = mapped_column(default=0.0)
    retries: Mapped[int] = mapped_column(default=0)
    stage: Mapped[str] = mapped_column(default="queued")
    fraction: Mapped[float] = mapped_column(default=0.0)
    fraction_per_unit: Mapped[float] = mapped_column(default=0.0)
    # Fair queueing charges this job's time to its sponsor, or to itself if that is null.
    # Workers reach an unfinished job through its sponsor, which is unfinished and has none itself.
    sponsor_id: Mapped[str | None] = mapped_column(
        ForeignKey("jobs.id", ondelete="SET NULL"), index=True
    )
    # The virtual clock. The sponsor with the earliest time is served next.
    turn_at: Mapped[datetime] = mapped_column(server_default=NOW)
    started_at: Mapped[datetime | None]
    finished_at: Mapped[datetime | None]


class ParentRow(Base):
    __tablename__ = "job_parents"

    job_id: Mapped[str] = mapped_column(ForeignKey("jobs.id", ondelete="CASCADE"), primary_key=True)
    parent_id: Mapped[str] = mapped_column(ForeignKey("jobs.id"), primary_key=True, index=True)
    position: Mapped[int]


class UnitRow(Base):
    """One task of a job, or, without a task, the step that plans a round or ends the job."""

    __tablename__ = "units"
    __table_args__ = (
        Index("units_open_ix", "state", "job_id", "id", postgresql_where=text("state <> 'done'")),
    )

    id: Mapped[int] = mapped_column(BigInteger, Identity(), primary_key=True)
    job_id: Mapped[str] = mapped_column(ForeignKey("jobs.id", ondelete="CASCADE"), index=True)
    state: Mapped[UnitState] = mapped_column(Text, default="ready")
    task: Mapped[str | None]
    part: Mapped[str | None]
    cache_key: Mapped[str | None] = mapped_column(index=True)
    attempt: Mapped[int] = mapped_column(default=0)
    failures: Mapped[int] = mapped_column(default=0)
    worker: Mapped[str | None]
    lease_until: Mapped[datetime | None]


class ArtifactRow(Base):
    __tablename__ = "artifacts"

    job_id: Mapped[str] = mapped_column(ForeignKey("jobs.id", ondelete="CASCADE"), primary_key=True)
    name: Mapped[str] = mapped_column(primary_key=True)
    content: Mapped[bytes]


class CircuitRow(Sequenced, Base):
    __tablename__ = "circuits"

    content: Mapped[Json]


class DiodeRow(Sequenced, Base):
    __tablename__ = "diodes"

    content: Mapped[Json]


class ApiKeyRow(Sequenced, Base):
    __tablename__ = "api_keys"

    name: Mapped[str]
    secret_sha256: Mapped[str] = mapped_column(unique=True)
    revoked_at: Mapped[datetime | None]


class IdempotencyRow(Base):
    __tablename__ = "idempotency_keys"

    key: Mapped[str] = mapped_column(primary_key=True)
    fingerprint: Mapped[str]
    resource_id: Mapped[str] = mapped_column(index=True)
    was_new: Mapped[bool]
    created_at: Mapped[datetime] = mapped_column(server_default=NOW, index=True)


class WorkerRow(Base):
    __tablename__ = "workers"

    id: Mapped[str] = mapped_column(primary_key=True)
    processes: Mapped[int]
    seen_at: Mapped[datetime]
