"""Compiles the Numba kernels beside a starting server, so that its first jobs need not.

Finding that a kernel is cached takes seconds of imports. So each group of kernels leaves a stamp
that names its sources and cache files, and is skipped while those stay the same.
"""

import argparse
import hashlib
import json
import logging
import os
import platform
import re
import signal
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, redirect_stderr, suppress
from functools import partial
from importlib.util import find_spec
from pathlib import Path

import swipt_core
from swipt_core.cache_home import settle_cache_home, usual_cache_home
from swipt_core.processes import stop_with_parent
from swipt_store.logs import configure_logging

if sys.platform != "win32":
    import fcntl

REGIONS = "swipt_core.regions.warm_up"
BALANCE = "swipt_core.circuits.balance.warm_up"
ENVELOPES = "swipt_core.waveforms.warm_up"
"""Each is a program that compiles a group of kernels. The API runs only the last group."""

_CORE = Path(swipt_core.__file__).parent
# Compiling makes many objects and little garbage.
_RUN = """import gc, runpy, sys
gc.disable()
runpy.run_module(sys.argv[1], run_name="__main__")
gc.freeze()"""
_CPU_MODEL = re.compile(r"^(?:model name|flags|CPU part|Features)\s*:.*", re.MULTILINE)
_LOWEST_PRIORITY = 19
_LONGEST_STOP_S = 10.0


@contextmanager
def warming_up(programs: Sequence[str], log: Path | None = None) -> Iterator[None]:
    """Runs the programs in turn in the background. A failure goes to `log`, or standard error."""
    # First, so that the server and all its children agree on the folder.
    settle_cache_home()
    if not programs:
        yield
        return
    process = subprocess.Popen(
        [sys.executable, "-P", "-m", __name__, *programs, *([f"--log={log}"] if log else [])],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        start_new_session=True,
        preexec_fn=partial(stop_with_parent, signal.SIGKILL),
    )
    try:
        yield
    finally:
        process.terminate()
        with suppress(subprocess.TimeoutExpired):
            process.wait(_LONGEST_STOP_S)
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def compile_once(program: str) -> None:
    """Runs the program unless its stamp holds. Raises `CalledProcessError` if it fails."""
    name = hashlib.sha256(f"{sys.prefix} {_CORE} {program} {_cpu()}".encode()).hexdigest()[:16]
    stamp, sources = usual_cache_home() / "swiptlab" / f"{name}.json", _describe_sources()
    with ExitStack() as held:
        # A stamp that is missing, damaged or cannot be written only costs time.
        with suppress(OSError, ValueError):
            stamp.parent.mkdir(parents=True, exist_ok=True)
            # Servers that start together take turns, and all but the first find the work done.
            fcntl.flock(held.enter_context(stamp.open("a")), fcntl.LOCK_EX)
            compiled_sources, cache_files = json.loads(stamp.read_text())
            if compiled_sources == sources and all(map(os.path.exists, cache_files)):
                return
        subprocess.run(
            [sys.executable, "-P", "-c", _RUN, program],
            check=True,
            capture_output=True,
            preexec_fn=partial(stop_with_parent, signal.SIGKILL),
        )
        with suppress(OSError):
            stamp.write_text(json.dumps([sources, _cache_files()]))


def _describe_sources() -> str:
    """A hash of what the compiled code depends on."""
    libraries = [Path(spec.origin or "") for spec in map(find_spec, ("numba", "llvmlite")) if spec]
    files = [(path, path.stat().st_mtime_ns) for path in (*sorted(_CORE.rglob("*.py")), *libraries)]
    settings = sorted(item for item in os.environ.items() if item[0].startswith("NUMBA_"))
    return hashlib.sha256(f"{files} {settings} {sys.version}".encode()).hexdigest()


def _cpu() -> str:
    """Numba compiles for the CPU's model. A host's name would change with each container."""
    with suppress(OSError):
        if found := _CPU_MODEL.findall(Path("/proc/cpuinfo").read_text()):
            return str(sorted(set(found)))
    return platform.node()


def _cache_files() -> list[str]:
    """Numba keeps them where it is told to, else beside the source, else in the user's cache."""
    chosen = os.environ.get("NUMBA_CACHE_DIR")
    folders = [Path(chosen)] if chosen else [_CORE, usual_cache_home() / "numba"]
    return [str(path) for folder in folders for path in folder.rglob("*.nb[ic]")]


def _lower_priority() -> None:
    os.setpriority(os.PRIO_PROCESS, 0, _LOWEST_PRIORITY)
    # Linux may share the CPU among sessions first, and this process leads its own.
    if os.getsid(0) == os.getpid():
        with suppress(OSError):
            Path("/proc/self/autogroup").write_text(str(_LOWEST_PRIORITY))


def _log_failure(program: str, failure: subprocess.CalledProcessError, log: Path | None) -> None:
    with ExitStack() as opened:
        if log is not None:
            with suppress(OSError):
                opened.enter_context(redirect_stderr(opened.enter_context(log.open("a"))))
        configure_logging()
        logging.getLogger("swipt_cli").warning(
            "compiling ahead failed, so jobs will compile what they need",
            extra={
                "program": program,
                "exit_code": failure.returncode,
                "exception": failure.stderr[-2000:].decode(errors="replace"),
            },
        )


def _main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("programs", nargs="*")
    parser.add_argument("--log", type=Path)
    options = parser.parse_args()
    # On an exception, `subprocess.run` kills its program and waits until that is gone.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    for program in options.programs:
        # The main job cannot start without its kernels. The others wait for an idle core.
        if program != REGIONS:
            _lower_priority()
        try:
            compile_once(program)
        except subprocess.CalledProcessError as failure:
            _log_failure(program, failure, options.log)


if __name__ == "__main__":
    _main()
