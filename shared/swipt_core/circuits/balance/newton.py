"""Harmonic balance at a fixed number of harmonics, by Newton's method with voltage limiting.

The unknowns are the time samples of each junction's voltage.
"""

import math

import numpy as np

from swipt_core.circuits.balance.device import CAPACITANCE, SLOPE, TRANSIT, evaluate, limit_step
from swipt_core.circuits.balance.jacobian import (
    MOST_KRYLOV_STEPS,
    ComplexArray,
    harmonics_to_couple,
    kcl_residual,
    precondition,
    solve,
)
from swipt_core.jit import entry, inner
from swipt_core.schema import FloatArray

_OUTPUT_TOLERANCE = 1e-4
_MIN_DAMPING_S = 1e-9
_ROUNDING = 1e-13
_UPDATE_TOLERANCE = 0.02
"""In N·kT/q. Convergence is quadratic, so the error left is about the square of this."""


@inner
def _turn_on_s(devices: FloatArray, transfer: ComplexArray, omega: float) -> FloatArray:
    """The conductance above which each junction dominates its embedding admittance."""
    siemens = np.empty(len(devices))
    for p in range(len(devices)):
        embedding_s = min(abs(transfer[1, p, p]), 0.02) + omega * devices[p, CAPACITANCE]
        siemens[p] = (embedding_s + 1e-6) / (1 + omega * devices[p, TRANSIT])
    return siemens


@inner
def _limit_update(volts: FloatArray, updates_v: FloatArray) -> float:
    """Scale down an update that is too large. Returns the factor by which to change the damping."""
    swing_v, update_v = 0.0, 0.0
    for n in range(len(volts)):
        for p in range(volts.shape[1]):
            swing_v, update_v = max(swing_v, abs(volts[n, p])), max(update_v, abs(updates_v[n, p]))
    overshoot = update_v / (0.02 + 0.05 * swing_v)
    for n in range(len(volts)):
        for p in range(volts.shape[1]):
            updates_v[n, p] /= max(overshoot / 2, 1.0)
    return min(max(overshoot, 0.6), 4.0)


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
    updates shrink. This is pseudo-transient continuation, which passes folds where Newton cycles.
    The output current must converge relative to its own size plus `slack_a`.
    """
    samples, count = volts.shape
    turn_on_s = _turn_on_s(devices, transfer, omega)
    flows, slopes = np.empty((samples, 2 * count)), np.empty((samples, 2 * count))
    flow_spectra, mixing = np.empty((samples, 2 * count)), np.empty((samples, 2 * count))
    spectrum, residual = np.empty((samples, count)), np.empty((samples, count))
    updates_v = np.empty((samples, count))
    for n in range(samples):
        for p in range(count):
            updates_v[n, p] = volts[n, p] - guess_v[n, p]
    reuse_factors = False  # After a small update the last factors still precondition well.
    for _ in range(most_iterations):
        for p in range(count):
            device = devices[p]
            for n in range(samples):
                volts[n, p] = limit_step(device, volts[n, p], -updates_v[n, p], turn_on_s[p])
                flows[n, p], flows[n, count + p], slopes[n, p], slopes[n, count + p] = evaluate(
                    device, volts[n, p]
                )
                slopes[n, p] += damping_s
        np.dot(to_spectrum, volts, spectrum)
        np.dot(to_spectrum, flows, flow_spectra)
        kcl_residual(transfer, omega, spectrum, flow_spectra, residual)
        for p in range(count):
            residual[0, p] -= transfer[0, p, count].real * clamp_v
            residual[1, p] -= transfer[1, p, count].real * source_v / 2
            residual[2, p] -= transfer[1, p, count].imag * source_v / 2
        if not reuse_factors:
            np.dot(to_spectrum, slopes, mixing)
            factors = precondition(transfer, omega, mixing, coupled)
        exact = not reuse_factors and coupled == samples // 2
        # This turns the residual into the spectrum of the update.
        steps = solve(transfer, omega, to_spectrum, to_samples, slopes, factors, exact, residual)
        wider = coupled if reuse_factors else harmonics_to_couple(coupled, steps, samples, count)
        reuse_factors, coupled = wider == coupled and steps < MOST_KRYLOV_STEPS // 2, wider
        np.dot(to_samples, residual, updates_v)
        if damping_s > 0:
            damping_s *= _limit_update(volts, updates_v)
            damping_s = damping_s if damping_s > _MIN_DAMPING_S else 0.0
            reuse_factors = False
            continue

        output_a, change_a, noise_a = transfer[0, count, count].real * clamp_v, 0.0, 0.0
        rf_v = transfer[1, count + 1, count] * source_v
        small_update = steps < MOST_KRYLOV_STEPS
        for p in range(count):
            gain_s = transfer[0, count, p].real
            output_a += gain_s * (spectrum[0, p] - residual[0, p])
            change_a += gain_s * residual[0, p]
            real_v, imag_v = spectrum[1, p] - residual[1, p], spectrum[2, p] - residual[2, p]
            carrier_v = 2 * complex(real_v, imag_v)
            rf_v += transfer[1, count + 1, p] * carrier_v
            noise_a += _ROUNDING * abs(gain_s) * (abs(carrier_v) + abs(spectrum[0, p]))
            for n in range(samples):
                small_update &= abs(updates_v[n, p]) < _UPDATE_TOLERANCE * devices[p, SLOPE]
                reuse_factors &= abs(updates_v[n, p]) < devices[p, SLOPE]
        if not math.isfinite(output_a):
            break
        allowed_a = _OUTPUT_TOLERANCE * (abs(output_a) + slack_a) + noise_a
        if small_update and abs(change_a) <= allowed_a:
            for n in range(samples):
                for p in range(count):
                    volts[n, p] -= updates_v[n, p]
            return True, coupled, output_a, rf_v
    return False, coupled, math.nan, complex(math.nan, math.nan)
