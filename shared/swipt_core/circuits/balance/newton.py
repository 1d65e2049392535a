"""Newton's method on the samples of each junction's voltage, at a fixed number of harmonics."""

import math

import numpy as np

from swipt_core.circuits.balance.device import CAPACITANCE, SLOPE, TRANSIT, evaluate, limited
from swipt_core.circuits.balance.jacobian import (
    MOST_KRYLOV_STEPS,
    ComplexArray,
    better_coupling,
    mismatch,
    precondition,
    solve,
)
from swipt_core.jit import entry, inner
from swipt_core.schema import FloatArray

_OUTPUT_TOLERANCE = 1e-4
_LEAST_DAMPING_S = 1e-9
_ROUNDING = 1e-13
_MOVE_TOLERANCE = 0.02
"""Of a junction's slope. The error that is left after such a move is about its square."""


@inner
def _turn_on_s(devices: FloatArray, transfer: ComplexArray, omega: float) -> FloatArray:
    """The conductance from which each junction, not what surrounds it, sets its voltage."""
    siemens = np.empty(len(devices))
    for p in range(len(devices)):
        around_s = min(abs(transfer[1, p, p]), 0.02) + omega * devices[p, CAPACITANCE]
        siemens[p] = (around_s + 1e-6) / (1 + omega * devices[p, TRANSIT])
    return siemens


@inner
def _restrain(volts: FloatArray, moves: FloatArray) -> float:
    """Shorten a move that is too long. Returns the factor by which to change the damping."""
    swing_v, move_v = 0.0, 0.0
    for n in range(len(volts)):
        for p in range(volts.shape[1]):
            swing_v, move_v = max(swing_v, abs(volts[n, p])), max(move_v, abs(moves[n, p]))
    excess = move_v / (0.02 + 0.05 * swing_v)
    for n in range(len(volts)):
        for p in range(volts.shape[1]):
            moves[n, p] /= max(excess / 2, 1.0)
    return min(max(excess, 0.6), 4.0)


@entry
def newton(
    devices: FloatArray,
    transfer: ComplexArray,
    omega: float,
    to_spectrum: FloatArray,
    to_samples: FloatArray,
    source_v: float,
    clamp_v: float,
    slack_a: float,
    volts: FloatArray,
    guess_v: FloatArray,
    coupled: int,
    most_iterations: int,
    damping_s: float,
) -> tuple[bool, int, float, complex]:
    """Move `volts` towards `guess_v` as far as is safe, and on to the periodic state.

    Returns whether it converged, how many harmonics the preconditioner came to couple, the DC
    output current, and the carrier's phasor at the antenna. `transfer` is `LinearNetwork.transfer`.

    `damping_s` is a conductance across each junction that only the Jacobian sees. It fades as the
    moves get small, and makes them a relaxation that passes the folds at which Newton's cycle.
    """
    samples, count = volts.shape
    turn_on_s = _turn_on_s(devices, transfer, omega)
    flows, slopes = np.empty((samples, 2 * count)), np.empty((samples, 2 * count))
    flow_spectra, mixing = np.empty((samples, 2 * count)), np.empty((samples, 2 * count))
    spectrum, excess = np.empty((samples, count)), np.empty((samples, count))
    moves = np.empty((samples, count))
    for n in range(samples):
        for p in range(count):
            moves[n, p] = volts[n, p] - guess_v[n, p]
    keep = False  # The last factors, as the preconditioner after a small move.
    for _ in range(most_iterations):
        for p in range(count):
            device = devices[p]
            for n in range(samples):
                volts[n, p] = limited(device, volts[n, p], -moves[n, p], turn_on_s[p])
                flows[n, p], flows[n, count + p], slopes[n, p], slopes[n, count + p] = evaluate(
                    device, volts[n, p]
                )
                slopes[n, p] += damping_s
        np.dot(to_spectrum, volts, spectrum)
        np.dot(to_spectrum, flows, flow_spectra)
        mismatch(transfer, omega, spectrum, flow_spectra, excess)
        for p in range(count):
            excess[0, p] -= transfer[0, p, count].real * clamp_v
            excess[1, p] -= transfer[1, p, count].real * source_v / 2
            excess[2, p] -= transfer[1, p, count].imag * source_v / 2
        if not keep:
            np.dot(to_spectrum, slopes, mixing)
            factors = precondition(transfer, omega, mixing, coupled)
        exact = not keep and coupled == samples // 2
        steps = solve(transfer, omega, to_spectrum, to_samples, slopes, factors, exact, excess)
        wider = coupled if keep else better_coupling(coupled, steps, samples, count)
        keep, coupled = wider == coupled and steps < MOST_KRYLOV_STEPS // 2, wider
        np.dot(to_samples, excess, moves)
        if damping_s > 0:
            damping_s *= _restrain(volts, moves)
            damping_s = damping_s if damping_s > _LEAST_DAMPING_S else 0.0
            keep = False
            continue

        output_a, change_a, noise_a = transfer[0, count, count].real * clamp_v, 0.0, 0.0
        rf_v = transfer[1, count + 1, count] * source_v
        settled = steps < MOST_KRYLOV_STEPS
        for p in range(count):
            gain_s = transfer[0, count, p].real
            output_a += gain_s * (spectrum[0, p] - excess[0, p])
            change_a += gain_s * excess[0, p]
            carrier_v = 2 * complex(spectrum[1, p] - excess[1, p], spectrum[2, p] - excess[2, p])
            rf_v += transfer[1, count + 1, p] * carrier_v
            noise_a += _ROUNDING * abs(gain_s) * (abs(carrier_v) + abs(spectrum[0, p]))
            for n in range(samples):
                settled &= abs(moves[n, p]) < _MOVE_TOLERANCE * devices[p, SLOPE]
                keep &= abs(moves[n, p]) < devices[p, SLOPE]
        if not math.isfinite(output_a):
            break
        if settled and abs(change_a) <= _OUTPUT_TOLERANCE * (abs(output_a) + slack_a) + noise_a:
            for n in range(samples):
                for p in range(count):
                    volts[n, p] -= moves[n, p]
            return True, coupled, output_a, rf_v
    return False, coupled, math.nan, complex(math.nan, math.nan)
