"""A rectenna whose output is held at one voltage v, so that its power is v·I(v, r)."""

from dataclasses import dataclass

import numpy as np

from swipt_core.errors import InputError
from swipt_core.harvesters.protocol import RANGE_TOLERANCE
from swipt_core.schema import FloatArray
from swipt_core.units import amplitude_to_dbm


@dataclass(frozen=True)
class HeldHarvester:
    """It has no memory. Its power is negative where the diodes leak more than they rectify."""

    input_w: FloatArray
    """Rising from zero, in steps so fine that the power is linear between them."""
    power_w: FloatArray
    max_amplitude_sqrt_w: float
    symbol_duration_s: float | None = None
    """It changes no power, but gives rates in bit/s and frames in seconds."""

    def steady_power_w(self, amplitude_sqrt_w: FloatArray) -> FloatArray:
        amplitudes = np.asarray(amplitude_sqrt_w, dtype=float)
        if not np.all(amplitudes >= 0):
            raise InputError("An amplitude must be a number that is not negative.")
        if (
            amplitudes.max(initial=0.0)
            > (highest_sqrt_w := self.max_amplitude_sqrt_w) * RANGE_TOLERANCE
        ):
            raise InputError(
                f"An input of {amplitude_to_dbm(amplitudes.max()):.4g} dBm is above the "
                f"harvester's range, which ends at {amplitude_to_dbm(highest_sqrt_w):.4g} dBm."
            )
        return np.interp(amplitudes**2, self.input_w, self.power_w)
