"""The embedded store: privacy, migrations, backup and restore."""

import os
import pwd
import subprocess
from importlib.metadata import version
from pathlib import Path

import pytest
from alembic import command
from sqlalchemy import text

from benchmarks.stack import SWIPT, LiveStack, clean_environment
from swipt_core.errors import SwiptError
from swipt_jobs.kinds.registry import KINDS
from swipt_store.database import Database
from swipt_store.migrate import alembic_config, upgrade
from tests.releases.record import fingerprints
from tests.samples import refusal
from tests.stack.restoring import RELEASES, STORED_KINDS, serving, swipt


def contains(now, then):
    """True if `now` has all that `then` had. A later release may add fields."""
    if isinstance(then, dict):
        return all(key in now and contains(now[key], value) for key, value in then.items())
    if isinstance(then, list):
        return len(now) == len(then) and all(map(contains, now, then))
    return now == then


def test_a_released_store_reads_back_whole(restored):
    now = fingerprints(restored.http, restored.recorded)
    assert len(now) > 15
    assert [
        route for route, then in restored.recorded.items() if not contains(now[route], then)
    ] == []


def test_a_region_that_kept_no_draws_says_how_to_get_them(serve_release):
    stack = serve_release(next(folder for folder in RELEASES if folder.name == "0.2.0"))
    regions = stack.http.get("/v1/regions?status=succeeded").json()["items"]
    (old,) = (job for job in regions if job["request"]["fading"])
    route = f"/v1/regions/{old['id']}"
    assert "request again" in refusal(stack.http.get(f"{route}/draws.csv"), 404)["detail"]
    assert "not the spread" in stack.http.get(f"{route}/plot.svg").text
    again = stack.submit("regions", **old["request"])
    assert stack.result(again)["curves"][0]["points"][0]["percentiles"]
    assert stack.http.get(f"/v1/regions/{again}/draws.csv").status_code == 200


def test_a_release_stores_a_job_of_every_kind():
    is_released = RELEASES[-1].name == version("swiptlab")
    assert set(STORED_KINDS) == set(KINDS) if is_released else len(STORED_KINDS) >= 14


def test_its_models_still_make_regions(restored):
    surrogate = restored.http.get("/v1/surrogates").json()["items"][0]["id"]
    old = restored.http.get("/v1/regions?status=succeeded").json()["items"]
    old = next(job for job in old if surrogate in job["provenance"]["parent_ids"])
    again = {"seed": 99, "discretization": old["result"]["discretization"]}
    new = restored.result(restored.submit("regions", **old["request"] | again))
    powers_w = [result["curves"][0]["points"][0]["power_w"] for result in (new, old["result"])]
    assert powers_w[0] == pytest.approx(powers_w[1], rel=1e-3)


def test_a_live_backup_restores_whole_but_never_over_data(restored, tmp_path):
    assert swipt("backup", tmp_path / "dump", "--data-dir", restored.data_dir).returncode == 0
    with serving(tmp_path / "dump", tmp_path / "copy") as copy:
        routes = [*restored.recorded, "/v1/jobs"]
        assert fingerprints(copy.http, routes) == fingerprints(restored.http, routes)
    again = swipt("restore", tmp_path / "dump", "--data-dir", copy.data_dir)
    assert (again.returncode, "already holds data" in again.stderr) == (1, True)


def test_a_backup_passes_through_pipes_and_a_short_one_restores_nothing(newest, tmp_path):
    def piped(action, data_dir, archive=b""):
        command = [*SWIPT, action, "-", "--data-dir", data_dir]
        return subprocess.run(command, input=archive, env=clean_environment(), capture_output=True)

    archive = piped("backup", newest.data_dir).stdout
    assert b"pg_restore failed" in piped("restore", tmp_path, archive[:-1000]).stderr
    assert piped("restore", tmp_path, archive).returncode == 0
    assert b"already holds data" in piped("restore", tmp_path, archive).stderr


def test_the_migrations_make_the_declared_tables_and_refuse_a_newer_schema(restored):
    url = restored.facts["database_url"]
    database = Database(url)
    with database.engine.connect() as connection:
        command.check(alembic_config(connection))
    rename = text("UPDATE alembic_version SET version_num = reverse(version_num)")
    with database.session() as session:
        session.execute(rename)
        with pytest.raises(SwiptError, match="newer swiptlab"):
            upgrade(url)
        session.execute(rename)
    database.close()


def test_other_users_cannot_reach_the_database_or_the_broker(newest):
    sockets = list(Path(newest.facts["runtime"]).glob("[db]*/*"))
    assert {path.parent.name for path in sockets} == {"database", "broker"}
    for path in sockets:
        folder = path.parent.stat()
        assert folder.st_mode & 0o077 == 0
        assert folder.st_uid == os.geteuid() or folder.st_uid not in {
            u.pw_uid for u in pwd.getpwall()
        }
    for name in ("database", "broker"):
        assert newest.part(name).net_connections("inet") == []
    assert newest.part("database").uids().real != 0


def test_a_busy_folder_or_port_is_explained(newest, tmp_path):
    same_folder = swipt("up", "--port", 0, "--data-dir", newest.data_dir)
    assert (same_folder.returncode, "Another swipt" in same_folder.stderr) == (1, True)
    same_port = swipt("up", "--port", newest.url.rpartition(":")[2], "--data-dir", tmp_path)
    assert (same_port.returncode, "another --port" in same_port.stderr) == (1, True)


def test_outside_servers_replace_the_embedded_ones(newest, tmp_path):
    urls = {name: newest.facts[name] for name in ("database_url", "broker_url")}
    second = LiveStack(tmp_path / "second", workers=0, **urls)
    second.start()
    try:
        assert list(second.facts["pids"]) == ["api"]
        assert not any(
            part.name().startswith(("postgres", "valkey")) for part in second.processes()
        )
        assert second.http.get("/v1/surrogates").json()["items"]
    finally:
        second.stop()
