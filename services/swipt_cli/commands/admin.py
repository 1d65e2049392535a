"""Commands that administer the store: migration, backup, restore and API keys."""

import json
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, TextIO

import typer

from swipt_cli.display import print_table
from swipt_cli.options import DEFAULT_DATA_DIR, AsJson, DataDir
from swipt_cli.stack.folders import external_url, require_unix
from swipt_core.errors import InputError

if TYPE_CHECKING:
    from sqlalchemy.orm import Session

commands = typer.Typer()
keys = typer.Typer(help="Make, list and revoke API keys.", no_args_is_help=True)
commands.add_typer(keys, name="keys")
_STANDARD_STREAM = Path("-")


@commands.command()
def migrate(data_dir: DataDir = DEFAULT_DATA_DIR) -> None:
    """Bring the database to this release's schema."""
    with _store(data_dir):
        print("The database is up to date.")


@commands.command()
def backup(archive: Path, data_dir: DataDir = DEFAULT_DATA_DIR) -> None:
    """Write the whole store to one file, or for `-` to standard output. It may be in use."""
    require_unix()
    from swipt_cli.stack import store

    if archive == _STANDARD_STREAM:
        with _spool_file(sys.stdout) as spool:
            store.back_up(data_dir, spool)
            with spool.open("rb") as written:
                shutil.copyfileobj(written, sys.stdout.buffer)
            sys.stdout.buffer.flush()
    else:
        store.back_up(data_dir, archive)
        print(f"Wrote {archive}")


@commands.command()
def restore(
    archive: Annotated[
        Path,
        typer.Argument(
            exists=True, dir_okay=False, allow_dash=True, help="Or `-`, for standard input."
        ),
    ],
    data_dir: DataDir = DEFAULT_DATA_DIR,
) -> None:
    """Fill an empty store from a backup: that of SWIPT_DATABASE_URL, else the embedded one."""
    require_unix()
    from swipt_cli.stack import store

    if archive == _STANDARD_STREAM:
        with _spool_file(sys.stdin) as spool:
            with spool.open("wb") as written:
                shutil.copyfileobj(sys.stdin.buffer, written)
            store.restore(data_dir, spool)
    else:
        store.restore(data_dir, archive)
    print(f"Restored {archive} into {_store_name(data_dir)}")


@keys.command("create")
def create_key(
    name: Annotated[str, typer.Argument(help="Whose it is.")] = "unnamed",
    data_dir: DataDir = DEFAULT_DATA_DIR,
    as_json: AsJson = False,
) -> None:
    """Make a key and print it. It cannot be shown again."""
    from swipt_store import keys

    with _store(data_dir) as session:
        key_id, secret = keys.create_key(session, name)
    print(
        f"Made {key_id} for the store in {_store_name(data_dir)}. Only a hash is kept.",
        file=sys.stderr,
    )
    print(json.dumps({"id": key_id, "name": name, "key": secret}) if as_json else secret)


@keys.command("list")
def list_keys(data_dir: DataDir = DEFAULT_DATA_DIR, as_json: AsJson = False) -> None:
    """List the keys, without their secrets."""
    from swipt_store import keys

    columns = ("id", "name", "created_at", "revoked_at")
    with _store(data_dir) as session:
        rows = [{name: getattr(key, name) for name in columns} for key in keys.list_keys(session)]
    if as_json:
        print(json.dumps(rows, default=str))
    else:
        print_table(columns, [list(row.values()) for row in rows])


@keys.command("revoke")
def revoke_key(id_or_name: str, data_dir: DataDir = DEFAULT_DATA_DIR) -> None:
    """Make a key useless, at once."""
    from swipt_store import keys

    with _store(data_dir) as session:
        revoked = keys.revoke_key(session, id_or_name)
    print(f"Revoked {', '.join(revoked)}")


@contextmanager
def _spool_file(stream: TextIO) -> Iterator[Path]:
    """An archive is read twice, and must be complete before any of it is sent."""
    if stream.isatty():
        raise InputError(
            "A terminal would damage the archive: redirect it, and give `docker compose` -T."
        )
    with tempfile.TemporaryDirectory(prefix="swiptlab-backup-") as folder:
        yield Path(folder, "archive")


def _store_name(data_dir: Path) -> str:
    return "SWIPT_DATABASE_URL" if external_url("database_url") else str(data_dir)


@contextmanager
def _store(data_dir: Path) -> Iterator["Session"]:
    require_unix()
    from swipt_cli.stack.store import database_url
    from swipt_store.database import Database
    from swipt_store.migrate import upgrade

    with database_url(data_dir) as url:
        upgrade(url)
        with closing(Database(url)) as database, database.transaction() as session:
            yield session
