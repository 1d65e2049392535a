"""What a sensor gets at each mean input: through a resistor, a converter or a bare store.

A converter or a store hardly moves within a signal's period, so it gets the current's mean over
the envelope (the method of averaging).
"""

import math
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import BSpline, make_interp_spline
from scipy.special import hyp2f1

from swipt_core.harvesters.curve import CurveHarvester, SteadyCurve
from swipt_core.schema import FloatArray
from swipt_core.sensors.description import Converter, EnergyStore, SensorSettings
from swipt_core.staged import with_progress
from swipt_core.units import db_to_ratio
from swipt_core.waveforms.charging import averaged_rise
from swipt_core.waveforms.responses import CircuitResponse, CurveResponse, Response
from swipt_core.waveforms.waveform import SampledEnvelope

Flags = NDArray[np.bool_]

_FIRST_SAMPLES_DB = np.linspace(-80.0, 0.0, 21)
_BISECTIONS = 5
_SAMPLING_TOLERANCE = 1e-3
_ROUNDING_A = 1e-20


class Supply:
    """`response` is without its load resistor if the sensor replaces that.

    Inputs are the signal's mean powers in watts, up to `max_input_w`. Each table is made once, so
    that the cost hardly depends on how many inputs are asked for.
    """

    def __init__(
        self, response: Response, envelope: SampledEnvelope, sensor: SensorSettings
    ) -> None:
        self.response, self.envelope, self.sensor = response, envelope, sensor
        self.max_input_w = response.max_input_w / envelope.peak
        self.sets_voltage = sensor.replaces_load and isinstance(response, CircuitResponse)

    def works(self, inputs_w: FloatArray) -> Flags:
        sensor = self.sensor
        if sensor.max_interval_s is not None:
            return self.interval_s(inputs_w) <= sensor.max_interval_s
        meets_need = self.power_w(inputs_w) >= (sensor.need_w or 0.0)
        return meets_need & np.isfinite(self.interval_s(inputs_w)) if sensor.storage else meets_need

    def starts(self, inputs_w: FloatArray) -> Flags:
        """Whether the converter starts with an empty store."""
        converter = self.sensor.converter
        if converter is None or not converter.has_cold_start:
            return np.ones(len(inputs_w), bool)
        if (start_v := converter.cold_start_v) is None:
            return self.rectified_w(inputs_w) > (converter.cold_start_w or 0.0)
        start_w = start_v * self._current_a(inputs_w, np.full_like(inputs_w, start_v))
        return start_w > (converter.cold_start_w or 0.0)

    def power_w(self, inputs_w: FloatArray) -> FloatArray:
        converter, store = self.sensor.converter, self.sensor.storage
        if converter is not None:
            return _converted_w(converter, self.rectified_w(inputs_w))
        if store is not None:
            return store.task_j / self._charging_s(store, inputs_w, store.off_v, 0.0)
        return self.rectified_w(inputs_w)

    def rectified_w(self, inputs_w: FloatArray) -> FloatArray:
        """Into the converter, or into the load that the rectenna came with."""
        if not self.sets_voltage:
            return self._curve.steady_power_w(np.sqrt(inputs_w * self.envelope.mean))
        assert self.sensor.converter is not None
        volts = self.volts(inputs_w)[:, 0]
        is_running = volts >= (self.sensor.converter.min_input_v or 0.0)
        return np.where(is_running, volts * self._current_a(inputs_w, volts), 0.0)

    def first_wake_s(self, inputs_w: FloatArray) -> FloatArray:
        """Infinite for never, as is `interval_s`."""
        store = self.sensor.storage
        assert store is not None
        return np.where(self.starts(inputs_w), self._charging_s(store, inputs_w, 0.0, 0.0), np.inf)

    def interval_s(self, inputs_w: FloatArray) -> FloatArray:
        store = self.sensor.storage
        assert store is not None
        return self._charging_s(store, inputs_w, store.off_v, store.sleep_a)

    def volts(self, inputs_w: FloatArray) -> FloatArray:
        """[inputs, 2]: the lowest and highest voltage of the rectifier while the sensor runs."""
        converter, store = self.sensor.converter, self.sensor.storage
        if converter is None:
            assert store is not None
            return np.outer(np.ones_like(inputs_w), [store.off_v, store.on_v])
        if (fraction := converter.open_circuit_fraction) is not None:
            return np.outer(self.settled_v(inputs_w), [fraction, fraction])
        return np.full((len(inputs_w), 2), converter.held_v)

    def settled_v(self, inputs_w: FloatArray, drawn_a: float = 0.0) -> FloatArray:
        """Where the mean current first falls to `drawn_a`: the open-circuit voltage for none."""
        volts, net_a = self._table.volts, self._currents_a(inputs_w) - drawn_a
        net_a[:, -1] = np.minimum(net_a[:, -1], 0.0)
        rows, ended = np.arange(len(net_a)), np.argmax(net_a <= 0, axis=1)
        # A measured current stays at zero, so only the cell before tells where it got there.
        upper = np.maximum(ended - (net_a[rows, ended] == 0), 1)
        low_a, high_a = net_a[rows, upper - 1], net_a[rows, upper]
        share = low_a / np.maximum(low_a - high_a, _ROUNDING_A)
        return np.clip(volts[upper - 1] + np.diff(volts)[upper - 1] * share, 0.0, volts[ended])

    def held_v(self, input_w: float) -> float:
        """The one voltage that best stands for the rectifier's at this input."""
        return float(self.volts(np.array([input_w])).mean())

    def _charging_s(
        self, store: EnergyStore, inputs_w: FloatArray, start_v: float, drawn_a: float
    ) -> FloatArray:
        if self.sensor.converter is not None:
            return _constant_power_s(store, self.power_w(inputs_w), start_v, drawn_a)
        table, times_s = self._table, np.full_like(inputs_w, np.inf)
        for n, currents_a in enumerate(self._currents_a(inputs_w)):
            if np.interp(store.on_v, table.volts, currents_a) > drawn_a:
                times_s[n] = averaged_rise(table, currents_a - drawn_a, start_v, store.on_v)[0][-1]
        return times_s

    def _current_a(self, inputs_w: FloatArray, volts: FloatArray) -> FloatArray:
        """Above the table it is the current at its top, which is never positive."""
        grid_v, currents_a = self._table.volts, self._currents_a(inputs_w)
        return np.array(
            [np.interp(v, grid_v, row) for v, row in zip(volts, currents_a, strict=True)]
        )

    def _currents_a(self, inputs_w: FloatArray) -> FloatArray:
        """[inputs, volts]."""
        currents_a = self._mean_currents(inputs_w)
        return np.where(np.abs(currents_a) > _ROUNDING_A, currents_a, 0.0)

    @property
    def _table(self) -> CircuitResponse:
        assert isinstance(self.response, CircuitResponse)
        return self.response

    @cached_property
    def _mean_currents(self) -> BSpline:
        table, top_w = self._table, self._table.max_input_w
        inputs_w = np.append(table.row_powers_w[table.row_powers_w < top_w * (1 - 1e-9)], top_w)
        inputs_w /= self.envelope.peak
        net_a = np.array([table.mean_net_a(self.envelope, input_w) for input_w in inputs_w])
        return make_interp_spline(inputs_w, net_a + table.volts / table.load_ohm, k=1)

    @cached_property
    def _curve(self) -> CurveHarvester:
        """Over the power received. It is sampled by bisection, wherever interpolation errs."""
        response, envelope = self.response, self.envelope
        if isinstance(response, CurveResponse) and len(envelope.codes) == 1:
            assert isinstance(response.harvester, CurveHarvester)
            return response.harvester
        powers_w: dict[float, float] = {}

        def sample(levels_db: FloatArray, progress: tuple[float, float]) -> CurveHarvester:
            for level_db in with_progress(levels_db.tolist(), *progress):
                input_w = self.max_input_w * db_to_ratio(level_db)
                powers_w[level_db] = response.harvest(envelope, input_w).power_w
            known_db, known_w = np.transpose(sorted(powers_w.items()))
            return CurveHarvester(SteadyCurve(received_w(known_db), known_w))

        def received_w(levels_db: FloatArray) -> FloatArray:
            return self.max_input_w * envelope.mean * db_to_ratio(levels_db)

        shares = np.linspace(0, 0.9, _BISECTIONS + 2)
        curve = sample(_FIRST_SAMPLES_DB, (0.0, shares[1]))
        step_db = np.diff(_FIRST_SAMPLES_DB)[0] / 2
        middles_db = _FIRST_SAMPLES_DB[1:] - step_db
        for progress in pairwise(shares[1:]):
            guessed_w = curve.steady_power_w(np.sqrt(received_w(middles_db)))
            curve, step_db = sample(middles_db, progress), step_db / 2
            found_w = np.array([powers_w[level_db] for level_db in middles_db])
            wrong_db = middles_db[np.abs(guessed_w - found_w) > _SAMPLING_TOLERANCE * found_w]
            middles_db = np.append(wrong_db - step_db, wrong_db + step_db)
        return curve


def _converted_w(converter: Converter, rectified_w: FloatArray) -> FloatArray:
    """A reverse current comes out of the store, so the efficiency does not make it smaller."""
    efficiency: float | FloatArray
    if isinstance(converter.efficiency, list):
        logs, values = np.transpose(
            [(math.log(p.input_w), p.efficiency) for p in converter.efficiency]
        )
        efficiency = np.interp(np.log(np.maximum(rectified_w, 1e-300)), logs, values)
    else:
        efficiency = converter.efficiency
    return np.minimum(efficiency * rectified_w, rectified_w) - converter.quiescent_w


def _constant_power_s(
    store: EnergyStore, power_w: FloatArray, start_v: float, drawn_a: float
) -> FloatArray:
    """∫ C·v·dv / (P − drawn·v), as a hypergeometric function, which holds as the draw vanishes."""
    arrives = power_w > drawn_a * store.on_v
    power_w = np.where(arrives, power_w, np.inf)
    first, last = (v**2 * hyp2f1(1, 2, 3, drawn_a * v / power_w) for v in (start_v, store.on_v))
    return np.where(arrives, store.storage_f * (last - first) / (2 * power_w), np.inf)
