"""An envelope's harvest: a circuit's periodic steady state by shooting, or a curve's time mean."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np

from swipt_core.circuits.envelope.table import CurrentTable
from swipt_core.errors import InputError, SwiptError
from swipt_core.harvesters.curve import CurveHarvester
from swipt_core.harvesters.held import HeldHarvester
from swipt_core.harvesters.protocol import RANGE_TOLERANCE
from swipt_core.schema import FloatArray
from swipt_core.units import w_to_dbm
from swipt_core.waveforms.kernel import follow, mean_square_slopes
from swipt_core.waveforms.waveform import SampledEnvelope

STEP_S = 6e-8
"""About the CPU time that a circuit's periodic state takes for each step of an envelope."""
HOLDING_F = 1.0
"""A capacitor so large that it stands for whatever holds the output at one voltage."""
_CELLS = 512
_ROW_SUBDIVISIONS = 16
# Each branch is sampled at these fractions of the way from its steady voltage to its end.
_SHARES = np.sinh(np.linspace(0, 6, 513)) / np.sinh(6)
_BLEND_FRACTION = 1e-3
_SHOOTING_TOLERANCE = 1e-7
_MAX_SHOOTING_STEPS = 100
_NO_TRACE = np.empty(0)


class PeriodResponse(NamedTuple):
    """The load voltage over one period of an envelope."""

    start_v: float
    change_v: float
    log_memory: float
    """ln(∂end/∂start)."""
    mean_v: float
    mean_square_v2: float
    least_v: float
    greatest_v: float

    @property
    def to_periodic_v(self) -> float:
        """The Newton step from `start_v` towards the periodic steady state."""
        return self.change_v / -math.expm1(min(self.log_memory, -1e-300))


class Harvested(NamedTuple):
    power_w: float
    output_v: float | None = None
    ripple_v: float = 0.0


def voltage_grid(top_v: float) -> FloatArray:
    """The spacing that the kernel assumes."""
    return top_v * np.linspace(0, 1, _CELLS + 1) ** 2


@dataclass(frozen=True)
class CircuitResponse:
    """C·dv/dt = I(v, r) − v/R. `input_w` is the power that an envelope level of 1 stands for."""

    volts: FloatArray
    row_powers_w: FloatArray
    net_a: FloatArray
    """[volts, rows]: the current into the capacitor."""
    steady_v: FloatArray
    """The steady voltage of each row (input power), with the table's own load."""
    load_ohm: float
    capacitance_f: float
    """The load's capacitance plus the rectenna's own."""
    max_input_w: float

    @classmethod
    def of(cls, table: CurrentTable, load_f: float) -> Self:
        knots = table.abscissa(np.append(0.0, table.amplitudes_sqrt_w))
        positions = np.arange((len(knots) - 1) * _ROW_SUBDIVISIONS + 1) / _ROW_SUBDIVISIONS
        rows = np.interp(positions, np.arange(len(knots)), knots)
        powers_w = np.expm1(rows) * table.amplitudes_sqrt_w[0] ** 2
        steady_v, top_v = table.steady_voltage_v(np.sqrt(powers_w)), table.discharging[0].end_v
        volts = voltage_grid(top_v)
        below, above = (
            table.across_rows(table.log_conductances(branches, _SHARES))(rows)
            for branches in (table.charging, table.discharging)
        )
        net_a = np.empty((len(volts), len(rows)))
        for row, steady in enumerate(steady_v):
            knots_v = np.append(steady * (1 - _SHARES[::-1]), steady + (top_v - steady) * _SHARES)
            # The splines differ slightly where they meet, which would shift a weak input's root.
            blend = (below[row, 0] - above[row, 0]) * np.exp(-_SHARES / _BLEND_FRACTION)
            logs = np.interp(volts, knots_v, np.append(below[row, ::-1], above[row] + blend))
            net_a[:, row] = np.exp(logs) * (steady - volts)
        capacitance_f, max_input_w = load_f + table.stored_f, table.max_amplitude_sqrt_w**2
        return cls(volts, powers_w, net_a, steady_v, table.load_ohm, capacitance_f, max_input_w)

    def with_load_ohm(self, load_ohm: float) -> Self:
        """With a higher resistance the voltage may leave the table: see `storage_response`."""
        extra_a = self.volts * (1 / load_ohm - 1 / self.load_ohm)
        return replace(self, net_a=self.net_a - extra_a[:, None], load_ohm=load_ohm)

    def held_at(self, held_v: float) -> HeldHarvester:
        """Above the table the current is that at its top, which is too high."""
        held_on_table_v = min(held_v, self.volts[-1])
        net_a = np.array([np.interp(held_v, self.volts, row) for row in self.net_a.T])
        power_w = held_v * (net_a + held_on_table_v / self.load_ohm)
        return HeldHarvester(self.row_powers_w, power_w, math.sqrt(self.max_input_w))

    def harvest(self, envelope: SampledEnvelope, input_w: float) -> Harvested:
        state = self.periodic_state(envelope, input_w)
        ripple_v = state.greatest_v - state.least_v
        return Harvested(state.mean_square_v2 / self.load_ohm, state.mean_v, ripple_v)

    def periodic_state(
        self,
        envelope: SampledEnvelope,
        input_w: float,
        first_kept: int = 0,
        kept_v: FloatArray = _NO_TRACE,
    ) -> PeriodResponse:
        """Shooting by safeguarded Newton steps, so a large capacitor costs no extra periods."""
        rows = self.rows(envelope, input_w)
        low_v, high_v = 0.0, float(self.volts[-1])
        start_v = float(np.interp(input_w * envelope.mean, self.row_powers_w, self.steady_v))
        for _ in range(_MAX_SHOOTING_STEPS):
            state = self.follow(envelope, rows, start_v, first_kept, kept_v)
            low_v, high_v = (start_v, high_v) if state.change_v > 0 else (low_v, start_v)
            if min(abs(state.to_periodic_v), high_v - low_v) <= _SHOOTING_TOLERANCE * state.mean_v:
                return state
            start_v = max(start_v + state.to_periodic_v, 0.0)
            if not low_v <= start_v < high_v:
                start_v = (low_v + high_v) / 2
        raise SwiptError("The load voltage finds no periodic state under this signal.")

    def follow(
        self,
        envelope: SampledEnvelope,
        rows: FloatArray,
        start_v: float,
        first_kept: int = 0,
        kept_v: FloatArray = _NO_TRACE,
    ) -> PeriodResponse:
        grid, step_ohm = (self.net_a, self.volts[-1], rows), envelope.step_s / self.capacitance_f
        statistics = follow(*grid, envelope.codes, step_ohm, start_v, first_kept, kept_v)
        return PeriodResponse(start_v, *statistics)

    def rows(self, envelope: SampledEnvelope, input_w: float) -> FloatArray:
        """Each level's position in `row_powers_w`, as a fractional index."""
        if envelope.peak * input_w > self.max_input_w * RANGE_TOLERANCE:
            raise InputError(
                f"The signal peaks at {w_to_dbm(envelope.peak * input_w):.4g} dBm, above the "
                f"characterised {w_to_dbm(self.max_input_w):.4g} dBm. Characterise a wider range."
            )
        numbers = np.arange(len(self.row_powers_w))
        return np.interp(envelope.levels * input_w, self.row_powers_w, numbers)

    def mean_net_a(self, envelope: SampledEnvelope, input_w: float) -> FloatArray:
        """The mean current into the capacitor, with the voltage held at each of `volts`."""
        rows, count = self.rows(envelope, input_w), len(self.row_powers_w)
        lower = np.minimum(rows.astype(int), count - 2)
        upper_shares = envelope.shares * (rows - lower)
        weights = np.bincount(lower, envelope.shares - upper_shares, count)
        return self.net_a @ (weights + np.bincount(lower + 1, upper_shares, count))

    def power_and_slopes(
        self, envelope: SampledEnvelope, input_w: float
    ) -> tuple[float, FloatArray]:
        """Load power and its gradient in the levels. Each step must have its own level."""
        starts_v, rows = np.empty(len(envelope.codes)), self.rows(envelope, input_w)
        state = self.periodic_state(envelope, input_w, 0, starts_v)
        step_ohm = envelope.step_s / self.capacitance_f
        per_row = mean_square_slopes(self.net_a, self.volts[-1], rows, step_ohm, starts_v)
        widths_w = np.diff(self.row_powers_w).take(rows.astype(int), mode="clip")
        return state.mean_square_v2 / self.load_ohm, per_row * input_w / (widths_w * self.load_ohm)


def holding_response(table: CurrentTable, held_v: float) -> CircuitResponse:
    """Of a table without a load. Refuses a voltage that no input gives."""
    if held_v > table.peak_steady_v():
        raise InputError(
            f"Up to {table.max_input_dbm:.4g} dBm this circuit gives at most "
            f"{table.peak_steady_v():.3g} V, so held at {held_v:g} V it only drains the store. "
            "Lower held_v, or use a rectifier with more stages or a higher breakdown voltage.",
            ("held_v",),
        )
    return CircuitResponse.of(table, HOLDING_F)


@dataclass(frozen=True)
class CurveResponse:
    """A fixed load voltage leaves no memory, so the power is the curve's mean over time."""

    harvester: CurveHarvester | HeldHarvester

    @property
    def max_input_w(self) -> float:
        return self.harvester.max_amplitude_sqrt_w**2

    def harvest(self, envelope: SampledEnvelope, input_w: float) -> Harvested:
        return Harvested(float(envelope.shares @ self._power_w(envelope.levels * input_w)))

    def power_and_slopes(
        self, envelope: SampledEnvelope, input_w: float
    ) -> tuple[float, FloatArray]:
        levels = np.maximum(envelope.levels, 1e-12)
        power_w, lower_w = self._power_w(np.outer([1, 1 - 1e-6], levels * input_w))
        return float(power_w.mean()), (power_w - lower_w) / (1e-6 * levels * len(levels))

    def _power_w(self, input_w: FloatArray) -> FloatArray:
        is_in_range = input_w <= self.max_input_w * RANGE_TOLERANCE
        rounded_w = np.where(is_in_range, input_w.clip(0, self.max_input_w), input_w)
        return self.harvester.steady_power_w(np.sqrt(rounded_w))


Response = CircuitResponse | CurveResponse
