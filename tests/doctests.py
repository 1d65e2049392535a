"""The examples in the source's docstrings."""

import doctest
from importlib import import_module
from pathlib import Path

ROOT = Path(__file__).parents[1]


def modules_with_examples(client):
    """Those of the client, which need a server, or all others."""
    names = [
        ".".join(path.relative_to(ROOT / folder).with_suffix("").parts).removesuffix(".__init__")
        for folder in ("shared", "services", "workers")
        for path in sorted((ROOT / folder).rglob("*.py"))
        if b">>> " in path.read_bytes()
    ]
    return [name for name in names if name.startswith("swipt_client") == client]


def assert_examples_hold(module):
    failed, tried = doctest.testmod(import_module(module))
    assert (failed, tried > 0) == (0, True)
    return tried
