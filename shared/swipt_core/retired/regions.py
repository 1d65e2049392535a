"""Names that have left `swipt_core.regions`."""

from swipt_core import jit


def inner(function: jit.Kernel) -> jit.Kernel:
    return jit.inner(function)


def entry(function: jit.Kernel) -> jit.Kernel:
    return jit.entry(function)
