"""Numba compilation of kernels that call each other across the modules of one package."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

from numba import njit

Kernel = TypeVar("Kernel", bound=Callable[..., Any])

# Sums may be reordered, but NaN and infinity keep their meaning: they signal a failed solve.
_FASTMATH = {"reassoc", "contract", "nsz"}
# Harmonic balance may also replace a division by a product with the reciprocal.
_FASTMATH_BY_PACKAGE = {"balance": _FASTMATH | {"arcp"}}


def inner(kernel: Kernel) -> Kernel:
    """Compiles a function that only compiled code may call. It is cached inside its callers."""
    return _compiled(kernel, no_cpython_wrapper=True)


def entry(kernel: Kernel) -> Kernel:
    """Compiles a function that Python calls, and caches it on disk."""
    # Numba notices edits only in the function's own file, so name the cache after this module and
    # every module of the package that holds kernels or the tuples that they take.
    sources = map(Path.read_bytes, [Path(__file__), *sorted(_folder(kernel).glob("*.py"))])
    compiled = (text for text in sources if b"jit import" in text or b"NamedTuple" in text)
    kernel.__qualname__ += f"_{hashlib.sha256(b''.join(compiled)).hexdigest()[:12]}"
    return _compiled(kernel, cache=True, nogil=True)


def _folder(kernel: Kernel) -> Path:
    return Path(kernel.__code__.co_filename).parent


def _compiled(kernel: Kernel, **options: Any) -> Kernel:
    fastmath = _FASTMATH_BY_PACKAGE.get(_folder(kernel).name, _FASTMATH)
    options |= {"fastmath": fastmath, "error_model": "numpy", "no_cfunc_wrapper": True}
    return cast(Kernel, njit(**options)(kernel))
