"""Maximises the mean efficiency over the ladder's values and the load, by bounded least squares
(trust-region reflective) on harmonic-balance solutions.
"""

from collections.abc import Sequence

import numpy as np
from scipy.optimize import approx_fprime, least_squares

from swipt_core.circuits.balance.curves import BalanceCurve, steady_states
from swipt_core.circuits.matching.synthesis import LARGEST_VALUE, with_values
from swipt_core.circuits.matching.trials import Candidate, Drives, Simulator, Trial
from swipt_core.circuits.rectenna import value_of
from swipt_core.schema import FloatArray
from swipt_core.units import dbm_to_amplitude

_MAX_STEPS = 60
_HARMONICS = (8, 32)
"""The limits on their number, which is fixed during a search to keep the efficiency smooth."""
_TOLERANCE = 1e-5
_DIFFERENCE_STEP = 1e-4


def most_efficient(
    simulator: Simulator,
    start: Trial,
    aims: Drives,
    least_values: Sequence[float],
    load_range_ohm: tuple[float, float] | None,
) -> Candidate:
    """The local optimum nearest to `start`, over the logarithms of the values."""
    ladder, count = start.candidate.ladder, len(start.candidate.ladder)
    values = np.array([*map(value_of, ladder), start.candidate.load_ohm])
    ranges = [(least, LARGEST_VALUE) for least in least_values]
    ranges += [load_range_ohm] if load_range_ohm else []
    harmonics = int(np.clip(max(reading.harmonics for reading in start.readings) // 2, *_HARMONICS))
    curves: dict[float, BalanceCurve] = {}

    def candidate(logs: FloatArray) -> Candidate:
        scaled = values * np.exp(np.pad(logs, (0, len(values) - len(logs))))
        return Candidate(ladder=with_values(ladder, scaled[:count]), load_ohm=scaled[count])

    def residuals(logs: FloatArray) -> FloatArray:
        for rectenna in simulator.rectennas(candidate(logs), aims):
            hz = rectenna.carrier_hz
            amplitudes = dbm_to_amplitude(np.array(aims[hz]))
            curves[hz] = steady_states(rectenna, amplitudes, curves.get(hz), harmonics)
        return np.concatenate([_residuals(curve) for curve in curves.values()])

    bounds = np.log(np.transpose(ranges) / values[: len(ranges)])
    fit = least_squares(
        residuals,
        np.clip(np.zeros(len(ranges)), *bounds),
        lambda logs: approx_fprime(logs, residuals, _DIFFERENCE_STEP),
        bounds,
        ftol=max(_TOLERANCE * start.efficiency, 1e-14),
        xtol=_TOLERANCE,
        gtol=None,
        max_nfev=_MAX_STEPS,
    )
    best = candidate(fit.x)
    if load_range_ohm is None:
        return best
    load_ohm = float(np.clip(float(f"{best.load_ohm:.3g}"), *load_range_ohm))
    return best.model_copy(update={"load_ohm": load_ohm})


def _residuals(curve: BalanceCurve) -> FloatArray:
    """Three residuals for each state, whose squares add up to 1 − efficiency.

    Two are proportional to Γ, which lets Gauss–Newton steps follow a resonance's narrow valley.
    A state that has not converged counts as losing everything.
    """
    amplitudes = np.array([state.amplitude_sqrt_w for state in curve.states])
    reflection = np.nan_to_num(curve.reflection)
    accepted_w = amplitudes**2 * np.maximum(1 - np.abs(reflection) ** 2, 1e-12)
    converted = np.clip(np.nan_to_num(curve.power_w) / accepted_w, 0, 1)
    reflected = reflection * np.sqrt(converted)
    return np.concatenate([reflected.real, reflected.imag, np.sqrt(1 - converted)])
