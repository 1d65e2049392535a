"""A lab's own Postgres, PgBouncer and Redis, and another program's Celery settings."""

import json
import select
import socket
import subprocess
import sys
from contextlib import ExitStack

import httpx
import psycopg
import pytest

from benchmarks.stack import SWIPT, clean_environment, eventually, without_timings
from swipt_cli.stack import store
from swipt_cli.stack.folders import StackError
from swipt_store.broker import Broker
from swipt_store.migrate import upgrade
from tests.samples import quick_region
from tests.service.outside import empty_database, free_port, pgbouncer, running, tls_redis
from tests.stack.restoring import RELEASES

ARCHIVE = RELEASES[0] / "store.dump"
SPAWNING_SWIPT = """
import billiard, runpy
billiard.set_start_method("spawn")
runpy.run_module("swipt_cli", run_name="__main__", alter_sys=True)
"""


@pytest.fixture(scope="module")
def redis_url(tmp_path_factory):
    with tls_redis(tmp_path_factory.mktemp("redis")) as (port, certificate):
        yield lambda form: f"rediss://{form}".format(port=port, ca=f"ssl_ca_certs={certificate}")


@pytest.mark.parametrize(
    ("form", "is_accepted"),
    [
        ("localhost:{port}/1", False),
        ("localhost:{port}/2?ssl_cert_reqs=CERT_REQUIRED", False),
        ("127.0.0.1:{port}/3?{ca}", False),
        ("localhost:{port}/4?{ca}", True),
        ("localhost:{port}/5?{ca}&ssl_cert_reqs=CERT_REQUIRED", True),
        ("localhost:{port}/6?{ca}&ssl_cert_reqs=required", True),
        ("127.0.0.1:{port}/7?{ca}&ssl_check_hostname=false", True),
        ("127.0.0.1:{port}/8?ssl_cert_reqs=CERT_NONE", True),
    ],
)
def test_sending_and_counting_both_check_the_brokers_certificate(redis_url, form, is_accepted):
    # Each case has its own database, since kombu shares connections that differ only in TLS.
    broker, number = Broker(redis_url(form)), form.partition("/")[2][0]
    broker.wake_workers(None, 1)
    assert Broker(redis_url(f"localhost:{{port}}/{number}?{{ca}}")).queue_length() == is_accepted
    assert broker.queue_length() == (1 if is_accepted else None)


def test_a_job_runs_through_pgbouncer_tls_and_spawned_processes(stack, redis_url, tmp_path):
    request = quick_region(fading={"realizations": 16})
    direct_url, port, log = empty_database(stack), free_port(), tmp_path / "worker.log"
    with ExitStack() as cleanup:
        pooled_url = cleanup.enter_context(pgbouncer(direct_url))
        upgrade(pooled_url)
        other_broker = cleanup.enter_context(socket.create_server(("127.0.0.1", 0)))
        other_url = f"redis://127.0.0.1:{other_broker.getsockname()[1]}"
        broker_url = redis_url("localhost:{port}/0?{ca}&ssl_cert_reqs=CERT_REQUIRED")
        environment = clean_environment(database_url=pooled_url, broker_url=broker_url)
        for name in ("BROKER_URL", "BROKER_READ_URL", "BROKER_WRITE_URL", "RESULT_BACKEND"):
            environment[f"CELERY_{name}"] = other_url
        worker = [sys.executable, "-c", SPAWNING_SWIPT, "worker", "--concurrency", 1]
        errors = cleanup.enter_context(log.open("w"))
        cleanup.enter_context(running(worker, env=environment, stderr=errors))
        cleanup.enter_context(running([*SWIPT, "api", "--port", port], port, env=environment))
        http = httpx.Client(base_url=f"http://127.0.0.1:{port}", timeout=200, trust_env=False)
        eventually(lambda: http.get("/readyz").is_success)
        job_id = http.post("/v1/regions", json=request).json()["id"]
        job = http.get(f"/v1/jobs/{job_id}?wait_s=180").json()
        assert select.select([other_broker], [], [], 0)[0] == []
        for _ in range(4):
            with psycopg.connect(pooled_url) as neighbour:
                left = "SELECT count(*) FROM pg_prepared_statements"
                assert neighbour.execute(left).fetchone() == (0,)
                timeout = neighbour.execute("SHOW idle_in_transaction_session_timeout")
                assert timeout.fetchone() == ("0",)
    expected = stack.result(stack.submit("regions", **request))
    assert without_timings(job["result"]) == without_timings(expected)
    lines = [json.loads(line) for line in log.read_text().splitlines() if line.startswith("{")]
    assert sum(line["message"] == "unit stored" for line in lines) > 8
    assert [line for line in lines if line["level"] == "error"] == []


def test_restore_fills_the_named_database_and_spares_its_other_tables(stack, tmp_path, monkeypatch):
    url = empty_database(stack)
    with psycopg.connect(url) as connection:
        connection.execute("CREATE TABLE notebook AS SELECT 7 AS page")
    command = [*SWIPT, "restore", ARCHIVE, "--data-dir", tmp_path / "unused"]
    said = subprocess.check_output(command, env=clean_environment(database_url=url), text=True)
    assert "into SWIPT_DATABASE_URL" in said
    assert not (tmp_path / "unused").exists()
    monkeypatch.setenv("SWIPT_DATABASE_URL", url)
    with pytest.raises(StackError, match="already holds data"):
        store.restore(tmp_path, ARCHIVE)
    with psycopg.connect(url) as connection:
        assert connection.execute("SELECT count(*) > 3 FROM jobs").fetchone() == (True,)
        assert connection.execute("SELECT page FROM notebook").fetchall() == [(7,)]


def test_another_programs_dump_is_not_restored(stack, tmp_path, monkeypatch):
    monkeypatch.setenv("SWIPT_DATABASE_URL", empty_database(stack))
    store.back_up(tmp_path, tmp_path / "dump")
    with pytest.raises(StackError, match="not a backup of swiptlab"):
        store.restore(tmp_path, tmp_path / "dump")


def test_backup_and_restore_leave_a_shared_pool_alone(stack, tmp_path, monkeypatch):
    with pgbouncer(empty_database(stack)) as url:
        monkeypatch.setenv("SWIPT_DATABASE_URL", url)
        for action, archive in ((store.back_up, tmp_path / "dump"), (store.restore, ARCHIVE)):
            with pytest.raises(StackError, match="Postgres's own address"):
                action(tmp_path, archive)
