"""A first start, and then faults in the middle of jobs. The tests share one deployment."""

import json
import socket
import subprocess
import time

import pytest

from tests.compose.deployment import LONG_RUNNING, docker, documented, inspect, run_example, soon
from tests.compose.faults import (
    address,
    address_taken,
    assert_all_work,
    assert_unharmed,
    count_logged,
    in_mid_job,
    set_link,
)
from tests.releases.record import fingerprints
from tests.samples import CURVE_CSV

PAST_THE_LEASE_S = 30
BROKER_LOST = "Connection to broker lost"
# Its query has arrived and no answer is due, so only keepalives can end the wait.
WAIT_ON_POSTGRES = """
from swipt_cli.stack.folders import external_url
from swipt_store.database import Database, text
with Database(external_url("database_url")).session() as session:
    session.execute(text("SELECT pg_sleep(3600)"))
"""
CACHE_FILES = """find -L .cache/numba .cache/swiptlab -type f -size +0 -printf '%p %T@\\n'"""


def test_the_first_start_says_how_to_get_in(lab):
    greeting = lab.compose("logs api")
    assert f"swiptlab is at {lab.url} " in greeting
    assert "docker compose exec api swipt keys create NAME" in greeting
    assert lab.http.get("/v1/jobs").is_success
    assert lab.http.get("/v1/jobs", headers={"Authorization": "Bearer x"}).status_code == 401
    assert "tester" in lab.compose("run --rm -T api swipt keys list")


def test_the_example_is_the_embedded_stacks(lab, undisturbed):
    assert run_example(lab) == undisturbed.example


def test_every_container_is_confined_and_healthy(lab):
    for container in lab.containers():
        settings = inspect(container)["HostConfig"]
        assert settings["ReadonlyRootfs"] and settings["CapDrop"] == ["ALL"]
    for container in lab.containers(*LONG_RUNNING):
        status = docker("exec", container, "cat", "/proc/1/status")
        assert "Uid:\t0\t" not in status and f"CapEff:\t{0:016}" in status
        soon(lambda c=container: inspect(c)["State"]["Health"]["Status"] == "healthy")
    assert lab.compose("exec -T api stat --file-system --format %T /tmp") != "tmpfs"
    findings = json.loads(lab.compose("exec -T api swipt doctor --json"))
    assert [finding for finding in findings if finding["status"] != "ok"] == []


def test_the_passwords_are_needed_and_shown_nowhere(lab):
    passwords, running = lab.passwords(), lab.containers(*LONG_RUNNING)
    assert len(set(passwords)) == 2 and min(map(len, passwords)) >= 32
    shown = [docker("inspect", *lab.containers()), lab.compose("logs")]
    shown += [docker("top", container) for container in running]
    assert not any(password in text for password in passwords for text in shown)
    without = "-e SWIPT_DATABASE_PASSWORD_FILE= -e SWIPT_BROKER_PASSWORD_FILE="
    findings = json.loads(lab.compose(f"exec -T {without} api swipt doctor --json", check=False))
    refused = {each["check"]: each["detail"] for each in findings if each["status"] == "missing"}
    assert "password" in refused["database"] and "authentic" in refused["broker"].lower()


def test_the_api_probes_its_clients(lab):
    with socket.create_connection(lab.address.split(":")):
        sockets = map(str.split, lab.compose("exec -T api cat /proc/net/tcp").splitlines())
    established, keepalive = "01", "02:"
    timers = [row[5] for row in sockets if row[1].endswith(f":{8000:X}") and row[3] == established]
    assert any(timer.startswith(keepalive) for timer in timers)


def test_a_worker_leaves_the_network_and_comes_back(lab, undisturbed):
    with in_mid_job(lab) as (job_id, worker):
        old_address = address(worker)
        docker("network", "disconnect", lab.network, worker)
    with address_taken(lab, old_address):
        # The others can finish the job only once its lease has run out.
        assert assert_unharmed(lab, job_id, undisturbed.fading) > 0
        docker("network", "connect", lab.network, worker)
    assert address(worker) != old_address
    assert_all_work(lab, undisturbed.fading)


def test_the_workers_silently_lose_postgres(lab, undisturbed):
    (postgres,), workers = lab.containers("postgres"), lab.containers("worker")
    addresses = ", ".join(f"'{address(worker)}'" for worker in workers)
    theirs = f"SELECT pid FROM pg_stat_activity WHERE client_addr IN ({addresses})"
    command = ["docker", "exec", workers[0], "python", "-c", WAIT_ON_POSTGRES]
    waiting = subprocess.Popen(command, stderr=subprocess.PIPE, text=True)
    soon(lambda: lab.query(f"{theirs} AND wait_event = 'PgSleep'"))
    with in_mid_job(lab) as (job_id, _):
        set_link(lab, "cut", postgres, workers)
    time.sleep(PAST_THE_LEASE_S)
    assert "OperationalError" in waiting.communicate(timeout=30)[1]
    soon(lambda: not lab.query(theirs), 30)
    assert lab.query("SELECT id FROM units WHERE state = 'leased' AND lease_until < now()")
    assert lab.job(job_id)["status"] == "running"
    assert lab.http.get("/readyz").json()["code"] == "no_worker"
    set_link(lab, "mend", postgres, workers)
    assert_unharmed(lab, job_id, undisturbed.fading)
    assert_all_work(lab, undisturbed.fading)


def test_the_workers_silently_lose_redis(lab, undisturbed):
    (redis,), workers = lab.containers("redis"), lab.containers("worker")
    noticed = {worker: count_logged(worker, BROKER_LOST) for worker in workers}
    with in_mid_job(lab) as (job_id, _):
        set_link(lab, "cut", redis, workers)
    time.sleep(PAST_THE_LEASE_S)
    soon(lambda: all(count_logged(each, BROKER_LOST) > n for each, n in noticed.items()), 30)
    set_link(lab, "mend", redis, workers)
    assert_unharmed(lab, job_id, undisturbed.fading)
    assert_all_work(lab, undisturbed.fading)


@pytest.mark.parametrize("service", LONG_RUNNING)
def test_a_killed_container_comes_back_at_another_address(lab, undisturbed, service):
    with in_mid_job(lab) as (job_id, worker):
        (victim,) = [worker] if service == "worker" else lab.containers(service)
        old_address = address(victim)
        docker("kill", victim)
    with address_taken(lab, old_address):
        docker("start", victim)
    assert address(victim) != old_address
    assert_unharmed(lab, job_id, undisturbed.fading)
    assert_all_work(lab, undisturbed.fading)


def test_a_reboot_starts_the_containers_in_any_order(lab, undisturbed):
    clients, servers = lab.containers("api", "worker"), lab.containers("postgres", "redis")
    with in_mid_job(lab) as (job_id, _):
        docker("kill", *clients, *servers)
    docker("start", *clients)
    soon(lambda: lab.answer("/healthz"))
    assert lab.http.get("/readyz").status_code == 503
    docker("start", *servers)
    assert assert_unharmed(lab, job_id, undisturbed.fading) > 0
    assert_all_work(lab, undisturbed.fading)


def test_the_workers_scale_down_and_up(lab, undisturbed):
    with in_mid_job(lab) as (job_id, _):
        lab.compose("up -d --no-deps --scale worker=0 worker")
    assert lab.job(job_id)["status"] == "running"
    assert lab.query("SELECT id FROM units WHERE state = 'leased'") == []
    lab.up(workers=1, flags="--no-deps worker")
    assert assert_unharmed(lab, job_id, undisturbed.fading) == 0
    lab.up(workers=3)
    assert_all_work(lab, undisturbed.fading)


def test_new_containers_compile_nothing(lab, undisturbed):
    def cache():
        return sorted(lab.compose(f"exec -T api {CACHE_FILES}").splitlines())

    def is_compiling():
        return any("warm_up" in docker("top", each) for each in lab.containers("api", "worker"))

    soon(lambda: not is_compiling(), 600)
    before = cache()
    assert sum(".nbc" in line for line in before) >= 10
    assert sum(".json" in line for line in before) == 3
    lab.compose("down")
    lab.up(workers=3)
    assert_all_work(lab, undisturbed.fading)
    soon(lambda: not is_compiling())
    assert cache() == before


def test_a_backup_in_mid_job_outlives_the_volumes(lab, undisturbed):
    lab.http.post("/v1/datasets/import", content=CURVE_CSV).raise_for_status()
    before = fingerprints(lab.http, lab.stored_routes())
    with in_mid_job(lab) as (job_id, _):
        lab.shell(documented("backup"))
    passwords = lab.passwords()
    lab.compose("down --volumes")
    assert docker("volume", "ls", "--quiet", "--filter", f"label={lab.label}") == ""
    lab.up(workers=3)
    assert lab.http.get("/v1/jobs").status_code == 401
    assert not set(passwords) & set(lab.passwords())
    lab.shell(documented("restore"))
    assert fingerprints(lab.http, before) == before
    assert assert_unharmed(lab, job_id, undisturbed.fading) > 0
    assert "already holds data" in lab.shell(documented("restore"), check=False).stderr
