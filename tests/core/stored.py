"""Long, deterministic computations, done once and shared by all tests, runs and clones.

A result is computed again when its input, a numerical library or the code behind it changes.
"""

import ast
import fcntl
import functools
import hashlib
import os
import pickle
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path

import grimp
import psutil
import pytest

_USERS_CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
FOLDER = Path(os.environ.get("SWIPT_TEST_CACHE") or _USERS_CACHE / "swiptlab-tests")


def stored(work, *inputs):
    """`work.compute()`. Its class and the bytes in `inputs` must determine the result."""
    if (code := _code_digest(type(work).__module__)) is None:
        return work.compute()
    key = hashlib.sha256(b"\0".join([code, *inputs])).hexdigest()
    path = FOLDER / f"{type(work).__name__}-{key[:24]}.pickle"
    if not path.exists() and os.environ.get("SWIPT_TEST_FAST"):
        pytest.skip("needs a long computation, which a run without --fast stores")
    FOLDER.mkdir(mode=0o700, parents=True, exist_ok=True)
    with path.with_suffix(".lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not path.exists():
            path.with_suffix(".partial").write_bytes(pickle.dumps(work.compute()))
            path.with_suffix(".partial").replace(path)
    return pickle.loads(path.read_bytes())


def modules_behind(module):
    """The module and all of the core that it imports, directly or not."""
    graph = grimp.build_graph("swipt_core", cache_dir=None)
    return sorted({module} | graph.find_upstream_modules(module))


def code_of(source):
    """The source without its comments, docstrings and layout."""
    tree = ast.parse(source)
    for node in ast.walk(tree):
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
            node.value.value = None
    return ast.dump(tree)


@functools.cache
def _code_digest(module):
    """None if a file has changed during this run, and so may differ from what was imported."""
    paths = [Path(find_spec(name).origin) for name in modules_behind(module)]
    if max(path.stat().st_mtime for path in paths) > psutil.Process().create_time():
        return None
    sources = map(Path.read_bytes, paths)
    versions = map(
        version, ("numpy", "scipy", "numba", "onnx", "onnxruntime", "pydantic", "PySpice")
    )
    return hashlib.sha256("\0".join([*versions, *map(code_of, sources)]).encode()).digest()
