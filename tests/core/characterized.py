"""The built-in circuits, characterised once and shared by all tests and runs through a folder.

A table is simulated again only when its circuit, ngspice or the code that simulates it changes.
"""

import ast
import fcntl
import functools
import hashlib
import os
from importlib.util import find_spec
from pathlib import Path

import grimp
import pytest

from swipt_core.circuits.built_in import BUILT_IN_CIRCUITS
from swipt_core.circuits.characterization import Characterize
from swipt_core.circuits.envelope.harvester import EnvelopeHarvester
from swipt_core.circuits.envelope.table import CurrentTable
from swipt_core.circuits.ngspice.runner import ngspice_version
from swipt_core.circuits.rectenna import build_rectenna
from swipt_core.circuits.results import CharacterizationResult

MAX_INPUT_DBM = 12.0
FOLDER = Path(
    os.environ.get("SWIPT_TEST_CACHE") or Path(__file__).parents[2] / ".pytest_cache/tables"
)


@functools.cache
def table(circuit_id):
    return CurrentTable.from_bytes(_stored(circuit_id).read_bytes())


def result(circuit_id):
    report = _stored(circuit_id).with_suffix(".json")
    return CharacterizationResult.model_validate_json(report.read_text())


@functools.cache
def envelope(circuit_id, symbol_duration_s):
    circuit = BUILT_IN_CIRCUITS[circuit_id]
    return EnvelopeHarvester(table(circuit_id), circuit.load_ohm, circuit.load_f, symbol_duration_s)


def simulating_modules():
    """The modules whose code turns a wired rectenna into its table."""
    graph = grimp.build_graph("swipt_core", cache_dir=None)
    return sorted({Characterize.__module__} | graph.find_upstream_modules(Characterize.__module__))


def code_of(source):
    """The source without its comments, docstrings and layout."""
    tree = ast.parse(source)
    for node in ast.walk(tree):
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
            node.value.value = None
    return ast.dump(tree)


@functools.cache
def _stored(circuit_id):
    rectenna = build_rectenna(BUILT_IN_CIRCUITS[circuit_id])
    key = _digest(rectenna.model_dump_json(), str(MAX_INPUT_DBM), _simulator_digest())
    path = FOLDER / f"{circuit_id}-{key}.table"
    if not path.exists() and os.environ.get("SWIPT_TEST_FAST"):
        pytest.skip("needs a simulated circuit, which a run without --fast stores")
    FOLDER.mkdir(parents=True, exist_ok=True)
    with path.with_suffix(".lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not path.exists():
            done = Characterize(rectenna, MAX_INPUT_DBM).compute()
            assert done.warnings == []
            path.with_suffix(".json").write_text(done.result.model_dump_json())
            path.with_suffix(".partial").write_bytes(done.table.to_bytes())
            path.with_suffix(".partial").replace(path)
    return path


@functools.cache
def _simulator_digest():
    sources = (Path(find_spec(module).origin).read_bytes() for module in simulating_modules())
    return _digest(ngspice_version(), *map(code_of, sources))


def _digest(*texts):
    return hashlib.sha256("\0".join(texts).encode()).hexdigest()[:16]
