"""A memoryless harvester that interpolates a steady-state curve by PCHIP on log-log axes."""

from dataclasses import dataclass

import numpy as np
from scipy.interpolate import PchipInterpolator

from swipt_core.errors import InputError
from swipt_core.npz import NpzFields
from swipt_core.schema import FloatArray, Notice
from swipt_core.units import amplitude_to_dbm, w_to_dbm

_ROUNDING = 1e-9
_NEGLIGIBLE_FRACTION = 0.01


@dataclass(frozen=True)
class SteadyCurve(NpzFields):
    input_w: FloatArray
    """Available power: positive and strictly rising, at two points or more."""
    power_w: FloatArray
    """Load power: from zero up to the input."""

    def __len__(self) -> int:
        return len(self.input_w)


class CurveHarvester:
    """Monotone cubic interpolation on logarithmic axes, so power stays between its neighbours.

    Next to a point of zero power the curve is linear in watts. Below the lowest input it continues
    as a power law, between constant efficiency and a diode's square law. Above the highest input
    it is not defined.
    """

    def __init__(self, curve: SteadyCurve) -> None:
        self.curve = curve
        self.max_amplitude_sqrt_w = float(np.sqrt(curve.input_w[-1]))
        self._has_power = curve.power_w > 0
        log_input = np.log(curve.input_w[self._has_power])
        log_power = np.log(curve.power_w[self._has_power])
        self._spline = PchipInterpolator(log_input, log_power) if len(log_input) > 1 else None
        self.low_power_exponent = 2.0
        if self._has_power[:2].all():
            first_slope = (log_power[1] - log_power[0]) / (log_input[1] - log_input[0])
            self.low_power_exponent = float(np.clip(first_slope, 1.0, 2.0))

    def steady_power_w(self, amplitude_sqrt_w: FloatArray) -> FloatArray:
        amplitude_sqrt_w = np.asarray(amplitude_sqrt_w, dtype=float)
        self._check_range(amplitude_sqrt_w)
        input_w = amplitude_sqrt_w**2
        lowest_w = self.curve.input_w[0]
        power_w = self._interpolate(np.clip(input_w, lowest_w, self.curve.input_w[-1]))
        roll_off = np.minimum(input_w / lowest_w, 1.0) ** self.low_power_exponent
        return np.minimum(power_w * roll_off, input_w)

    def range_warnings(self, strongest_input_dbm: float) -> list[Notice]:
        """Warns if extrapolating below the curve matters for inputs up to `strongest_input_dbm`."""
        lowest_dbm = float(w_to_dbm(self.curve.input_w[0]))
        reached = w_to_dbm(self.curve.input_w) <= strongest_input_dbm
        best_w = self.curve.power_w[reached].max(initial=0.0)
        if reached.any() and self.curve.power_w[0] <= _NEGLIGIBLE_FRACTION * best_w:
            return []
        message = (
            f"The curve starts at {lowest_dbm:.4g} dBm. Below that, power is not measured but "
            f"taken to fall by {self.low_power_exponent:.3g} dB per dB, which matters for inputs "
            f"that peak at {strongest_input_dbm:.4g} dBm. Add points at lower input power."
        )
        return [Notice(code="curve_extrapolated", message=message)]

    def _interpolate(self, input_w: FloatArray) -> FloatArray:
        linear_w = np.interp(input_w, self.curve.input_w, self.curve.power_w)
        if self._spline is None:
            return linear_w
        upper = np.clip(np.searchsorted(self.curve.input_w, input_w), 1, len(self.curve) - 1)
        log_input = np.clip(np.log(input_w), self._spline.x[0], self._spline.x[-1])
        both_positive = self._has_power[upper - 1] & self._has_power[upper]
        return np.where(both_positive, np.exp(self._spline(log_input)), linear_w)

    def _check_range(self, amplitude_sqrt_w: FloatArray) -> None:
        if not np.all(amplitude_sqrt_w >= 0):
            raise InputError("An amplitude must be a number that is not negative.")
        strongest = float(amplitude_sqrt_w.max(initial=0.0))
        if strongest > self.max_amplitude_sqrt_w * (1 + _ROUNDING):
            raise InputError(
                f"An input of {amplitude_to_dbm(strongest):.4g} dBm is above the curve, which ends "
                f"at {amplitude_to_dbm(self.max_amplitude_sqrt_w):.4g} dBm. Weaken the link, or "
                "import a curve that reaches higher."
            )
