"""A volume that release 0.2.0 filled, and every way in which its passwords can go astray."""

import json
import secrets

import pytest

from tests.compose.deployment import (
    LONG_RUNNING,
    ROOT,
    deployed,
    docker,
    documented,
    fresh_clone,
    inspect,
    run,
)
from tests.faults.jobs import WEAK_CHARACTERIZATION
from tests.releases.record import fingerprints
from tests.releases.source import COMMITS
from tests.samples import CURVE_CSV
from tests.stack.test_store import contains


def write_env(lab, postgres, redis):
    lines = f"POSTGRES_PASSWORD={postgres}\nREDIS_PASSWORD={redis}\nSWIPT_MAX_JSON_BYTES=100000\n"
    (lab.clone / ".env").write_text(lines)


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    """Release 0.2.0, started by its own instructions, with a job of every kind."""
    old = tmp_path_factory.mktemp("0.2.0")
    run("sh", "-c", f'git archive {COMMITS["0.2.0"]} | tar -xC "$0"', old, cwd=ROOT)
    with deployed(old) as lab:
        lab.first_passwords = [secrets.token_hex(24), secrets.token_hex(24)]
        write_env(lab, *lab.first_passwords)
        lab.up(workers=1, flags="--build")
        assert lab.compose("exec -T api swipt --version") == "0.2.0"
        archive = ROOT / "tests/releases/0.2.0/store.dump"
        lab.compose("cp", str(archive), "api:/tmp/store.dump")
        lab.compose("exec -T api swipt restore /tmp/store.dump")
        lab.make_key()
        lab.http.post("/v1/datasets/import", content=CURVE_CSV + b"5,90\n").raise_for_status()
        lab.result(lab.submit("characterizations", **WEAK_CHARACTERIZATION))
        recorded = json.loads(archive.with_name("answers.json").read_text())
        lab.stored = fingerprints(lab.http, {*recorded, *lab.stored_routes()})
        assert len(lab.stored) > len(recorded)

        lab.shell(documented("pg_dump", "deployment"))
        lab.dump = (old / "lab.dump").read_bytes()
        (unnamed_volume,) = inspect(*lab.containers("redis"))["Mounts"]
        lab.clone = fresh_clone(tmp_path_factory.mktemp("clone"))
        write_env(lab, *lab.first_passwords)
        lab.up(workers=1)
        yield lab
    # Release 0.2.0's Redis made it, and it outlives the project.
    docker("volume", "rm", "--force", unnamed_volume["Name"])


def assert_works(lab):
    job_id = lab.submit("characterizations", **WEAK_CHARACTERIZATION | {"max_input_dbm": -60})
    lab.result(job_id)
    lab.forget(job_id)


def assert_whole(lab):
    """The key is the one that release 0.2.0 made."""
    now = fingerprints(lab.http, lab.stored)
    assert [route for route, then in lab.stored.items() if not contains(now[route], then)] == []
    assert_works(lab)


def test_its_env_and_volume_keep_working(lab):
    assert lab.compose("exec -T api swipt --version") != "0.2.0"
    assert lab.passwords() == lab.first_passwords
    assert lab.http.post("/v1/regions", json={"a": "b" * 100_000}).status_code == 413
    assert_whole(lab)


def test_new_passwords_over_the_old_volume(lab):
    write_env(lab, r'''"it's a:@/#%41\\\"&"''', r'''"it's b:@/#%41\\\"&"''')
    lab.up(workers=1)
    assert lab.passwords() == [r"""it's a:@/#%41\"&""", r"""it's b:@/#%41\"&"""]
    assert_whole(lab)


def test_a_second_clone_without_an_env_and_with_other_code(lab, tmp_path):
    def cache_folder():
        return lab.compose("exec -T api readlink --canonicalize-existing .cache")

    passwords, old_cache = lab.passwords(), cache_folder()
    lab.clone = fresh_clone(tmp_path)
    (lab.clone / "migrations/another-build").touch()
    lab.up(workers=1)
    assert lab.passwords() == passwords
    assert cache_folder() != old_cache
    running = lab.containers(*LONG_RUNNING)
    lab.up(workers=1)
    assert lab.containers(*LONG_RUNNING) == running
    assert_whole(lab)


def test_the_env_and_the_passwords_volume_are_both_lost(lab):
    passwords = lab.passwords()
    (lab.clone / ".env").unlink(missing_ok=True)
    lab.compose("down")
    docker("volume", "rm", f"{lab.project}_passwords")
    lab.up(workers=1)
    assert not set(passwords) & set(lab.passwords())
    assert_whole(lab)


def test_the_database_is_lost_and_the_backup_from_before_the_upgrade_restores_it(lab):
    passwords = lab.passwords()
    lab.compose("down")
    docker("volume", "rm", f"{lab.project}_database")
    lab.up(workers=1)
    assert lab.passwords() == passwords
    (lab.clone / "lab.dump").write_bytes(lab.dump)
    lab.shell(documented("restore"))
    assert_whole(lab)
