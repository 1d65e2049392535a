"""Reads stored jobs, circuits, diodes and artifacts as the records of `swipt_jobs`."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

from sqlalchemy import func, select, text, update
from sqlalchemy.dialects.postgresql import insert
from sqlalchemy.orm import Session

from swipt_jobs.catalog import NotFoundError
from swipt_jobs.job import Page, Progress, Status
from swipt_jobs.kinds.registry import KINDS, Job, KindName
from swipt_jobs.resources import STOCK_CIRCUITS, STOCK_DIODES, StoredCircuit, StoredDiode
from swipt_store.artifacts import read_artifact
from swipt_store.dependencies import parent_statuses
from swipt_store.progress import progress_of
from swipt_store.tables import CircuitRow, DiodeRow, JobRow, Json

Row = TypeVar("Row", JobRow, CircuitRow, DiodeRow)
_ID = re.compile(r"[\w-]{1,80}", re.ASCII)
_PLAIN_COLUMNS = ("id", "kind", "status", "request", "warnings", "error")
_TIME_COLUMNS = ("created_at", "started_at", "finished_at")
_MAX_MATCHES = 20
_JOB_WITH_PARENTS = text("""
    SELECT *, (
        SELECT json_object_agg(
            parent_id, (SELECT status FROM jobs WHERE id = parent_id) ORDER BY position)
        FROM job_parents WHERE job_id = :job
    ) AS parents
    FROM jobs WHERE id = :job
""")


def find_row(session: Session, table: type[Row], row_id: str) -> Row | None:
    return session.get(table, row_id, populate_existing=True) if _ID.fullmatch(row_id) else None


class StoredCatalog:
    def __init__(self, session: Session) -> None:
        self.session = session

    def circuit(self, circuit_id: str) -> StoredCircuit | None:
        if circuit_id in STOCK_CIRCUITS:
            return STOCK_CIRCUITS[circuit_id]
        row = find_row(self.session, CircuitRow, circuit_id)
        return StoredCircuit.model_validate(row.content) if row else None

    def diode(self, diode_id: str) -> StoredDiode | None:
        if diode_id in STOCK_DIODES:
            return STOCK_DIODES[diode_id]
        row = find_row(self.session, DiodeRow, diode_id)
        return StoredDiode.model_validate(row.content) if row else None

    def job(self, job_id: str) -> Job | None:
        row = find_row(self.session, JobRow, job_id)
        return self._views([row])[0] if row else None

    def jobs(self, job_ids: Sequence[str]) -> list[Job]:
        return self._views(self.session.scalars(select(JobRow).where(JobRow.id.in_(job_ids))).all())

    def artifact(self, job_id: str, name: str) -> bytes:
        content = read_artifact(self.session, job_id, name)
        if content is None:
            raise NotFoundError(f"Job {job_id} has no {name}.")
        return content

    def add(self, resource: StoredCircuit | StoredDiode) -> tuple[str, bool]:
        """The resource's id, and whether it is new."""
        table = CircuitRow if isinstance(resource, StoredCircuit) else DiodeRow
        content = resource.model_dump(mode="json")
        row = insert(table).values(id=resource.id, content=content)
        added = self.session.scalar(row.on_conflict_do_nothing().returning(table.id))
        if added is None and table is DiodeRow:
            # The id is the same, so this can only set `coefficients_read`.
            self.session.execute(
                update(table).where(table.id == resource.id).values(content=content)
            )
        return resource.id, added is not None

    def job_page(
        self, kind: KindName | None, status: Status | None, cursor: int | None, limit: int
    ) -> Page[Any]:
        query = select(JobRow)
        if kind is not None:
            query = query.where(JobRow.kind == kind)
        if status is not None:
            query = query.where(JobRow.status == status)
        if cursor is not None:
            query = query.where(JobRow.seq < cursor)
        rows = self.session.scalars(query.order_by(JobRow.seq.desc()).limit(limit + 1)).all()
        next_cursor = str(rows[limit - 1].seq) if len(rows) > limit else None
        return Page(items=self._views(rows[:limit]), next_cursor=next_cursor)

    def resource_page(
        self, table: type[CircuitRow] | type[DiodeRow], cursor: int | None, limit: int
    ) -> Page[Any]:
        """Users' own come first. The built-in ones follow, with cursors from zero downwards."""
        stock = STOCK_CIRCUITS if table is CircuitRow else STOCK_DIODES
        query = select(table.seq, table.content).order_by(table.seq.desc()).limit(limit + 1)
        rows = self.session.execute(query if cursor is None else query.where(table.seq < cursor))
        entries: list[tuple[int, Any]] = [(seq, content) for seq, content in rows]
        entries += [
            (-position, item)
            for position, item in enumerate(stock.values())
            if cursor is None or -position < cursor
        ]
        next_cursor = str(entries[limit - 1][0]) if len(entries) > limit else None
        return Page(items=[item for _, item in entries[:limit]], next_cursor=next_cursor)

    def _views(self, rows: Sequence[JobRow]) -> list[Job]:
        parents = parent_statuses(self.session, [row.id for row in rows])
        progress = progress_of(self.session, rows)
        return [job_view(row, parents[row.id], progress[row.id]) for row in rows]


def job_to_run(session: Session, job_id: str) -> tuple[Job, int]:
    """The job and its method version in one query, without an estimate of the time left."""
    row: Any = session.execute(_JOB_WITH_PARENTS, {"job": job_id}).first()
    if row is None:
        raise NotFoundError(f"Job {job_id} has been deleted.")
    progress = Progress(fraction=row.fraction, stage=row.stage)
    return job_view(row, row.parents or {}, progress), row.method_version


def job_view(row: JobRow, parents: Mapping[str, str], progress: Progress) -> Job:
    """The row as its kind's record. `parents` maps each parent's id to its status."""
    return KINDS[row.kind].job(
        **{name: getattr(row, name) for name in _PLAIN_COLUMNS + _TIME_COLUMNS},
        progress=progress,
        result=_result(row, parents),
        provenance=_provenance(row, list(parents)),
    )


def _result(row: JobRow, parents: Mapping[str, Any]) -> Json | None:
    gather = KINDS[row.kind].gather
    return gather(row.result, parents) if gather and row.result is not None else row.result


def _provenance(row: JobRow, parent_ids: list[str]) -> Json:
    sections = {"seed": row.request} | {k: v for k, v in row.request.items() if isinstance(v, dict)}
    seeds = {name: each["seed"] for name, each in sections.items() if each.get("seed") is not None}
    return {
        "versions": row.versions,
        "seeds": seeds,
        "parent_ids": parent_ids,
        "cpu_s": round(row.cpu_s, 3),
        "retries": row.retries,
    }


def diodes_called(session: Session, name: str) -> list[StoredDiode]:
    """Those with this id, or this name in any letter case. Newest first."""
    has_name = func.lower(DiodeRow.content["name"].as_string()) == func.lower(name)
    query = select(DiodeRow.content).where((DiodeRow.id == name) | has_name)
    rows = session.scalars(query.order_by(DiodeRow.seq.desc()).limit(_MAX_MATCHES))
    return [StoredDiode.model_validate(row) for row in rows]
