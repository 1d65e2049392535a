"""Hashes that decide when two things are the same."""

import hashlib
import json

from pydantic import BaseModel

# Raise this whenever a change alters any computed result, so that no old one is served again.
METHOD_VERSION = 3


def digest(*parts: BaseModel | str | int) -> str:
    plain = [p.model_dump(mode="json") if isinstance(p, BaseModel) else p for p in parts]
    return hashlib.sha256(json.dumps(plain, sort_keys=True).encode()).hexdigest()


def reuse_key(*parts: BaseModel | str) -> str:
    return digest(METHOD_VERSION, *parts)
