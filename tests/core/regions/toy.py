"""A harvester with memory whose symbols have a closed form."""

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class ToyHarvester:
    """The load voltage relaxes towards a saturating function of the amplitude."""

    symbol_duration_s: float = 1e-5
    time_constant_s: float = 5e-6
    load_ohm: float = 1e4
    max_amplitude_sqrt_w: float = np.inf
    max_start_v: float = 0.9

    def steady_voltage_v(self, amplitude_sqrt_w):
        drive = np.asarray(amplitude_sqrt_w) / 0.01
        return self.max_start_v * np.tanh(drive**2 / (0.3 + drive))

    def steady_power_w(self, amplitude_sqrt_w):
        return self.steady_voltage_v(amplitude_sqrt_w) ** 2 / self.load_ohm

    def step(self, start_v, amplitude_sqrt_w):
        target_v = self.steady_voltage_v(amplitude_sqrt_w)
        excess_v = start_v - target_v
        x = self.symbol_duration_s / self.time_constant_s
        mean_square = (
            target_v**2
            - 2 * target_v * excess_v * np.expm1(-x) / x
            - excess_v**2 * np.expm1(-2 * x) / (2 * x)
        )
        return target_v + excess_v * np.exp(-x), mean_square / self.load_ohm


@dataclass(frozen=True)
class ToyHeld:
    """No memory: nothing below a threshold, then a saturating gain, on top of `idle_w`."""

    idle_w: float = -2e-6
    threshold_w: float = 5e-6
    saturation_w: float = 6e-5
    breakdown_w: float = np.inf
    """Above this input the power falls again, without limit."""
    symbol_duration_s: float | None = None
    max_amplitude_sqrt_w: float = np.inf

    def steady_power_w(self, amplitude_sqrt_w):
        input_w = np.asarray(amplitude_sqrt_w) ** 2
        excess = np.maximum(input_w - self.threshold_w, 0.0) / self.saturation_w
        lost_w = 0.3 * np.maximum(input_w - self.breakdown_w, 0.0)
        return self.idle_w + self.saturation_w * np.tanh(0.7 * excess) - lost_w
