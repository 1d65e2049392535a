"""A rectenna's current I(v, r) from a measurement at several loads or voltages, with no circuit.

Each input's rows give the voltage against the load's conductance G. For a source with a fixed
internal resistance 1/v is linear in G, so that is what PCHIP interpolates and a chord extends.
Between inputs and carriers, ln v is interpolated at a fixed load, where it has no turn-on.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Self

import numpy as np
from scipy.interpolate import PchipInterpolator

from swipt_core.calibration.measurement import Measurement, Rows
from swipt_core.errors import InputError
from swipt_core.harvesters.held import HeldHarvester
from swipt_core.schema import FloatArray, Notice
from swipt_core.text import listing, span_text
from swipt_core.units import dbm_to_w, w_to_dbm
from swipt_core.waveforms.responses import HOLDING_F, CircuitResponse, voltage_grid
from swipt_core.waveforms.waveform import SampledEnvelope, Waveform

_CONDUCTANCES_S = np.append(0.0, np.logspace(-10, 2, 361))
_SAME_INPUT_DB = 0.05
# Differences of natural logarithms: of rows that are averaged, of a chord's ends, and within a
# sweep at one load or at one held voltage.
_SAME_LOAD, _CHORD = 0.1, 0.3
_LOAD_SWEEP, _VOLTAGE_SWEEP = 0.02, 0.3
_ROWS_PER_LEVEL = 3
"""With this many rows for each input, the sweeps share their inputs."""
_WIDEST_GAP_DB, _WIDEST_LOAD_GAP, _WIDEST_VOLTAGE_GAP = 10.5, math.log(25), math.log(1.5)
"""Between inputs further apart, or rows further apart in both load and voltage, little is known."""
_MAX_EXTENSION = 5.0
"""The open-circuit voltage is at most this many times the highest measured one."""
_STEP_DB, _BELOW_DB = 0.1, 30.0
_NEAR_CARRIER, _FARTHEST_CARRIER = 0.02, 0.1
_VOLTAGE_SLACK = 1.02
_NEGLIGIBLE_SHARE = 0.01
_LEAST_STORAGE_F = 1e-6
_LEAKAGE_OHM = 1e12
"""The table has no reverse current, so without this a store would have no single steady state."""


@dataclass(frozen=True)
class _Curves:
    """The voltage at each of `_CONDUCTANCES_S`, for ascending inputs."""

    inputs_dbm: FloatArray
    log_v: FloatArray
    """[inputs, conductances]."""
    log_span_v: FloatArray
    """[inputs, 2]: the lowest and the highest voltage of the rows without a gap. NaN in a gap."""

    def at(self, inputs_dbm: FloatArray) -> "_Curves":
        """Below the weakest input the voltage follows the square law."""
        known_dbm = np.clip(inputs_dbm, *self.inputs_dbm[[0, -1]])
        log_v = _interpolate(self.inputs_dbm, self.log_v, known_dbm)
        log_v += (inputs_dbm - known_dbm)[:, None] * math.log(10) / 10
        spans = [np.interp(inputs_dbm, self.inputs_dbm, end) for end in self.log_span_v.T]
        log_span_v = np.column_stack(spans)
        for low_dbm, high_dbm in pairwise(self.inputs_dbm):
            if high_dbm - low_dbm > _WIDEST_GAP_DB:
                log_span_v[(low_dbm + 1 < inputs_dbm) & (inputs_dbm < high_dbm - 1)] = np.nan
        return _Curves(inputs_dbm, log_v, log_span_v)


@dataclass(frozen=True)
class MeasuredTable:
    """Above an input's open-circuit voltage the current is zero: no row holds a reverse one."""

    carrier_hz: float | None
    min_input_dbm: float
    warnings: list[Notice]
    """Of the choice of carrier."""
    _curves: _Curves

    @classmethod
    def of(cls, measured: Measurement, carrier_hz: float | None = None) -> Self:
        """`carrier_hz` may be left out if the measurement has one carrier, or names none."""
        sweeps, weights, carrier_hz, warnings = _at_carrier(measured, carrier_hz)
        lowest_dbm = max(each.inputs_dbm[0] for each in sweeps)
        highest_dbm = min(each.inputs_dbm[-1] for each in sweeps)
        if lowest_dbm > highest_dbm:
            spans = " and ".join(span_text(each.inputs_dbm.tolist()) for each in sweeps)
            raise InputError(
                f"The two nearest carriers were measured at {spans} dBm, so no input can be "
                "interpolated between them. Give one of them as carrier_hz.",
                ("carrier_hz",),
            )
        steps = np.arange(math.floor((lowest_dbm - _BELOW_DB) / _STEP_DB), highest_dbm / _STEP_DB)
        inputs_dbm = np.unique(np.append(steps * _STEP_DB, highest_dbm).round(9))
        sweeps = [each.at(inputs_dbm) for each in sweeps]
        log_v = np.average([each.log_v for each in sweeps], axis=0, weights=weights)
        log_span_v = np.average([each.log_span_v for each in sweeps], axis=0, weights=weights)
        return cls(carrier_hz, float(lowest_dbm), warnings, _Curves(inputs_dbm, log_v, log_span_v))

    @property
    def max_input_dbm(self) -> float:
        return float(self._curves.inputs_dbm[-1])

    def response(self, capacitance_f: float, load_ohm: float = math.inf) -> CircuitResponse:
        """With this capacitor and its leakage as the load."""
        powers_w, curves_v = dbm_to_w(self._curves.inputs_dbm), np.exp(self._curves.log_v)
        volts = voltage_grid(1.02 * curves_v.max())
        currents_a = np.zeros((len(volts), 1 + len(powers_w)))
        for row, (power_w, curve_v) in enumerate(zip(powers_w, curves_v, strict=True), 1):
            rising_v = np.maximum.accumulate(curve_v[::-1])
            current_a = np.interp(volts, rising_v, (curve_v * _CONDUCTANCES_S)[::-1])
            # An extended chord could give more power than the antenna does.
            currents_a[:, row] = np.minimum(current_a, power_w / np.maximum(volts, 1e-30))
        load_ohm = min(load_ohm, _LEAKAGE_OHM)
        net_a = currents_a - volts[:, None] / load_ohm
        steady_v = volts[np.maximum(np.argmax(net_a <= 0, axis=0) - 1, 0)]
        rows_w = np.append(0.0, powers_w)
        return CircuitResponse(volts, rows_w, net_a, steady_v, load_ohm, capacitance_f, rows_w[-1])

    def held_at(self, held_v: float) -> HeldHarvester:
        held = self.response(HOLDING_F).held_at(held_v)
        # Without input the power is only the rounding of the leakage, which every row shares.
        power_w = (held.power_w - held.power_w[0]).clip(0.0)
        return HeldHarvester(held.input_w, power_w, held.max_amplitude_sqrt_w)

    def covers(self, inputs_w: FloatArray, *volts: float) -> np.ndarray:
        """Whether each input was measured at loads that bracket all these voltages."""
        inputs_dbm = w_to_dbm(np.maximum(inputs_w, 1e-30))
        low_v, high_v = (
            np.exp(np.interp(inputs_dbm, self._curves.inputs_dbm, end))
            for end in self._curves.log_span_v.T
        )
        is_bracketed = (low_v <= min(volts) * _VOLTAGE_SLACK) & (
            max(volts) <= high_v * _VOLTAGE_SLACK
        )
        return is_bracketed & (inputs_dbm >= self.min_input_dbm - _SAME_INPUT_DB)

    def extrapolates(self, envelope: SampledEnvelope, input_w: float, *volts: float) -> bool:
        """Whether a signal spends over 1 % of its time where these voltages were not measured."""
        covered = envelope.shares @ self.covers(envelope.levels * input_w, *volts)
        return bool(covered < 1 - _NEGLIGIBLE_SHARE)

    def extrapolation_warning(self, subject: str, *volts: float) -> Notice:
        """`subject` names figures that need these voltages at an input which lacks them."""
        inputs_dbm = self._curves.inputs_dbm
        covered_dbm = inputs_dbm[self.covers(dbm_to_w(inputs_dbm), *volts)]
        known = f"No input has rows close around {span_text(volts)} V."
        if len(covered_dbm):
            gaps = ", with gaps" * bool((np.diff(covered_dbm) > 2 * _STEP_DB).any())
            known = (
                f"It covers {span_text(volts)} V at {span_text(covered_dbm.tolist())} dBm{gaps}."
            )
        message = (
            f"The measurement is extrapolated, or spans a wide gap, for {subject}. {known} Where "
            "an input is too weak for the voltage, the current is taken as zero, though real "
            "diodes leak backwards. Measure at more loads or inputs, or calibrate a circuit."
        )
        return Notice(code="measurement_extrapolated", message=message)


def unmeasured_speed_warnings(waveform: Waveform, storage_f: float = HOLDING_F) -> Iterator[Notice]:
    """A measurement holds steady states, so it says nothing of what happens quickly."""
    if waveform.bandwidth_hz > 0 and len(waveform.samples) > 1:
        message = (
            "The measurement is of a plain carrier. The rectenna is taken to follow this signal's "
            "envelope at once, with the same match across its band, and nothing checks that."
        )
        yield Notice(code="signal_not_measured", message=message)
    if storage_f < _LEAST_STORAGE_F:
        message = (
            "A measurement does not tell the board's own capacitance, which slows the charging of "
            "a store under 1 µF. Add it to storage_f, or calibrate a circuit."
        )
        yield Notice(code="short_charging", message=message)


def _at_carrier(
    measured: Measurement, carrier_hz: float | None
) -> tuple[list[_Curves], list[float], float | None, list[Notice]]:
    """The one or two carriers to interpolate between, and their weights."""
    if not measured.has_carrier:
        return [_require(_curves_of(measured))], [1.0], carrier_hz, []
    carriers_hz = np.unique(measured.carrier_hz)

    def usable(candidates_hz: FloatArray) -> Iterator[tuple[float, _Curves]]:
        for each_hz in candidates_hz:
            if curves := _curves_of(measured[measured.carrier_hz == each_hz]):
                yield float(each_hz), curves

    wanted_hz = carrier_hz or carriers_hz[0]
    below = usable(carriers_hz[carriers_hz <= wanted_hz][::-1])
    above = usable(carriers_hz[carriers_hz > wanted_hz])
    found = dict(filter(None, (next(below, None), next(above, None))))
    _require(next(iter(found.values()), None))
    if carrier_hz is None:
        if len(found) > 1 or next(above, None):
            raise InputError(
                f"The measurement has several carriers, {_megahertz(carriers_hz)}: give "
                "carrier_hz.",
                ("carrier_hz",),
            )
        (carrier_hz,) = found
    offsets = {each_hz: abs(each_hz / carrier_hz - 1) for each_hz in found}
    nearest_hz = min(offsets, key=lambda each_hz: offsets[each_hz])
    if offsets[nearest_hz] < 1e-6:
        return [found[nearest_hz]], [1.0], carrier_hz, []
    if offsets[nearest_hz] > _FARTHEST_CARRIER:
        raise InputError(
            f"The nearest carrier that was measured at several loads is {nearest_hz / 1e6:g} MHz, "
            f"which says nothing of {carrier_hz / 1e6:g} MHz. Change carrier_hz, which is in Hz.",
            ("carrier_hz",),
        )
    found = {hz: curves for hz, curves in found.items() if offsets[hz] <= _FARTHEST_CARRIER}
    warnings = []
    if len(found) == 1 or offsets[nearest_hz] > _NEAR_CARRIER:
        how = "takes the rows at" if len(found) == 1 else "is interpolated across the gap in"
        message = (
            f"No rows at several loads lie close to {carrier_hz / 1e6:g} MHz on both sides, so "
            f"the result {how} {_megahertz(list(found))}. A match can change greatly within a few "
            "per cent: measure at this carrier."
        )
        warnings.append(Notice(code="carrier_extrapolated", message=message))
    weights = [1 / abs(each_hz - carrier_hz) for each_hz in found]
    return list(found.values()), weights, carrier_hz, warnings


def _require(curves: _Curves | None) -> _Curves:
    if curves is None:
        raise InputError(
            "No input of this measurement has rows at two clearly different loads, so it does not "
            "say how the current depends on the voltage. Measure at several loads or voltages, "
            "import the table as a curve, or calibrate a circuit to it.",
            ("measurement_id",),
        )
    return curves


def _megahertz(carriers_hz: Sequence[float] | FloatArray) -> str:
    return f"{listing([f'{each / 1e6:g}' for each in carriers_hz])} MHz"


def _curves_of(measured: Measurement) -> _Curves | None:
    """Of one carrier. An input with one load takes the shape of the nearest input with more."""
    rows = _with_common_inputs(measured)
    levels = [rows[group] for group in _groups(rows[:, 0], _SAME_INPUT_DB)]
    inputs_dbm = np.array([level[:, 0].mean() for level in levels])
    points = [
        np.array([level[group, 1:].mean(axis=0) for group in _groups(level[:, 1], _SAME_LOAD)])
        for level in levels
    ]
    shapes = {n: _log_voltages(*each.T) for n, each in enumerate(points) if _has_slope(each)}
    if not shapes:
        return None
    log_v = []
    for n, each in enumerate(points):
        shape = shapes[min(shapes, key=lambda other: abs(other - n))]
        offsets = each[:, 1] + np.log(
            np.interp(np.exp(each[:, 0]), _CONDUCTANCES_S, np.exp(-shape))
        )
        log_v.append(shape if n in shapes else shape + offsets.mean())
    # A few noisy rows can extend far too high, so no extension may exceed a stronger input's.
    for n in reversed(range(len(levels) - 1)):
        log_v[n] = np.minimum(log_v[n], np.maximum(log_v[n + 1], levels[n][:, 2].max()))
    return _Curves(inputs_dbm, np.array(log_v), np.array([_known_span(level) for level in levels]))


def _known_span(level: FloatArray) -> tuple[float, float]:
    """Of ln v, over the widest run of one input's rows that has no wide gap."""
    _, log_g, log_v = level[np.argsort(level[:, 1])].T
    is_gap = (np.diff(log_g) > _WIDEST_LOAD_GAP) & (-np.diff(log_v) > _WIDEST_VOLTAGE_GAP)
    widest = max(np.split(log_v, 1 + np.flatnonzero(is_gap)), key=np.ptp)
    return widest.min(), widest.max()


def _has_slope(points: FloatArray) -> bool:
    return bool(np.ptp(points[:, 0]) >= _CHORD)


def _with_common_inputs(measured: Measurement) -> FloatArray:
    """[rows, 3]: the input in dBm, ln G and ln v.

    Sweeps at one load or one voltage may each have their own inputs, so each gets the others' too.
    """
    rows = np.column_stack(
        [measured.input_dbm, -np.log(measured.load_ohm), np.log(measured.output_v)]
    )
    levels_dbm = _level_means(rows)[:, 0]
    if len(rows) >= _ROWS_PER_LEVEL * len(levels_dbm):
        return rows
    for column, width in ((1, _LOAD_SWEEP), (2, _VOLTAGE_SWEEP)):
        order = np.argsort(rows[:, column])
        sweeps = np.split(order, 1 + np.flatnonzero(np.diff(rows[order, column]) > _LOAD_SWEEP))
        if 3 * len(sweeps) > len(rows) or any(np.ptp(rows[s, column]) > width for s in sweeps):
            continue
        return np.concatenate([_resampled(rows[each], levels_dbm) for each in sweeps])
    return rows


def _resampled(sweep: FloatArray, levels_dbm: FloatArray) -> FloatArray:
    """At the levels within its own span."""
    own_dbm, log_g, log_v = _level_means(sweep).T
    at_dbm = np.clip(levels_dbm, own_dbm[0], own_dbm[-1])
    is_within = np.abs(at_dbm - levels_dbm) <= _SAME_INPUT_DB
    # At a held voltage G starts from zero, where its logarithm would interpolate badly.
    conductances_s, new_log_v = (_interpolate(own_dbm, y, at_dbm) for y in (np.exp(log_g), log_v))
    return np.column_stack([levels_dbm, np.log(conductances_s), new_log_v])[is_within]


def _level_means(rows: FloatArray) -> FloatArray:
    return np.array([rows[group].mean(axis=0) for group in _groups(rows[:, 0], _SAME_INPUT_DB)])


def _log_voltages(log_conductances: FloatArray, log_volts: FloatArray) -> FloatArray:
    """At `_CONDUCTANCES_S`, from points by rising conductance."""
    conductances_s, inverse_v = np.exp(log_conductances), np.exp(-log_volts)

    def chord(end: int) -> float:
        distances = np.abs(log_conductances - log_conductances[end])
        other = int(np.argmin(np.where(distances >= _CHORD, distances, np.inf)))
        return float(
            (inverse_v[other] - inverse_v[end]) / (conductances_s[other] - conductances_s[end])
        )

    known_s = np.clip(_CONDUCTANCES_S, *conductances_s[[0, -1]])
    beyond_s = _CONDUCTANCES_S - known_s
    # Noise can tilt a chord, but the voltage must rise and the current fall towards an open load.
    light = np.clip(chord(0), 0.0, (1 - 1 / _MAX_EXTENSION) * inverse_v[0] / conductances_s[0])
    heavy = np.clip(chord(-1), *(np.array([1e-3, 1.0]) * inverse_v[-1] / conductances_s[-1]))
    extension = np.where(beyond_s < 0, light, heavy) * beyond_s
    return -np.log(_interpolate(conductances_s, inverse_v, known_s) + extension)


def _interpolate(nodes: FloatArray, values: FloatArray, at: FloatArray) -> FloatArray:
    if len(nodes) == 1:
        return np.repeat(values, len(at), axis=0)
    return PchipInterpolator(nodes, values)(at)


def _groups(values: FloatArray, width: float) -> list[Rows]:
    """The indices of runs that are at most `width` wide, by rising value."""
    order = np.argsort(values, kind="stable")
    ends, rising = [0], values[order]
    while ends[-1] < len(order):
        ends.append(int(np.searchsorted(rising, rising[ends[-1]] + width, side="right")))
    return np.split(order, ends[1:-1])
