"""Charging time, sensitivity and maximum power point with a storage capacitor as the load, from
the envelope equation C·dv/dt = I(v, r) − v/R_leak, by time stepping or the method of averaging.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.interpolate import CubicSpline
from scipy.optimize import brentq
from scipy.special import exprel

from swipt_core.circuits.characterization import Characterization
from swipt_core.circuits.envelope.breakdown import breakdown_warnings
from swipt_core.circuits.envelope.table import CurrentTable
from swipt_core.circuits.wiring.elements import Rectenna
from swipt_core.circuits.wiring.small_signal import group_delay_s
from swipt_core.errors import InputError
from swipt_core.schema import FloatArray, Notice
from swipt_core.staged import with_progress
from swipt_core.text import span_text
from swipt_core.units import dbm_to_w, w_to_dbm
from swipt_core.waveforms.direct_check import check_directly, check_warnings, passband_change_of
from swipt_core.waveforms.measured import MeasuredTable, unmeasured_speed_warnings
from swipt_core.waveforms.responses import STEP_S, CircuitResponse, PeriodResponse
from swipt_core.waveforms.results import ChargingCurve, ChargingPoint, ChargingResult
from swipt_core.waveforms.waveform import SampledEnvelope, Waveform

_MAX_CURVES = 7
_CURVE_POINTS = 140
_SCAN_DB = 3.0
NEAR_LIMIT = 0.02
_MAX_PERIOD_FRACTION = 0.01
_FEWEST_CYCLES = 300
_FEWEST_GROUP_DELAYS = 200
"""Direct transients lag the model by up to two group delays, which is 1 % of this many."""
_STEPPED_PERIODS = 200
_MIN_STEPS, _MAX_STEPS = 2e6, 1e9
_CHUNK_STEPS = 2**15
_SETTLED_FRACTION = 0.99
# Rough costs, which only divide the job's progress. The search for the sensitivity and the check
# together take as long as this many inputs.
_INPUTS_AT_THE_END = 15
_LEAST_INPUT_S = 0.005

_Curve = tuple[FloatArray, FloatArray]
"""Times in seconds, and voltages."""


@dataclass(frozen=True)
class Storage:
    storage_f: float
    target_v: float
    start_v: float = 0.0
    leakage_ohm: float = math.inf


@dataclass(frozen=True)
class Rise:
    time_s: FloatArray
    """Empty where the start lies above the table, and so above any voltage that charges."""
    volts: FloatArray
    arrives: bool
    final: PeriodResponse
    """The periodic steady state."""
    is_averaged: bool = False
    """The signal's changes were averaged, so the time is good to one period."""


def storage_response(table: CurrentTable, storage: Storage) -> CircuitResponse:
    response = CircuitResponse.of(table, storage.storage_f).with_load_ohm(storage.leakage_ohm)
    if (response.net_a[-1] >= 0).any():
        raise InputError(
            f"With so little leakage the capacitor charges past {response.volts[-1]:.3g} V, where "
            f"the circuit's table ends. Give a leakage_ohm of at most {table.load_ohm:g}.",
            ("leakage_ohm",),
        )
    return response


def charging_cost_s(envelope_steps: int, inputs: int) -> float:
    """About the CPU time that `charge` takes."""
    return (inputs + _INPUTS_AT_THE_END) * (_LEAST_INPUT_S + STEP_S * envelope_steps)


def charge(
    rectenna: Rectenna,
    unloaded: Characterization,
    storage: Storage,
    waveform: Waveform,
    inputs_dbm: Sequence[float],
) -> tuple[ChargingResult, list[Notice]]:
    """`unloaded` comes from `open_circuit.CharacterizeOpen`."""
    table = unloaded.table
    response = storage_response(table, storage)
    result, own_warnings, envelope, rises = _charge(response, storage, waveform, inputs_dbm)
    peak_db = 10 * math.log10(envelope.peak)
    sensitivity_dbm = -math.inf if result.sensitivity_dbm is None else result.sensitivity_dbm
    warnings = [*unloaded.warnings, *own_warnings, *_duration_warnings(rectenna, rises)]
    warnings += breakdown_warnings(table.breakdown_dbm, max(*rises, sensitivity_dbm) + peak_db)
    errors = [unloaded.result.check_error]
    if len(envelope.codes) > 1:
        load = {"load_ohm": min(storage.leakage_ohm, table.load_ohm), "load_f": storage.storage_f}
        loaded = rectenna.model_copy(update=load)
        model = response.with_load_ohm(loaded.load_ohm)
        check = check_directly(loaded, table, model, waveform, envelope, max(rises))
        warnings += check_warnings(loaded, [check], passband_change_of(rectenna, waveform))
        errors.append(check.error)
    checked = {"check_error": max(errors), "engine": unloaded.result.engine}
    return result.model_copy(update=checked), warnings


def charge_measured(
    table: MeasuredTable, storage: Storage, waveform: Waveform, inputs_dbm: Sequence[float]
) -> tuple[ChargingResult, list[Notice]]:
    response = table.response(storage.storage_f, storage.leakage_ohm)
    result, warnings, envelope, rises = _charge(response, storage, waveform, inputs_dbm)
    warnings += [*table.warnings, *unmeasured_speed_warnings(waveform, storage.storage_f)]
    span_v = (storage.start_v, storage.target_v)
    if outside := [n for n in rises if table.extrapolates(envelope, dbm_to_w(n), *span_v)]:
        subject = f"the charging at {span_text(outside)} dBm"
        warnings.append(table.extrapolation_warning(subject, *span_v))
    estimates = [
        f"{name} at {span_text(outside)} dBm"
        for name in ("final_v", "best_v")
        if (
            outside := [
                point.input_dbm
                for point in result.points
                if table.extrapolates(envelope, dbm_to_w(point.input_dbm), getattr(point, name))
            ]
        )
    ]
    weakest_dbm = result.sensitivity_dbm
    if weakest_dbm is not None and table.extrapolates(envelope, dbm_to_w(weakest_dbm), span_v[1]):
        estimates.append("sensitivity_dbm")
    if estimates:
        message = (
            f"No measured load gave the voltages of {'; '.join(estimates)}, so these are rough "
            "estimates. A real chip may limit its output sooner."
        )
        warnings.append(Notice(code="voltage_not_measured", message=message))
    return result, warnings


def _charge(
    response: CircuitResponse, storage: Storage, waveform: Waveform, inputs_dbm: Sequence[float]
) -> tuple[ChargingResult, list[Notice], SampledEnvelope, dict[float, Rise]]:
    """The unchecked result and its warnings, with the envelope and each input's transient."""
    distinct_dbm = sorted(set(inputs_dbm))
    share = 1 / (1 + len(distinct_dbm) + _INPUTS_AT_THE_END)
    envelope = waveform.envelope(share)
    rises = {
        n: rise(response, envelope, dbm_to_w(n), storage.start_v, storage.target_v, _CURVE_POINTS)
        for n in with_progress(distinct_dbm, share, share * (1 + len(distinct_dbm)))
    }
    sensitivity_dbm = find_sensitivity_dbm(response, envelope, storage.target_v)
    warnings = list(_rise_warnings(rises, storage.target_v, envelope.period_s))
    if sensitivity_dbm is None:
        message = (
            f"No input up to {w_to_dbm(response.max_input_w / envelope.peak):.1f} dBm charges the "
            f"capacitor to {storage.target_v:g} V. Lower the target or the leakage, or use a "
            "rectifier with more stages or a higher breakdown voltage."
        )
        warnings.append(Notice(code="target_out_of_reach", message=message))
    traces = [(input_dbm, curve) for input_dbm, curve in rises.items() if len(curve.time_s)]
    shown = np.unique(np.linspace(0, len(traces) - 1, min(_MAX_CURVES, len(traces))).round())
    result = ChargingResult(
        points=[_charging_point(response, envelope, n, rises[n]) for n in inputs_dbm],
        sensitivity_dbm=sensitivity_dbm,
        papr_db=envelope.papr_db,
        check_error=None,
        engine=None,
        curves=[
            ChargingCurve(input_dbm=n, time_s=curve.time_s.tolist(), storage_v=curve.volts.tolist())
            for n, curve in (traces[int(index)] for index in shown)
        ],
    )
    return result, warnings, envelope, rises


def find_sensitivity_dbm(
    response: CircuitResponse, envelope: SampledEnvelope, target_v: float
) -> float | None:
    """The weakest input whose periodic steady state reaches the target, by Brent's method."""

    def excess_v(input_dbm: float) -> float:
        return response.periodic_state(envelope, dbm_to_w(input_dbm)).greatest_v - target_v

    at_target_a = np.array([np.interp(target_v, response.volts, row) for row in response.net_a.T])
    if not (at_target_a > 0).any():
        return None
    # A signal cannot reach the target unless a plain carrier at its peak power does.
    too_weak_w = response.row_powers_w[np.argmax(at_target_a > 0) - 1] or 1e-30
    low_dbm, top_dbm = w_to_dbm(np.array([0.99 * too_weak_w, response.max_input_w]) / envelope.peak)
    while low_dbm < top_dbm:
        high_dbm = min(low_dbm + _SCAN_DB, top_dbm)
        if excess_v(high_dbm) >= 0:
            return float(brentq(excess_v, low_dbm, high_dbm, xtol=1e-4))
        low_dbm = high_dbm
    return None


def _charging_point(
    response: CircuitResponse, envelope: SampledEnvelope, input_dbm: float, curve: Rise
) -> ChargingPoint:
    net_a = response.mean_net_a(envelope, dbm_to_w(input_dbm))
    currents_a = net_a + response.volts / response.load_ohm
    # The maximum power point lies below the open-circuit voltage, where the current ends.
    open_cell = int(np.argmax(currents_a <= 0)) or -1
    volts = np.linspace(0, response.volts[open_cell], 4001)
    if open_cell == 1:
        volts *= currents_a[0] / (currents_a[0] - currents_a[1])
    powers_w = volts * CubicSpline(response.volts, currents_a)(volts)
    return ChargingPoint(
        input_dbm=input_dbm,
        time_s=float(curve.time_s[-1]) if curve.arrives else None,
        final_v=curve.final.mean_v,
        best_v=volts[np.argmax(powers_w)],
        best_power_w=powers_w.max(),
    )


def _rise_warnings(rises: dict[float, Rise], target_v: float, period_s: float) -> Iterator[Notice]:
    near = [n for n, r in rises.items() if abs(r.final.greatest_v / target_v - 1) < NEAR_LIMIT]
    if near:
        message = (
            f"At {span_text(near)} dBm charging ends within {100 * NEAR_LIMIT:g} % of the target, "
            "so a small error in the circuit changes the time greatly, or whether it is reached. "
            "Leave more margin."
        )
        yield Notice(code="target_near_limit", message=message)
    averaged_s = {n: r.time_s[-1] for n, r in rises.items() if r.arrives and r.is_averaged}
    if brief := [n for n, time_s in averaged_s.items() if period_s > _MAX_PERIOD_FRACTION * time_s]:
        message = (
            f"At {span_text(brief)} dBm the time comes from the signal's mean current, so it may "
            f"be off by up to its period of {period_s:.3g} s. A shorter signal is followed exactly."
        )
        yield Notice(code="averaged_signal", message=message)


def _duration_warnings(rectenna: Rectenna, rises: dict[float, Rise]) -> Iterator[Notice]:
    carrier_hz = rectenna.carrier_hz
    fewest = max(_FEWEST_CYCLES, _FEWEST_GROUP_DELAYS * group_delay_s(rectenna) * carrier_hz)
    cycles = {n: r.time_s[-1] * carrier_hz for n, r in rises.items() if r.arrives}
    if brief := [n for n, count in cycles.items() if count < fewest]:
        message = (
            f"At {span_text(brief)} dBm charging lasts as few as {min(cycles.values()):.3g} "
            "carrier cycles. The envelope model leaves out the cycles that the matching network "
            f"takes to ring up, so a time under {fewest / carrier_hz * 1e6:.2g} µs may be over 1 % "
            "too short. Check storage_f and target_v, or simulate a transient of the circuit."
        )
        yield Notice(code="short_charging", message=message)


def rise(
    response: CircuitResponse,
    envelope: SampledEnvelope,
    input_w: float,
    start_v: float,
    target_v: float,
    most_points: int,
) -> Rise:
    """The transient until the voltage first reaches the target, step by step if it is short.

    A long one uses the method of averaging, t = ∫ C·dv / mean current, at the same cost for any C.
    """
    final = response.periodic_state(envelope, input_w)
    if start_v > response.volts[-1]:
        return Rise(np.empty(0), np.empty(0), False, final)
    arrives = final.greatest_v > target_v
    # The ripple's peak reaches the target before the mean does.
    end_v = target_v - (final.greatest_v - final.mean_v)
    if not arrives:
        end_v = start_v + _SETTLED_FRACTION * (final.mean_v - start_v)
    net_a = response.mean_net_a(envelope, input_w)
    path = averaged_rise(response, net_a, start_v, max(end_v, start_v) if arrives else end_v)
    is_averaged = False
    if (period := len(envelope.codes)) > 1:
        steps = float(np.clip(_STEPPED_PERIODS * period, _MIN_STEPS, _MAX_STEPS))
        expected_steps = path[0][-1] / envelope.step_s
        is_averaged = True
        if expected_steps < steps / 2 or math.isinf(expected_steps):
            # Starting above the steady state, only the first period can reach the target.
            steps = steps if arrives else max(period, np.nan_to_num(expected_steps, posinf=0))
            stepped, reached = _integrate(response, envelope, input_w, start_v, target_v, steps)
            if reached or not arrives:
                path, arrives, is_averaged = stepped, reached, False
    finite = np.flatnonzero(np.isfinite(path[0]))
    arrives = arrives and len(finite) == len(path[0])
    shown = finite[np.unique(np.linspace(0, len(finite) - 1, most_points).round().astype(int))]
    return Rise(path[0][shown], path[1][shown], arrives, final, is_averaged)


def averaged_rise(
    response: CircuitResponse, net_a: FloatArray, start_v: float, end_v: float
) -> _Curve:
    """Exact for a current that is linear between `response.volts`. Infinite past a zero."""
    low_v, high_v = sorted((start_v, end_v))
    between_v = response.volts[(response.volts > low_v) & (response.volts < high_v)]
    direction = 1 if end_v >= start_v else -1
    volts = np.union1d(np.linspace(low_v, high_v, 200), between_v)[::direction]
    currents_a = direction * np.interp(volts, response.volts, net_a)
    moving = np.minimum(currents_a[:-1], currents_a[1:]) > 0
    currents_a = np.maximum(currents_a, 1e-100)
    mean_a = currents_a[:-1] * exprel(np.diff(np.log(currents_a)))
    steps_s = np.where(moving, response.capacitance_f * np.abs(np.diff(volts)) / mean_a, np.inf)
    return np.append(0.0, np.cumsum(steps_s)), volts


def _integrate(
    response: CircuitResponse,
    envelope: SampledEnvelope,
    input_w: float,
    start_v: float,
    target_v: float,
    max_steps: float,
) -> tuple[_Curve, bool]:
    """Integrates from the signal's first sample. Also says whether the target was reached."""
    rows = response.rows(envelope, input_w)
    paths: list[_Curve] = []
    done, reached, end_step = 0, False, math.ceil(max_steps)
    while done < end_step and not reached:
        numbers = np.arange(done, min(done + _CHUNK_STEPS, end_step))
        chunk = replace(envelope, codes=envelope.codes[numbers % len(envelope.codes)])
        volts = np.empty(len(numbers) + 1)
        start_v += response.follow(chunk, rows, start_v, 0, volts[:-1]).change_v
        volts[-1] = start_v
        times_s = np.append(numbers, numbers[-1] + 1) * envelope.step_s
        if reached := bool(volts.max() >= target_v):
            last = int(np.argmax(volts >= target_v)) - 1
            level = SampledEnvelope.of(envelope.levels[chunk.codes[[last]]], envelope.step_s)
            net_a = response.mean_net_a(level, input_w)
            rest_s = averaged_rise(response, net_a, volts[last], target_v)[0][-1]
            times_s = np.append(times_s[: last + 1], times_s[last] + min(rest_s, envelope.step_s))
            volts = np.append(volts[: last + 1], target_v)
        kept = np.append(np.arange(0, len(volts) - 1, 1 + (done + len(volts)) // 512), -1)
        paths.append((times_s[kept], volts[kept]))
        done += len(numbers)
    times_s, volts = (np.concatenate(column) for column in zip(*paths, strict=True))
    even = np.unique(np.searchsorted(times_s, np.linspace(0, times_s[-1], 512)))
    return (times_s[even], volts[even]), reached
