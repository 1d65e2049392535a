"""Runs ngspice in an empty folder, within resource limits, and ends it when this process ends."""

import contextlib
import functools
import os
import re
import resource
import shutil
import signal
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path

import numpy as np

from swipt_core.errors import SimulationError, SimulationInterruptedError
from swipt_core.processes import stop_with_parent
from swipt_core.schema import FloatArray

CPU_LIMIT_S = 120
MEMORY_LIMIT_BYTES = 1 << 30
OUTPUT_LIMIT_BYTES = 1 << 28
# A busy machine gives ngspice only a share of a core.
_WALL_PER_CPU_SECOND = 5
_CRASHES = {signal.SIGSEGV, signal.SIGABRT, signal.SIGBUS, signal.SIGFPE, signal.SIGILL}
_NEEDED_TO_START = re.compile(
    r"PATH|LD_(LIBRARY_PATH|PRELOAD)|DYLD_\w+|NIX_LD\w*|GLIBC_TUNABLES|CONDA_PREFIX|XDG_RUNTIME_DIR"
)
_ERROR_LINE = re.compile(r"error|too small|singular|abort|fail|fatal|can't allocate", re.IGNORECASE)


def find_ngspice() -> str:
    """The program that SWIPT_NGSPICE names, else the one on the path."""
    name = os.environ.get("SWIPT_NGSPICE") or "ngspice"
    program = shutil.which(name)
    if program is None:
        raise SimulationError(
            f"The simulator {name!r} was not found. Install it with `apt-get install ngspice`, "
            "`dnf install ngspice` or `brew install ngspice`, or set SWIPT_NGSPICE to its path."
        )
    return str(Path(program).absolute())


def ngspice_version() -> str:
    return _version_of(find_ngspice())


def run_transient(
    netlist: str, stop_s: float, cpu_limit_s: int = CPU_LIMIT_S
) -> dict[str, FloatArray]:
    """The saved vectors under ngspice's names, such as `time` and `v(n1)`."""
    with tempfile.TemporaryDirectory(prefix="swipt-ngspice-") as folder:
        command = [find_ngspice(), "-n", "-b", "-r", "out.raw"]
        status, log = _execute(command, netlist, folder, cpu_limit_s)
        _raise_for_signal(status, cpu_limit_s)
        vectors = _read_raw(Path(folder, "out.raw")) if status == 0 else {}
    if not len(vectors.get("time", ())) or vectors["time"][-1] < stop_s * (1 - 1e-9):
        raise SimulationError(f"ngspice could not simulate the circuit: {_reason(log, status)}")
    if not all(np.isfinite(vector).all() for vector in vectors.values()):
        raise SimulationError("ngspice diverged: check the circuit's values and diode parameters.")
    return vectors


@functools.cache
def _version_of(program: str) -> str:
    with tempfile.TemporaryDirectory(prefix="swipt-ngspice-") as folder:
        status, log = _execute([program, "--version"], "", folder, CPU_LIMIT_S)
    # The diode's equations depend on the version, so an interrupted run must not be cached.
    _raise_for_signal(status, CPU_LIMIT_S)
    found = re.search(r"ngspice-(\S+)", log)
    return found[1] if found else "unknown"


def _execute(command: list[str], stdin: str, folder: str, cpu_limit_s: int) -> tuple[int, str]:
    launcher = _launcher()
    try:
        process = subprocess.Popen(
            [*launcher, *command],
            cwd=folder,
            env=_environment(folder),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            preexec_fn=None if launcher else functools.partial(_confine_self, cpu_limit_s),
        )
    except (FileNotFoundError, PermissionError) as error:
        raise SimulationError(f"ngspice could not be started: {error.strerror}.") from error
    with process:
        try:
            if launcher:
                _set_limits(functools.partial(resource.prlimit, process.pid), cpu_limit_s)
            # ngspice idles until the netlist arrives, so it never works unconfined.
            log, _ = process.communicate(stdin.encode(), cpu_limit_s * _WALL_PER_CPU_SECOND)
        except subprocess.TimeoutExpired:
            raise _out_of_time(cpu_limit_s) from None
        finally:
            process.kill()
    return process.returncode, log.decode(errors="replace")


def _environment(folder: str) -> dict[str, str]:
    """Only the variables that ngspice or a wrapper script needs. The rest may be secret."""
    kept = {name: value for name, value in os.environ.items() if _NEEDED_TO_START.fullmatch(name)}
    for name in [name for name in kept if name.endswith("PATH")]:
        # ngspice runs in another folder. The loader itself expands entries such as $ORIGIN.
        kept[name] = os.pathsep.join(
            entry if entry.startswith(("$", "@")) else str(Path(entry).absolute())
            for entry in kept[name].split(os.pathsep)
            if entry
        )
    # SPICE_SCRIPTS hides the system's start-up file, so that no code model is loaded.
    own = dict.fromkeys(("HOME", "TMPDIR", "SPICE_SCRIPTS"), folder)
    return kept | own | {"LC_ALL": "C", "OMP_NUM_THREADS": "1"}


@functools.cache
def _launcher() -> tuple[str, ...]:
    """setpriv sets the parent-death signal without the slow fork that `preexec_fn` needs."""
    setpriv = shutil.which("setpriv")
    if setpriv is None:
        return ()
    launcher = (setpriv, "--pdeathsig", "KILL")
    trial = subprocess.run([*launcher, setpriv, "--version"], capture_output=True, check=False)
    return launcher if trial.returncode == 0 else ()


def _set_limits(set_limit: Callable[[int, tuple[int, int]], object], cpu_limit_s: int) -> None:
    for kind, limit in (
        (resource.RLIMIT_CPU, (cpu_limit_s, cpu_limit_s + 5)),
        (resource.RLIMIT_AS, (MEMORY_LIMIT_BYTES, MEMORY_LIMIT_BYTES)),
        (resource.RLIMIT_FSIZE, (OUTPUT_LIMIT_BYTES, OUTPUT_LIMIT_BYTES)),
        (resource.RLIMIT_CORE, (0, 0)),
    ):
        # The process may have ended already, or have inherited a tighter limit.
        with contextlib.suppress(OSError, ValueError):
            set_limit(kind, limit)


def _confine_self(cpu_limit_s: int) -> None:
    stop_with_parent(signal.SIGKILL)
    _set_limits(resource.setrlimit, cpu_limit_s)


def _out_of_time(cpu_limit_s: int) -> SimulationError:
    return SimulationError(f"ngspice ran past its limit of {cpu_limit_s} s: simplify the circuit.")


def _raise_for_signal(status: int, cpu_limit_s: int) -> None:
    if status >= 0 or -status in _CRASHES:
        return
    if -status == signal.SIGXCPU:
        raise _out_of_time(cpu_limit_s)
    if -status == signal.SIGXFSZ:
        raise SimulationError("ngspice's output outgrew its limit: simplify the circuit.")
    raise SimulationInterruptedError(f"ngspice was stopped by signal {-status}")


def _reason(log: str, status: int) -> str:
    lines = [" ".join(line.split()) for line in log.splitlines() if line.strip()]
    errors = list(dict.fromkeys(filter(_ERROR_LINE.search, lines))) or lines[-2:]
    return "; ".join([*errors[:2], *errors[2:][-3:], f"exit status {status}"])[:800]


def _read_raw(path: Path) -> dict[str, FloatArray]:
    content = path.read_bytes() if path.exists() else b""
    header, marker, _ = content[: content.find(b"Binary:\n") + 8].partition(b"Binary:\n")
    names = re.findall(r"^\t\d+\t(\S+)", header.decode(errors="replace"), re.MULTILINE)
    if not marker or not names:
        return {}
    start = len(header) + len(marker)
    points = (len(content) - start) // (8 * len(names))
    values = np.frombuffer(content, np.float64, points * len(names), start)
    # A device's own quantities, such as @d1[id], come wrapped as i(…) or v(…).
    names = [re.sub(r"^[iv]\((@.*)\)$", r"\1", name) for name in names]
    return dict(zip(names, values.reshape(points, len(names)).T, strict=True))
