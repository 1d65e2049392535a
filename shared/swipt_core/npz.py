"""Named arrays stored as the bytes of an `.npz` file."""

import io
from collections.abc import Mapping
from typing import Any, Self

import numpy as np


def to_npz(arrays: Mapping[str, Any]) -> bytes:
    buffer = io.BytesIO()
    np.savez(buffer, **arrays)
    return buffer.getvalue()


def from_npz(stored: bytes) -> dict[str, Any]:
    with np.load(io.BytesIO(stored), allow_pickle=False) as arrays:
        return dict(arrays)


class NpzFields:
    """A base for dataclasses whose fields are all arrays."""

    def to_bytes(self) -> bytes:
        return to_npz(vars(self))

    @classmethod
    def from_bytes(cls, stored: bytes) -> Self:
        return cls(**from_npz(stored))
