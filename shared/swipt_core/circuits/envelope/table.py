"""The table of a rectenna's DC current I(v, r), and its cubic splines across amplitudes."""

import zlib
from typing import Self

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import CubicSpline

from swipt_core.circuits.envelope.branches import Branch, conductance_of
from swipt_core.circuits.results import SteadyStatePoint
from swipt_core.circuits.wiring.antenna import return_loss_db
from swipt_core.errors import InputError
from swipt_core.schema import FloatArray, Record
from swipt_core.units import amplitude_to_dbm, dbm_to_amplitude

START_V_MARGIN = 1.02


class CurrentTable(Record):
    """Rows by ascending amplitude. They reach a little past `max_amplitude_sqrt_w`."""

    charging: list[Branch]
    discharging: list[Branch]
    load_ohm: float
    stored_f: float
    """The capacitance that the rectenna itself adds to the load's."""
    max_amplitude_sqrt_w: float
    breakdown_dbm: float | None = None
    """Above this input the diodes' reverse breakdown limits the output."""

    def to_bytes(self) -> bytes:
        return zlib.compress(self.model_dump_json().encode())

    @classmethod
    def from_bytes(cls, stored: bytes) -> Self:
        return cls.model_validate_json(zlib.decompress(stored))

    def up_to(self, max_input_dbm: float) -> Self:
        """The same table with a narrower valid range."""
        amplitude_sqrt_w = dbm_to_amplitude(max_input_dbm)
        if amplitude_sqrt_w > self.max_amplitude_sqrt_w * (1 + 1e-9):
            raise InputError(
                f"The circuit is characterised up to {self.max_input_dbm:.4g} dBm, not "
                f"{max_input_dbm:.4g} dBm. Characterise it with a higher max_input_dbm.",
                ("max_input_dbm",),
            )
        return self.model_copy(update={"max_amplitude_sqrt_w": amplitude_sqrt_w})

    @property
    def min_input_dbm(self) -> float:
        """Of the weakest row. Below it the table follows the square law."""
        return float(amplitude_to_dbm(self.charging[0].amplitude_sqrt_w))

    @property
    def max_input_dbm(self) -> float:
        return float(amplitude_to_dbm(self.max_amplitude_sqrt_w))

    @property
    def amplitudes_sqrt_w(self) -> FloatArray:
        return np.array([branch.amplitude_sqrt_w for branch in self.charging])

    def row_above(self, amplitude_sqrt_w: float) -> Branch:
        index = int(np.searchsorted(self.amplitudes_sqrt_w, amplitude_sqrt_w))
        return self.charging[min(index, len(self.charging) - 1)]

    def abscissa(self, amplitude_sqrt_w: FloatArray) -> FloatArray:
        """Linear in power below the weakest row, where the square law holds; logarithmic above."""
        return np.log1p((amplitude_sqrt_w / self.charging[0].amplitude_sqrt_w) ** 2)

    def log_sensitivities(self) -> FloatArray:
        """ln(steady voltage / input power) of each row. It is finite at zero power."""
        return np.log([row.steady_v / row.amplitude_sqrt_w**2 for row in self.charging])

    def reflections(self) -> NDArray[np.complex128]:
        return np.array([complex(*branch.reflection) for branch in self.charging])

    def log_conductances(self, branches: list[Branch], shares: FloatArray) -> FloatArray:
        """[rows, shares]."""
        return np.array([conductance_of(row, self.load_ohm).log_at(shares) for row in branches])

    def across_rows(self, values: NDArray[np.inexact]) -> CubicSpline:
        """Interpolates one value, or one array, for each row over `abscissa`."""
        return CubicSpline(self.abscissa(self.amplitudes_sqrt_w), values)

    def steady_voltage_v(self, amplitude_sqrt_w: FloatArray) -> FloatArray:
        logs = self.across_rows(self.log_sensitivities())(self.abscissa(amplitude_sqrt_w))
        return np.exp(logs) * amplitude_sqrt_w**2

    def peak_steady_v(self) -> float:
        """Past breakdown the voltage may fall, so the peak need not be at the strongest input."""
        return float(self.steady_voltage_v(np.linspace(0, self.max_amplitude_sqrt_w, 4096)).max())

    def steady_state(self, inputs_dbm: FloatArray) -> list[SteadyStatePoint]:
        amplitudes = dbm_to_amplitude(inputs_dbm)
        reflections = self.across_rows(self.reflections())(self.abscissa(amplitudes))
        columns = zip(inputs_dbm, self.steady_voltage_v(amplitudes), reflections, strict=True)
        return [steady_point(*column, self.load_ohm) for column in columns]


def steady_point(
    input_dbm: float, output_v: float, reflection: complex, load_ohm: float
) -> SteadyStatePoint:
    power_w = output_v**2 / load_ohm
    return SteadyStatePoint(
        input_dbm=input_dbm,
        output_v=output_v,
        power_w=power_w,
        efficiency=power_w / dbm_to_amplitude(input_dbm) ** 2,
        return_loss_db=return_loss_db(reflection),
    )
