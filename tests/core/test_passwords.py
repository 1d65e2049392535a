"""Passwords in files, and what Compose's containers are told."""

import pytest
from redis.connection import parse_url
from sqlalchemy import make_url

from swipt_cli.stack.compose import greeting, keep_password
from swipt_cli.stack.folders import StackError, external_url
from swipt_core.errors import InputError

AWKWARD = "it's a:@/#%41?\\\"é"


def test_a_password_is_made_once_and_changes_only_by_choice(tmp_path):
    def kept(name, chosen):
        keep_password(tmp_path / name, chosen)
        return (tmp_path / name).read_text().removesuffix("\n")

    first = kept("postgres", "")
    assert len(first) == 48 and kept("postgres", None) == first != kept("redis", None)
    assert kept("postgres", AWKWARD) == kept("postgres", "") == AWKWARD
    assert (tmp_path / "postgres").stat().st_mode & 0o777 == 0o640
    with pytest.raises(InputError, match="POSTGRES_PASSWORD must be one line"):
        kept("postgres", "two\nlines")
    assert kept("postgres", "") == AWKWARD


def test_a_url_without_a_password_takes_the_files(tmp_path, monkeypatch):
    def completed(server, url):
        monkeypatch.setenv(f"SWIPT_{server.upper()}_URL", url)
        monkeypatch.setenv(f"SWIPT_{server.upper()}_PASSWORD_FILE", str(tmp_path / "password"))
        return external_url(f"{server}_url")

    with pytest.raises(StackError, match="SWIPT_BROKER_PASSWORD_FILE cannot be read"):
        completed("broker", "redis://host")
    keep_password(tmp_path / "password", AWKWARD)
    database = make_url(completed("database", "postgresql://me@[::1]:5/lab?sslmode=require"))
    assert database == make_url("postgresql://me@[::1]:5/lab?sslmode=require").set(password=AWKWARD)
    broker = parse_url(completed("broker", "redis://host:6/1"))
    assert broker == {"password": AWKWARD, "host": "host", "port": 6, "db": 1}
    for own in ("redis://:own@host/0", "redis://me:own@host", ""):
        assert completed("broker", own) == own


@pytest.mark.parametrize(
    ("published", "said"),
    [
        ("8000", "http://localhost:8000 "),
        ("127.0.0.1:81", "http://127.0.0.1:81 "),
        ("[::1]:81", "http://[::1]:81 "),
        ("[::]:81", "http://localhost:81 "),
        *((chosen, "docker compose port") for chosen in ("0", "127.0.0.1:", "8000-8009")),
    ],
)
def test_the_greeting_names_the_published_address(published, said):
    assert said in greeting(published)
