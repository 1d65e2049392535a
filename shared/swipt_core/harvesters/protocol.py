"""The interface of a harvester, with and without memory in its load voltage.

Amplitudes are in √W available from the antenna. Arguments broadcast against each other. A value
outside the valid range raises `InputError`: no harvester extrapolates.
"""

from typing import Protocol, runtime_checkable

from swipt_core.schema import FloatArray

RANGE_TOLERANCE = 1 + 1e-6
"""A factor that keeps the end of a range valid after rounding."""


class Harvester(Protocol):
    @property
    def max_amplitude_sqrt_w(self) -> float:
        """The largest valid amplitude; infinite for a closed form."""

    def steady_power_w(self, amplitude_sqrt_w: FloatArray) -> FloatArray:
        """The steady-state load power under a constant amplitude. Only without memory may it be
        negative, or other than zero at zero amplitude."""


@runtime_checkable
class HarvesterWithMemory(Harvester, Protocol):
    @property
    def symbol_duration_s(self) -> float: ...

    @property
    def max_start_v(self) -> float:
        """The largest valid load voltage: no less than any steady voltage in range."""

    def steady_voltage_v(self, amplitude_sqrt_w: FloatArray) -> FloatArray: ...

    def step(
        self, start_v: FloatArray, amplitude_sqrt_w: FloatArray
    ) -> tuple[FloatArray, FloatArray]:
        """The load voltage after one symbol, and the mean load power during it."""
