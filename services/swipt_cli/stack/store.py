"""Database access for one-off commands, and backup and restore by pg_dump and pg_restore."""

import os
import subprocess
from collections.abc import Iterator
from contextlib import AbstractContextManager, ExitStack, closing, contextmanager
from pathlib import Path

from sqlalchemy import exists, func, select, text
from sqlalchemy.exc import ArgumentError, DBAPIError

from swipt_cli.stack.folders import StackError, claim_folders, external_url, server_url
from swipt_cli.stack.postgres import EmbeddedPostgres, installed_programs
from swipt_store.database import Database, driver_url
from swipt_store.migrate import upgrade
from swipt_store.tables import ApiKeyRow, Base, CircuitRow, DiodeRow, JobRow

_USERS_TABLES = (JobRow, CircuitRow, DiodeRow, ApiKeyRow)


@contextmanager
def explaining_outage() -> Iterator[None]:
    """Turns a database error into a one-line message for the terminal."""
    try:
        yield
    except ArgumentError:
        raise StackError(
            "Give SWIPT_DATABASE_URL as postgresql://USER:PASSWORD@HOST/NAME."
        ) from None
    except DBAPIError as error:
        raise StackError(f"The database cannot be used: {error.orig}") from None


def database_url(data_dir: Path) -> AbstractContextManager[str]:
    """The external database, or the running stack's, or the embedded one started for a moment."""
    return _given_or_embedded(server_url("database_url", data_dir), data_dir)


def back_up(data_dir: Path, archive: Path) -> None:
    if not external_url("database_url") and not (data_dir / "postgres").exists():
        raise StackError(f"There is no store in {data_dir}: name its folder with --data-dir.")
    draft = archive.with_name(f"{archive.name}.partial")
    draft.touch(mode=0o600)
    try:
        with database_url(data_dir) as url:
            _refuse_pooler(url)
            _run("pg_dump", url, "--format=custom", f"--file={draft}")
        draft.replace(archive)
    finally:
        draft.unlink(missing_ok=True)


def restore(data_dir: Path, archive: Path) -> None:
    if " alembic_version " not in _run("pg_restore", None, "--list", str(archive.absolute())):
        raise StackError(f"{archive} is not a backup of swiptlab: make one with `swipt backup`.")
    external = external_url("database_url")
    with _given_or_embedded(external, data_dir) as url:
        _refuse_pooler(url)
        upgrade(url)
        if not _drop_tables_if_empty(url):
            raise StackError(
                "SWIPT_DATABASE_URL already holds data, if only a key: name an empty database."
                if external
                else f"{data_dir} already holds data: restore to a new --data-dir."
            )
        try:
            flags = ("--no-owner", "--no-privileges", "--single-transaction")
            _run("pg_restore", url, *flags, str(archive.absolute()))
        finally:
            upgrade(url)


def _drop_tables_if_empty(url: str) -> bool:
    """Drops only our tables: the database may hold other programs' tables too."""
    with closing(Database(url)) as database, database.changing_jobs() as session:
        if any(session.scalar(select(exists().select_from(table))) for table in _USERS_TABLES):
            return False
        session.execute(text(f"DROP TABLE alembic_version, {', '.join(Base.metadata.tables)}"))
        return True


def _refuse_pooler(url: str) -> None:
    """pg_dump and pg_restore empty the session's search path, which other clients would inherit."""
    with closing(Database(url)) as database:
        engine = database.engine.execution_options(isolation_level="AUTOCOMMIT")
        with engine.connect() as first, engine.connect() as second:
            seen = {
                (client, connection.scalar(select(func.pg_backend_pid())))
                for client, connection in [(1, first), (1, first), (2, second), (2, second)] * 3
            }
    # Unless connections are shared, each client has one server process, and not the other's.
    if len(seen) != 2 or len({pid for _, pid in seen}) != 2:
        raise StackError(
            "SWIPT_DATABASE_URL leads to a pooler that shares connections, such as PgBouncer in "
            "transaction mode: for this command, set it to Postgres's own address."
        )


@contextmanager
def _given_or_embedded(url: str | None, data_dir: Path) -> Iterator[str]:
    with explaining_outage(), ExitStack() as cleanup:
        if not url:
            postgres = EmbeddedPostgres(cleanup.enter_context(claim_folders(data_dir)))
            cleanup.callback(postgres.stop)
            postgres.start()
            url = postgres.url
        yield url


def _run(program: str, url: str | None, *arguments: str) -> str:
    command, environment = [str(installed_programs() / program)], dict(os.environ)
    if url is not None:
        parsed = driver_url(url).set(drivername="postgresql")
        # On the command line, other users could read the password.
        environment |= {"PGPASSWORD": parsed.password} if parsed.password else {}
        command.append(f"--dbname={parsed._replace(password=None).render_as_string()}")
    done = subprocess.run([*command, *arguments], capture_output=True, text=True, env=environment)
    if done.returncode:
        raise StackError(f"{program} failed: {done.stderr.strip()}")
    return done.stdout
