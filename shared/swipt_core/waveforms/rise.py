"""A capacitor's charging transient, from its start voltage until it first reaches a target.

A charge that takes few periods of the signal is integrated step by step. A longer one uses the
method of averaging, t = ∫ C·dv / mean current, which costs the same for a farad as for a nanofarad.
"""

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import exprel

from swipt_core.schema import FloatArray
from swipt_core.waveforms.responses import CircuitResponse, PeriodResponse
from swipt_core.waveforms.waveform import SampledEnvelope

_STEPPED_PERIODS = 200
_MIN_STEPS, _MAX_STEPS = 2e6, 1e9
_CHUNK_STEPS = 2**15
_SETTLED_FRACTION = 0.99

_Curve = tuple[FloatArray, FloatArray]
"""Times in seconds, and voltages."""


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


def rise(
    response: CircuitResponse,
    envelope: SampledEnvelope,
    input_w: float,
    start_v: float,
    target_v: float,
    most_points: int,
) -> Rise:
    final = response.periodic_state(envelope, input_w)
    if start_v > response.volts[-1]:
        return Rise(np.empty(0), np.empty(0), False, final)
    arrives = final.greatest_v > target_v
    # The ripple's peak reaches the target before the mean does.
    end_v = target_v - (final.greatest_v - final.mean_v)
    if not arrives:
        end_v = start_v + _SETTLED_FRACTION * (final.mean_v - start_v)
    net_a = response.mean_net_a(envelope, input_w)
    path = _average(response, net_a, start_v, max(end_v, start_v) if arrives else end_v)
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


def _average(response: CircuitResponse, net_a: FloatArray, start_v: float, end_v: float) -> _Curve:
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
            rest_s = _average(response, net_a, volts[last], target_v)[0][-1]
            times_s = np.append(times_s[: last + 1], times_s[last] + min(rest_s, envelope.step_s))
            volts = np.append(volts[: last + 1], target_v)
        kept = np.append(np.arange(0, len(volts) - 1, 1 + (done + len(volts)) // 512), -1)
        paths.append((times_s[kept], volts[kept]))
        done += len(numbers)
    times_s, volts = (np.concatenate(column) for column in zip(*paths, strict=True))
    even = np.unique(np.searchsorted(times_s, np.linspace(0, times_s[-1], 512)))
    return (times_s[even], volts[even]), reached
