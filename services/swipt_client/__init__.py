"""The Python client of swiptlab.

>>> from swipt_client import Client
>>> region = Client().region("half-wave-m13dbm", 10e-6, schemes=["state_unknown"], rates_bit=[6.5])
>>> print(f"{region['state_unknown'].power_w[0] * 1e6:.1f} µW")
6.5 µW
"""

from importlib import import_module
from importlib.machinery import PathFinder
from typing import TYPE_CHECKING, Any

from swipt_core.exports import import_on_use

if TYPE_CHECKING:
    from swipt_client.arrays import CurveArrays, Mode, PercentileArrays, Signal, SteadyState
    from swipt_client.client import Client
    from swipt_client.errors import (
        ApiError,
        JobFailedError,
        SwiptClientError,
        SwiptWarning,
        UnreachableError,
        WaitTimeoutError,
    )
    from swipt_client.handle import Handle
    from swipt_client.handles import (
        Calibration,
        Characterization,
        Charging,
        Constellation,
        Dataset,
        Formula,
        Matching,
        Measurement,
        Recording,
        Region,
        Sensor,
        Study,
        Surrogate,
        Sweep,
        Waveform,
    )

__all__ = [
    "ApiError",
    "Calibration",
    "Characterization",
    "Charging",
    "Client",
    "Constellation",
    "CurveArrays",
    "Dataset",
    "Formula",
    "Handle",
    "JobFailedError",
    "Matching",
    "Measurement",
    "Mode",
    "PercentileArrays",
    "Recording",
    "Region",
    "Sensor",
    "Signal",
    "SteadyState",
    "Study",
    "Surrogate",
    "Sweep",
    "SwiptClientError",
    "SwiptWarning",
    "UnreachableError",
    "WaitTimeoutError",
    "Waveform",
]
# `Handle` comes from `handles`, so that the built-in handles precede a program's own.
_public = import_on_use(__name__, __all__, "client", "errors", "handles", "arrays")

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        """Each public name and each module loads on first use."""
        if name not in __all__ and name[0] != "_" and PathFinder.find_spec(name, __path__):
            return import_module(f"{__name__}.{name}")
        return _public(name)


def __dir__() -> list[str]:
    return __all__
