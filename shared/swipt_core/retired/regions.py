"""The Numba decorators of `regions.solvers.compiled.jit`, whose argument was named `function`."""

from swipt_core import jit


def inner(function: jit.Kernel) -> jit.Kernel:
    return jit.inner(function)


def entry(function: jit.Kernel) -> jit.Kernel:
    return jit.entry(function)
