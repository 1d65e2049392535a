"""Upgrades a database to this release's schema with Alembic, under an advisory lock."""

from importlib.resources import files

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection, NullPool

from swipt_core.errors import SwiptError
from swipt_store.database import WATCH_CLIENT, open_engine

_MIGRATION_LOCK = 0x53574951


def alembic_config(connection: Connection) -> Config:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(files("swipt_migrations")).replace("%", "%%"))
    return config


def upgrade(url: str) -> None:
    with open_engine(url, poolclass=NullPool).begin() as connection:
        connection.exec_driver_sql(WATCH_CLIENT)
        connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_MIGRATION_LOCK})")
        config = alembic_config(connection)
        stored = MigrationContext.configure(connection).get_current_revision()
        known = {s.revision for s in ScriptDirectory.from_config(config).walk_revisions()}
        if stored is not None and stored not in known:
            raise SwiptError(
                f"This database has schema {stored}, from a newer swiptlab: upgrade swiptlab."
            )
        command.upgrade(config, "head")
