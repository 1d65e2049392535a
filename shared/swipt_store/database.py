"""Connections to Postgres, and the jobs lock: the advisory lock that serialises changes of status.

No session state outlives a transaction, so PgBouncer's transaction pooling works.
"""

import logging
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

from sqlalchemy import URL, Engine, create_engine, exc, make_url, text
from sqlalchemy.orm import Session

from swipt_store import keepalive

logger = logging.getLogger(__name__)
Value = TypeVar("Value")

UNAVAILABLE = (exc.OperationalError, exc.InterfaceError, exc.InternalError, exc.TimeoutError)
LOCK_RELEASED = "lock released"
_TAKE_LOCK = text(f"SELECT pg_advisory_xact_lock({0x53574950})")
_KEEPALIVES = {
    "keepalives_idle": str(keepalive.IDLE_S),
    "keepalives_interval": str(keepalive.INTERVAL_S),
    "keepalives_count": str(keepalive.PROBES),
    "tcp_user_timeout": str(keepalive.SILENCE_MS),
}
_CONNECTION_DEFAULTS = {"connect_timeout": "3", **_KEEPALIVES}
WATCH_CLIENT = "SELECT " + ", ".join(
    f"set_config('tcp_{name.removeprefix('tcp_')}', '{value}', true)"
    for name, value in _KEEPALIVES.items()
)
"""Has Postgres end this transaction, and so free its locks, if the client is cut off."""
# A process frozen inside a transaction must not hold a lock for ever either.
_SET_TIMEOUTS = text(
    f"{WATCH_CLIENT}, set_config('idle_in_transaction_session_timeout', '10s', true)"
)


def driver_url(url: str) -> URL:
    parsed = make_url(url).set(drivername="postgresql+psycopg")
    return parsed.set(query={**_CONNECTION_DEFAULTS, **parsed.query})


def open_engine(url: str, **pool: Any) -> Engine:
    # A prepared statement would stay behind on a connection that a pooler gives to someone else.
    return create_engine(driver_url(url), connect_args={"prepare_threshold": None}, **pool)


class Database:
    def __init__(self, url: str, connections: int = 2, pre_ping: bool = True) -> None:
        self.engine = open_engine(
            url,
            pool_size=connections,
            max_overflow=connections,
            pool_timeout=20,
            pool_pre_ping=pre_ping,
        )
        self._autocommit = self.engine.execution_options(isolation_level="AUTOCOMMIT")

    @contextmanager
    def session(self) -> Iterator[Session]:
        """An autocommit session, so that no lock is held while the caller computes."""
        with Session(self._autocommit, expire_on_commit=False) as session:
            yield session
            session.commit()

    @contextmanager
    def transaction(self) -> Iterator[Session]:
        with Session(self.engine, expire_on_commit=False) as session:
            try:
                with session.begin():
                    session.execute(_SET_TIMEOUTS)
                    yield session
            finally:
                if locked_at_s := session.info.get("locked_at_s"):
                    held_s = time.perf_counter() - locked_at_s
                    logger.debug(LOCK_RELEASED, extra={"held_s": held_s})

    @contextmanager
    def changing_jobs(self) -> Iterator[Session]:
        """A transaction that holds the jobs lock."""
        with self.transaction() as session:
            lock_jobs(session)
            yield session

    def call(self, query: Callable[..., Value], *arguments: Any, locked: bool = False) -> Value:
        """`query(session, *arguments)` in autocommit mode, or if `locked` under the jobs lock."""
        with self.changing_jobs() if locked else self.session() as session:
            return query(session, *arguments)

    def close(self) -> None:
        self.engine.dispose()


def lock_jobs(session: Session) -> None:
    """Takes the jobs lock, which serialises changes that can reach a job's parents or children.

    The lock order that prevents deadlock: take this before any row lock. Without it, write either
    one row in autocommit mode, or one job's row and then that job's units and artifacts.
    """
    session.execute(_TAKE_LOCK)
    session.info.setdefault("locked_at_s", time.perf_counter())
