"""The Python client of swiptlab.

>>> from swipt_client import Client
>>> region = Client().region("half-wave-m13dbm", 10e-6, schemes=["state_unknown"], rates_bit=[6.5])
>>> print(f"{region['state_unknown'].power_w[0] * 1e6:.1f} µW")
6.5 µW
"""

from swipt_client.arrays import CurveArrays, Mode, Signal, SteadyState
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
    "Recording",
    "Region",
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
