"""Worker liveness: each worker writes a heartbeat to its row, and counts while that is recent."""

import os
import secrets
import socket
from datetime import timedelta

from sqlalchemy import delete, func, or_, select
from sqlalchemy.dialects.postgresql import insert
from sqlalchemy.orm import Session

from swipt_store.tables import NOW, WorkerRow

_LIVENESS_TIMEOUT = timedelta(seconds=10)


def new_worker_id() -> str:
    return f"{socket.gethostname()}:{os.getpid()}:{secrets.token_hex(3)}"


def announce(session: Session, worker: str, processes: int) -> None:
    row = insert(WorkerRow).values(id=worker, processes=processes, seen_at=NOW)
    session.execute(row.on_conflict_do_update(index_elements=["id"], set_={"seen_at": NOW}))


def withdraw(session: Session, worker: str) -> None:
    is_stale = WorkerRow.seen_at < NOW - timedelta(hours=1)
    session.execute(delete(WorkerRow).where(or_(WorkerRow.id == worker, is_stale)))


def live_processes(session: Session, on_this_host: bool = False) -> int:
    total = select(func.sum(WorkerRow.processes)).where(WorkerRow.seen_at > NOW - _LIVENESS_TIMEOUT)
    if on_this_host:
        total = total.where(WorkerRow.id.startswith(f"{socket.gethostname()}:", autoescape=True))
    return session.scalar(total) or 0
