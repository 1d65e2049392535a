"""A Compose project of the test's own, driven by the commands that a user types."""

import json
import os
import re
import secrets
import shlex
import shutil
import subprocess
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import httpx

from benchmarks.stack import SWIPT, LiveStack, clean_environment, without_timings
from tests.service.outside import free_port

ROOT = Path(__file__).parents[2]
LONG_RUNNING = ("postgres", "redis", "api", "worker")


def run(*command, check=True, **options):
    done = subprocess.run(
        list(map(str, command)),
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        timeout=1800,
        **options,
    )
    assert not (check and done.returncode), f"{command}\n{done.stdout[-3000:]}{done.stderr[-3000:]}"
    return done


def docker(*arguments, **options):
    return run("docker", *arguments, **options).stdout.strip()


def inspect(container):
    return json.loads(docker("inspect", container))[0]


def soon(look, timeout_s=120):
    """The first true value that `look` returns. Each look starts a program, so they are rare."""
    deadline_s = time.monotonic() + timeout_s
    while not (found := look()):
        assert time.monotonic() < deadline_s, f"still not so after {timeout_s} s"
        time.sleep(0.5)
    return found


def fresh_clone(folder):
    """The working tree, without the user's .env and overrides."""
    listing = run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=ROOT)
    for name in listing.stdout.split("\0"):
        if (ROOT / name).is_file() and ".override." not in name and name != ".env":
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    return folder


def documented(word, page="operations"):
    """The one Compose command in that page of the manual that has this word."""
    text = (ROOT / f"docs/{page}.md").read_text()
    (line,) = re.findall(rf"^docker compose .* {word} .*$", text, re.MULTILINE)
    return line


class Server(LiveStack):
    """A stack behind a published port."""

    def __init__(self):
        self.address = f"127.0.0.1:{free_port()}"
        self.url = f"http://{self.address}"
        self.http = httpx.Client(base_url=self.url, timeout=120, trust_env=False)

    def use_key(self, key):
        self.key = key
        self.http.headers["Authorization"] = f"Bearer {key}"

    def answer(self, route):
        """Nothing while the API is down."""
        with suppress(httpx.TransportError):
            return self.http.get(route).json()
        return {}

    def stored_routes(self):
        """Those of every finished job, and of the samples and models."""
        jobs = self.answer("/v1/jobs?status=succeeded&limit=1000")["items"]
        files = {"dataset": "samples.csv", "surrogate": "model.onnx"}
        return [f"/v1/jobs/{job['id']}" for job in jobs] + [
            f"/v1/{job['kind']}s/{job['id']}/{files[job['kind']]}"
            for job in jobs
            if job["kind"] in files
        ]

    def forget(self, job_id):
        """So that the same request is computed again."""
        self.http.delete(f"/v1/jobs/{job_id}").raise_for_status()


class Deployment(Server):
    def __init__(self, clone):
        super().__init__()
        self.clone, self.project = clone, f"swiptlab-test-{secrets.token_hex(4)}"
        self.image, self.network = self.project, f"{self.project}_default"
        self.label = f"com.docker.compose.project={self.project}"
        users = ("COMPOSE_", "SWIPT_", "POSTGRES_", "REDIS_")
        self.environment = {k: v for k, v in os.environ.items() if not k.startswith(users)}
        self.environment |= {"COMPOSE_PROJECT_NAME": self.project, "SWIPT_PORT": self.address}

    def shell(self, line, **options):
        return run("sh", "-c", line, cwd=self.clone, env=self.environment, **options)

    def compose(self, line, *arguments, **options):
        command = f"docker compose {line} {shlex.join(arguments)}"
        return self.shell(command, **options).stdout.strip()

    def up(self, workers, flags=""):
        self.compose(f"up -d --scale worker={workers} {flags}")
        self.wait_for(workers)

    def wait_for(self, workers):
        soon(lambda: self.answer("/readyz").get("worker_processes") == 2 * workers, 300)

    def make_key(self):
        self.use_key(self.compose("exec -T api swipt keys create tester"))

    def containers(self, *services):
        return self.compose("ps --all --quiet", *services).split()

    def query(self, sql):
        return self.compose("exec -T postgres psql -U swipt -Atc", sql).splitlines()

    def passwords(self):
        return self.compose("exec -T api cat /run/swiptlab/postgres /run/swiptlab/redis").split(
            "\n"
        )

    def run_beside(self, *arguments):
        """A container that is no service, but is removed with the project."""
        return docker("run", "--label", f"swiptlab.test={self.project}", *arguments)

    def remove(self):
        if others := docker("ps", "-aq", "--filter", f"label=swiptlab.test={self.project}"):
            docker("rm", "--force", "--volumes", *others.split())
        self.compose("down --volumes --remove-orphans --timeout 1", check=False)
        tags = docker("images", "--format", "{{.Repository}}", f"{self.project}*").split()
        if tags:
            # The layers stay as the build cache.
            docker("rmi", "--no-prune", *tags)


@contextmanager
def deployed(clone):
    deployment = Deployment(clone)
    # A wrapper that drops the environment would aim `down --volumes` at the user's own project.
    assert (
        json.loads(deployment.compose("config --format json --no-interpolate"))["name"]
        == deployment.project
    )
    try:
        yield deployment
    finally:
        deployment.remove()


@contextmanager
def embedded_beside(deployment):
    """`swipt up` in the same image, since results are equal only with equal libraries."""
    server = Server()
    container = deployment.run_beside(
        *("--detach", "--init", "--read-only", "--tmpfs", "/tmp"),
        *("--env", "SWIPT_DATA_DIR=/tmp/data"),
        *("--network", deployment.network, "--publish", f"{server.address}:8000", deployment.image),
        *("swipt", "up", "--host", "0.0.0.0", "--workers", "2"),
    )
    try:
        soon(lambda: "Serving at" in docker("logs", container), 300)
        server.use_key(docker("exec", container, "swipt", "keys", "create"))
        yield server
    finally:
        docker("rm", "--force", container)


def run_example(server):
    """The result of `swipt example`, run outside the containers."""
    environment = clean_environment(url=server.url, api_key=server.key)
    with tempfile.TemporaryDirectory() as folder:
        done = run(*SWIPT, "example", "--json", "--plot", f"{folder}/plot.png", env=environment)
        assert Path(folder, "plot.png").read_bytes().startswith(b"\x89PNG")
    return without_timings(json.loads(done.stdout)["result"])
