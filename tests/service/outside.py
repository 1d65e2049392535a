"""Servers that a lab would bring itself, each on loopback."""

import os
import secrets
import shutil
import socket
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

import httpx
import psycopg
from sqlalchemy import make_url

from benchmarks.stack import SWIPT, clean_environment, eventually

PGBOUNCER_INI = """
[databases]
* = host={sockets} port=5432 user=swipt
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = {port}
unix_socket_dir =
auth_type = any
pool_mode = transaction
default_pool_size = 4
server_round_robin = 1
"""


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def listens(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@contextmanager
def running(command, port=None, **popen):
    with subprocess.Popen(list(map(str, command)), **popen) as process:
        try:
            eventually(lambda: port is None or process.poll() is not None or listens(port))
            assert process.poll() is None
            yield process
        finally:
            process.terminate()


@contextmanager
def second_api(stack, host="127.0.0.1", **settings):
    """Another API on the stack's store, and an HTTP client for it."""
    port = free_port()
    urls = {name: stack.facts[name] for name in ("database_url", "broker_url")}
    command = [*SWIPT, "api", "--host", host, "--port", port]
    with running(command, port, env=clean_environment(**settings, **urls)):
        yield httpx.Client(base_url=f"http://127.0.0.1:{port}", timeout=60, trust_env=False)


def empty_database(stack):
    """The URL of a new database in the stack's Postgres."""
    url, name = stack.facts["database_url"], f"lab_{secrets.token_hex(4)}"
    with psycopg.connect(url, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name}")
    return url.replace("/postgres?", f"/{name}?")


@contextmanager
def pgbouncer(database_url):
    """The URL of the same database through PgBouncer in transaction mode."""
    url, port = make_url(database_url), free_port()
    # It refuses to run as root, and only Postgres's own user can reach the socket.
    owner = Path(url.query["host"]).stat().st_uid
    program = shutil.which("pgbouncer", path=f"{os.environ['PATH']}:/usr/sbin")
    with tempfile.NamedTemporaryFile("w", dir="/tmp") as ini:
        print(PGBOUNCER_INI.format(sockets=url.query["host"], port=port), file=ini, flush=True)
        os.chown(ini.name, owner, -1)
        with running([program, "--quiet", ini.name], port, user=owner):
            yield f"postgresql://swipt@127.0.0.1:{port}/{url.database}"


@contextmanager
def tls_redis(folder):
    """Its port, and the file of its self-signed certificate, which names only `localhost`."""
    port, key, certificate = free_port(), folder / "key.pem", folder / "certificate.pem"
    make = (
        "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost"
    )
    files = ["-addext", "subjectAltName=DNS:localhost", "-keyout", key, "-out", certificate]
    subprocess.run([*make.split(), *files], check=True, capture_output=True)
    command = ["redis-server", "--bind", "127.0.0.1", "--port", 0, "--save", "", "--tls-port", port]
    command += ["--tls-cert-file", certificate, "--tls-key-file", key, "--tls-auth-clients", "no"]
    with running(command, port, cwd=folder, stdout=subprocess.DEVNULL):
        yield port, certificate
