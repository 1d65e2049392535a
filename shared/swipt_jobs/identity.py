"""Hashes that decide when two things are the same, and the software that a result depends on."""

import hashlib
import json
import platform
from functools import cache
from importlib.metadata import version
from typing import Any

from pydantic import BaseModel

from swipt_core.schema import stated_dump

# Raise this whenever a change alters any computed result, so that no old one is served again.
METHOD_VERSION = 5
_PACKAGES = ("swiptlab", "numpy", "scipy", "numba", "cvxpy", "clarabel", "onnx", "onnxruntime")


def digest(*parts: BaseModel | dict[str, Any] | str | int) -> str:
    plain = [p.model_dump(mode="json") if isinstance(p, BaseModel) else p for p in parts]
    return hashlib.sha256(json.dumps(plain, sort_keys=True).encode()).hexdigest()


def reuse_key(*parts: BaseModel | str) -> str:
    return digest(METHOD_VERSION, *(p if isinstance(p, str) else stated_dump(p) for p in parts))


@cache
def software_versions() -> dict[str, str]:
    packages = {name: version(name) for name in _PACKAGES}
    return packages | {"method": str(METHOD_VERSION), "python": platform.python_version()}
