"""Child processes that do not outlive their parent, through Linux's parent-death signal."""

import ctypes
import signal
import sys

_PR_SET_PDEATHSIG = 1
# Looked up here, because loading a library after a fork can deadlock a threaded process.
_prctl = ctypes.CDLL(None).prctl if sys.platform == "linux" else None


def stop_with_parent(stop_signal: signal.Signals) -> None:
    """Call it in the child, before exec. It has an effect on Linux only."""
    if _prctl is not None:
        _prctl(_PR_SET_PDEATHSIG, int(stop_signal))
