"""`swipt doctor`: what is missing, and how to get it."""

import json
import math
import os
import platform
import re
import sys
import tempfile
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict, astuple, dataclass
from importlib import import_module
from pathlib import Path

import typer

import swipt_client
import swipt_core
from swipt_cli.display import print_table
from swipt_cli.options import DEFAULT_DATA_DIR, AsJson, DataDir, Url
from swipt_cli.stack.folders import StackError, external_url, running_stack
from swipt_core.cache_home import can_write_in, settle_cache_home, usual_cache_home
from swipt_core.errors import SwiptError

commands = typer.Typer()
_REINSTALL = "reinstall swiptlab with pip"
_OLDEST_NGSPICE = 37
_TEST_STOP_S = 1e-6
_TEST_NETLIST = f"""* A capacitor charges for one time constant
V1 in 0 1
R1 in out 1k
C1 out 0 1n
.tran 1n {_TEST_STOP_S} uic
.end
"""


class _CheckWarning(Exception):
    """What was checked runs, but not as well as it should."""


@dataclass(frozen=True)
class Finding:
    check: str
    status: str
    detail: str


@commands.command()
def doctor(data_dir: DataDir = DEFAULT_DATA_DIR, url: Url = None, as_json: AsJson = False) -> None:
    """Check that this machine can run swiptlab, and say how to mend what it lacks."""
    findings = [_examine("python", platform.python_version)]
    if sys.platform == "win32":
        findings.append(Finding("platform", "warning", "On Windows, swipt is only a client."))
    else:
        findings += [
            # Before the packages, whose import may move the cache.
            _examine("kernel cache", _kernel_cache),
            _examine("temporary folder", tempfile.gettempdir),
            _examine("packages", _packages),
            examine_ngspice(),
            _examine("database", _database),
            _examine("broker", _broker),
            _examine("data folder", lambda: _data_folder(data_dir)),
        ]
    running_url = None
    with suppress(OSError):
        running_url = (running_stack(data_dir) or {}).get("url")
    findings.append(_server(url or running_url, is_required=url is not None))
    if as_json:
        print(json.dumps([asdict(finding) for finding in findings]))
    else:
        print_table(("check", "status", "detail"), map(astuple, findings))
    raise typer.Exit(int(any(finding.status == "missing" for finding in findings)))


def examine_ngspice() -> Finding:
    return _examine("ngspice", _ngspice)


def _examine(name: str, check: Callable[[], str]) -> Finding:
    try:
        return Finding(name, "ok", check())
    except _CheckWarning as warning:
        return Finding(name, "warning", str(warning))
    except (SwiptError, OSError) as error:
        return Finding(name, "missing", str(error))
    except ImportError as error:
        return Finding(name, "missing", f"{error}: {_REINSTALL}.")


def _packages() -> str:
    names = ("numba", "cvxpy", "onnxruntime", "celery", "fastapi")
    return ", ".join(f"{name} {import_module(name).__version__}" for name in names)


def _kernel_cache() -> str:
    """Tries the folders in Numba's order."""
    chosen = os.environ.get("NUMBA_CACHE_DIR")
    if chosen and can_write_in(Path(chosen)):
        return chosen
    if can_write_in(Path(swipt_core.__file__).with_name("__pycache__")):
        return "beside the package"
    usual, settled = usual_cache_home(), settle_cache_home()
    if settled == usual:
        return str(usual / "numba")
    outcome = f"kernels are kept only in {settled}" if settled else "every process compiles anew"
    raise _CheckWarning(
        f"{usual} cannot be written, so {outcome}: set XDG_CACHE_HOME to a folder that lasts."
    )


def _ngspice() -> str:
    from swipt_core.circuits.ngspice.runner import find_ngspice, ngspice_version, run_transient

    charged_v = run_transient(_TEST_NETLIST, _TEST_STOP_S)["v(out)"][-1]
    if not math.isclose(charged_v, 1 - 1 / math.e, rel_tol=1e-3):
        raise StackError(f"{find_ngspice()} gets a simple transient wrong: reinstall ngspice.")
    found = f"version {ngspice_version()} at {find_ngspice()} ran a transient"
    major = re.match(r"\d+", ngspice_version())
    if major is None or int(major[0]) < _OLDEST_NGSPICE:
        raise _CheckWarning(
            f"{found}, but may read diode models differently: "
            f"install ngspice {_OLDEST_NGSPICE} or newer."
        )
    return found


def _database() -> str:
    from swipt_cli.stack.postgres import check_major_version, installed_programs
    from swipt_cli.stack.store import explaining_outage
    from swipt_store.database import Database

    if url := external_url("database_url"):
        with explaining_outage(), Database(url).engine.connect():
            return "SWIPT_DATABASE_URL answers"
    if not os.access(installed_programs() / "postgres", os.X_OK):
        raise StackError(f"The embedded Postgres cannot be run: {_REINSTALL}.")
    check_major_version(installed_programs())
    return "embedded Postgres"


def _broker() -> str:
    from redis import RedisError

    from swipt_store.broker import Broker

    if url := external_url("broker_url"):
        try:
            Broker(url).check()
        except (RedisError, ValueError) as error:
            raise StackError(
                f"SWIPT_BROKER_URL cannot be used; mend or unset it. {error}"
            ) from None
        return "SWIPT_BROKER_URL answers"
    import_module("swipt_cli.stack.valkey")
    return "embedded Valkey"


def _data_folder(data_dir: Path) -> str:
    if can_write_in(data_dir):
        return str(data_dir)
    if external_url("database_url") and external_url("broker_url"):
        return f"`swipt api` and `swipt worker` need none; `swipt up` could not use {data_dir}"
    raise StackError(f"{data_dir} is not a writable folder: choose another --data-dir.")


def _server(url: str | None, is_required: bool) -> Finding:
    client = swipt_client.Client(url, retries=0, timeout_s=5)
    try:
        return Finding("server", "ok", f"{client.url} has {client.ready()} worker processes")
    except swipt_client.SwiptClientError as error:
        return Finding("server", "missing" if is_required else "not running", str(error))
