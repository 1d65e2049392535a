"""A harvester with memory: C·dv/dt = I(v, r) − v/R, integrated over one symbol by quadrature."""

import copy
from typing import Self

import numpy as np

from swipt_core.circuits.envelope.kernel import advance, integrate_cells
from swipt_core.circuits.envelope.table import START_V_MARGIN, CurrentTable
from swipt_core.errors import InputError
from swipt_core.schema import FloatArray, Notice
from swipt_core.units import amplitude_to_dbm

FEWEST_CYCLES_PER_SYMBOL = 1000
_ROW_SUBDIVISIONS = 16
_STEADY_SUBDIVISIONS = 8
# Dense near the steady voltage, where the diodes turn off.
_SHARES = np.sinh(np.linspace(0, 6, 257)) / np.sinh(6)
_RANGE_SLACK = 1 + 1e-6
"""Keeps the ends of the range valid after rounding to dBm or float32 and back."""


class EnvelopeHarvester:
    """A circuit's response to symbols of one duration."""

    def __init__(
        self, table: CurrentTable, load_ohm: float, load_f: float, symbol_duration_s: float
    ) -> None:
        if not np.isclose(load_ohm, table.load_ohm, rtol=1e-9, atol=0):
            raise InputError(
                f"This table is for a load of {table.load_ohm:g} Ω. Characterise the circuit with "
                f"load_ohm {load_ohm:g} instead."
            )
        self.load_ohm = load_ohm
        self.symbol_duration_s = symbol_duration_s
        self.max_amplitude_sqrt_w = table.max_amplitude_sqrt_w
        self._top_v = table.discharging[0].end_v
        self.max_start_v = min(START_V_MARGIN * table.peak_steady_v(), self._top_v)
        self._capacitance_f = load_f + table.stored_f
        self._abscissa = table.abscissa

        knots = table.abscissa(np.append(0.0, table.amplitudes_sqrt_w))
        self._rows = _subdivide(knots, _ROW_SUBDIVISIONS)
        self._row_numbers = np.arange(len(self._rows), dtype=float)
        logs = [
            table.across_rows(table.log_conductances(branches, _SHARES))(self._rows)
            for branches in (table.charging, table.discharging)
        ]
        self._cells = integrate_cells(_SHARES, np.exp(-np.array(logs)))
        self._fine_rows = _subdivide(self._rows, _STEADY_SUBDIVISIONS)
        self._log_sensitivity = table.across_rows(table.log_sensitivities())(self._fine_rows)

    def with_duration(self, symbol_duration_s: float) -> Self:
        """The same model for other symbols, without the cost of building it again."""
        other = copy.copy(self)
        other.symbol_duration_s = symbol_duration_s
        return other

    def steady_voltage_v(self, amplitude_sqrt_w: FloatArray) -> FloatArray:
        amplitudes = self._valid_amplitudes(amplitude_sqrt_w)
        return self._steady_v(amplitudes, self._abscissa(amplitudes))

    def steady_power_w(self, amplitude_sqrt_w: FloatArray) -> FloatArray:
        return self.steady_voltage_v(amplitude_sqrt_w) ** 2 / self.load_ohm

    def step(
        self, start_v: FloatArray, amplitude_sqrt_w: FloatArray
    ) -> tuple[FloatArray, FloatArray]:
        """The load voltage after one symbol, and the mean load power during it."""
        starts, amplitudes = self._valid_starts(start_v), self._valid_amplitudes(amplitude_sqrt_w)
        if starts.shape != amplitudes.shape:
            starts, amplitudes = np.broadcast_arrays(starts, amplitudes)
        amplitudes = amplitudes.ravel()
        abscissa = self._abscissa(amplitudes)
        end_v, mean_square = advance(
            starts.flatten(),
            self._steady_v(amplitudes, abscissa),
            np.interp(abscissa, self._rows, self._row_numbers),
            _SHARES,
            self._cells,
            self._top_v,
            self.symbol_duration_s / self._capacitance_f,
        )
        return end_v.reshape(starts.shape), mean_square.reshape(starts.shape) / self.load_ohm

    def _steady_v(self, amplitudes: FloatArray, abscissa: FloatArray) -> FloatArray:
        return np.exp(np.interp(abscissa, self._fine_rows, self._log_sensitivity)) * amplitudes**2

    def _valid_starts(self, start_v: FloatArray) -> FloatArray:
        starts = np.asarray(start_v, float)
        if (outlier := _outlier(starts, self.max_start_v)) is not None:
            raise InputError(
                f"A start voltage of {outlier:.4g} V is outside the characterised range of 0 to "
                f"{self.max_start_v:.4g} V. Use a voltage that the circuit can reach.",
                ("start_v",),
            )
        return starts

    def _valid_amplitudes(self, amplitude_sqrt_w: FloatArray) -> FloatArray:
        amplitudes = np.asarray(amplitude_sqrt_w, float)
        outlier = _outlier(amplitudes, self.max_amplitude_sqrt_w)
        if outlier is None:
            return amplitudes
        if not outlier > 0:
            raise InputError(f"An amplitude must be zero or positive, not {outlier:.4g} √W.")
        raise InputError(
            f"An input of {amplitude_to_dbm(outlier):.4g} dBm is above the characterised "
            f"{amplitude_to_dbm(self.max_amplitude_sqrt_w):.4g} dBm. Raise max_input_dbm.",
            ("input_dbm",),
        )


def duration_warnings(carrier_hz: float, symbol_duration_s: float) -> list[Notice]:
    """The model takes the RF part to follow each symbol at once; it really needs a few cycles."""
    cycles = carrier_hz * symbol_duration_s
    if cycles >= FEWEST_CYCLES_PER_SYMBOL:
        return []
    message = (
        f"A symbol lasts only {cycles:.0f} carrier cycles. The envelope model leaves out the few "
        "cycles that the matching network takes to follow each symbol, so it may be over 1 % off. "
        f"Symbols of {FEWEST_CYCLES_PER_SYMBOL / carrier_hz * 1e6:.2g} µs or longer avoid that."
    )
    return [Notice(code="short_symbol", message=message)]


def _outlier(values: FloatArray, limit: float) -> float | None:
    lowest, highest = values.min(initial=0.0), values.max(initial=0.0)
    if not lowest >= 0:
        return float(lowest)
    return None if highest <= limit * _RANGE_SLACK else float(highest)


def _subdivide(knots: FloatArray, pieces: int) -> FloatArray:
    positions = np.arange((len(knots) - 1) * pieces + 1) / pieces
    return np.interp(positions, np.arange(len(knots)), knots)
