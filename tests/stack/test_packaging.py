"""The wheel and the Compose file."""

import filecmp
import re
import shutil
import subprocess
import sys
import sysconfig
from importlib.util import cache_from_source
from pathlib import Path

import yaml

import swipt_core
from benchmarks.stack import LiveStack

ROOT = Path(__file__).parents[2]


def install(python, *arguments):
    uv = [sys.executable, "-m", "uv", "pip", "install", "--quiet", "--python", python]
    if subprocess.run([*uv, *arguments]).returncode:
        pip = [sys.executable, "-m", "pip", "--python", python, "install", "--quiet"]
        subprocess.run([*pip, *arguments], check=True)


def lend_compiled_code(site_packages):
    """Copies this environment's bytecode and Numba's cache, which would take a minute to remake."""
    checkout = Path(swipt_core.__file__).parents[1]
    for cached in checkout.rglob("*.nb[ic]"):
        # Numba uses a file only beside the source that it was compiled from.
        target = site_packages / cached.relative_to(checkout)
        target.parent.mkdir(exist_ok=True)
        shutil.copy(cached, target)
    ours = Path(sysconfig.get_path("purelib"))
    for source in site_packages.rglob("*.py"):
        twin = ours / source.relative_to(site_packages)
        if Path(cache_from_source(twin)).exists() and filecmp.cmp(twin, source, shallow=False):
            Path(cache_from_source(source)).parent.mkdir(exist_ok=True)
            shutil.copy(cache_from_source(twin), cache_from_source(source))
            # Python uses bytecode only while its source keeps its time stamp.
            shutil.copystat(twin, source)


def dockerfile_sources():
    return re.findall(r"^!(.+)$", (ROOT / ".dockerignore").read_text(), re.MULTILINE)


def test_the_wheel_runs_the_example_outside_the_checkout(tmp_path, monkeypatch):
    # Built from only what the Dockerfile copies, this also checks that list.
    source = tmp_path / "source"
    for name in dockerfile_sources():
        (source / name).parent.mkdir(parents=True, exist_ok=True)
        (shutil.copytree if (ROOT / name).is_dir() else shutil.copy)(ROOT / name, source / name)
    build = [sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", "-w", tmp_path, source]
    subprocess.run(build, check=True)
    shutil.rmtree(source)
    environment = tmp_path / "clean environment"
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", environment], check=True)
    install(environment / "bin/python", "-r", ROOT / "requirements/runtime.txt")
    install(environment / "bin/python", *tmp_path.glob("*.whl"))
    lend_compiled_code(next(environment.glob("lib/python*/site-packages")))

    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)
    swipt = environment / "bin/swipt"
    stack = LiveStack(tmp_path / "data")
    stack.command = [swipt, "up", "--port", "0"]
    stack.start()
    try:
        done = subprocess.run(
            [swipt, "example", "--url", stack.url], capture_output=True, text=True
        )
        assert stack.http.get("/static/main.js").is_success
    finally:
        stack.stop()
        shutil.rmtree(environment)
    assert done.returncode == 0, done.stderr
    *_, capacity, conclusion = lines = done.stdout.splitlines()
    assert len(lines) <= 20
    assert capacity.startswith("Capacity: 7.8798 bit per symbol. 80 of 80 points are optimal")
    known, bursts = map(float, re.findall(r"([\d.]+) times", conclusion))
    assert known >= bursts > 1
    assert (tmp_path / "region.png").read_bytes().startswith(b"\x89PNG")


def test_compose_publishes_only_the_api_and_holds_no_secret():
    text = (ROOT / "docker-compose.yml").read_text()
    services = yaml.safe_load(text)["services"]
    assert [name for name, service in services.items() if "ports" in service] == ["api"]
    assert set(re.findall(r"\$\{\w+_PASSWORD(.*?)\}", text)) == {":-"}
    assert [name for name, service in services.items() if "build" in service] == ["setup"]
    for service in services.values():
        assert ("healthcheck" in service) == ("restart" in service)
        assert service["read_only"] and service["cap_drop"] == ["ALL"]
        assert service["image"] == services["setup"]["image"] or service["user"] != "root"
    assert "Compose version 2" in text
    assert re.search(r"^USER swipt$", (ROOT / "Dockerfile").read_text(), re.MULTILINE)


def test_composes_commands_are_valid():
    from typer.main import get_command

    from swipt_cli.app import app

    services = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]
    lines = [services[name]["command"] for name in ("migrate", "api", "worker")]
    for program, name, *flags in [*lines, services["worker"]["healthcheck"]["test"][1:]]:
        assert program == "swipt"
        assert get_command(app).commands[name].make_context(name, flags).args == []
