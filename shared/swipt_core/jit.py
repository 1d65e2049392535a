"""Numba compilation with a disk cache, which only one process at a time fills."""

import hashlib
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any, TypeVar, cast

from numba import njit
from numba.core.compiler_lock import global_compiler_lock

from swipt_core.cache_home import settle_cache_home
from swipt_core.exports import collector_paused

Kernel = TypeVar("Kernel", bound=Callable[..., Any])

# Sums may be reordered, but NaN and infinity keep their meaning: they signal a failed solve.
_FASTMATH = {"reassoc", "contract", "nsz"}
# Harmonic balance may also replace a division by a product with the reciprocal.
_FASTMATH_BY_PACKAGE = {"balance": _FASTMATH | {"arcp"}}
# The other process may be stopped or starved, so after this long a process compiles for itself.
_LONGEST_WAIT_S = 30.0
_POLL_S = 0.02


def cached(**options: Any) -> Callable[[Kernel], Kernel]:
    """`numba.njit` with a disk cache, for a kernel that calls only kernels of its own module.

    Where no folder can be written, each process compiles the kernel for itself.
    """

    def decorate(kernel: Kernel) -> Kernel:
        dispatcher = _with_cache(kernel, options)
        if dispatcher is None and settle_cache_home():
            dispatcher = _with_cache(kernel, options)
        if dispatcher is None:
            return _njit(**options)(kernel)
        if dispatcher is not kernel:  # NUMBA_DISABLE_JIT leaves a function as it is.
            dispatcher.compile = _in_turn(dispatcher.compile, dispatcher)
        return cast(Kernel, dispatcher)

    return decorate


def uncached(**options: Any) -> Callable[[Kernel], Kernel]:
    """`numba.njit` for a function that only compiled code may call. Its callers' caches hold it."""
    return _njit(no_cpython_wrapper=True, **options)


def inner(kernel: Kernel) -> Kernel:
    """`uncached`, with the options that the kernels of its package share."""
    return uncached(**_package_options(kernel))(kernel)


def inlined(kernel: Kernel) -> Kernel:
    """`inner`, for a function with one caller. Numba would otherwise optimise it and all that it
    calls once by themselves, and once more in that caller.
    """
    return uncached(inline="always", **_package_options(kernel))(kernel)


def entry(kernel: Kernel) -> Kernel:
    """Compiles and caches a function that Python calls, and that calls `inner` ones."""
    # Numba notices edits only in the function's own file, so name the cache after every module of
    # the package that holds kernels or the tuples that they take, and after the options.
    sources = map(Path.read_bytes, sorted(_folder(kernel).glob("*.py")))
    compiled = [text for text in sources if b"jit import" in text or b"NamedTuple" in text]
    options = _package_options(kernel)
    digest = hashlib.sha256(b"".join([*compiled, repr(sorted(options["fastmath"])).encode()]))
    kernel.__qualname__ += f"_{digest.hexdigest()[:12]}"
    return cached(nogil=True, **options)(kernel)


def _njit(**options: Any) -> Callable[[Kernel], Kernel]:
    options["no_cfunc_wrapper"] = True
    return cast(Callable[[Kernel], Kernel], njit(**options))


def _with_cache(kernel: Kernel, options: dict[str, Any]) -> Any:
    """None if Numba finds no folder that it can write."""
    try:
        return _njit(cache=True, **options)(kernel)
    except RuntimeError as error:
        if "no locator available" not in str(error):
            raise
        return None


def _folder(kernel: Kernel) -> Path:
    return Path(kernel.__code__.co_filename).parent


def _package_options(kernel: Kernel) -> dict[str, Any]:
    fastmath = _FASTMATH_BY_PACKAGE.get(_folder(kernel).name, _FASTMATH)
    return {"fastmath": fastmath, "error_model": "numpy"}


def _in_turn(load_or_compile: Callable[[Any], Any], dispatcher: Any) -> Callable[[Any], Any]:
    """A process that needs a kernel which another is compiling waits, and then loads it."""

    def locked(signature: Any) -> Any:
        path = Path(dispatcher.stats.cache_path, f"{dispatcher.__name__}.lock")
        # Numba's own lock comes first, or two threads could each hold one and wait for the other.
        with global_compiler_lock, _file_lock(path), collector_paused():
            return load_or_compile(signature)

    return locked


@contextmanager
def _file_lock(path: Path) -> Iterator[None]:
    """It only saves work, so the caller goes on without it where it cannot be had."""
    with ExitStack() as held:
        if sys.platform != "win32":
            import fcntl

            with suppress(OSError):
                file = held.enter_context(path.open("a"))
                deadline_s = time.monotonic() + _LONGEST_WAIT_S
                while time.monotonic() < deadline_s:
                    with suppress(BlockingIOError):
                        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
                        break
                    time.sleep(_POLL_S)
        yield
