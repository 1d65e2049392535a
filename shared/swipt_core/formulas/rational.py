"""The rational function of minimax relative error, by the differential correction algorithm.

Each step is a linear program. The formula has no pole and no zero at any positive input. It is
constrained to give less than its input, on a grid that extends far beyond the range.
"""

import numpy as np
from numpy.polynomial.polynomial import polyvander
from scipy.optimize import linprog

from swipt_core.formulas.results import Parameters, formula_w, rounded
from swipt_core.schema import FloatArray

_STEPS = 30
_MIN_IMPROVEMENT = 1e-7
# A polynomial's value is at least this fraction of the sum of its |terms|. That keeps poles
# away, and keeps the rounding of the constants from mattering.
_MIN_NET_FRACTION = 0.05
_MAX_EFFICIENCY = 0.999
_EXTRA_DECADES = 4


def fit_rational(input_w: FloatArray, power_w: FloatArray, degree: int) -> Parameters:
    unit_w = float(np.sqrt(input_w[0] * input_w[-1]))
    x, efficiency = input_w / unit_w, power_w / input_w
    decades = np.log10(x[-1]) + _EXTRA_DECADES
    wide_x = np.logspace(-decades, decades, int(40 * decades))
    # Efficiency is N/D, with N of one degree less than D. The start is a constant efficiency.
    denominator = np.poly(-np.geomspace(x[0], x[-1], degree + 2)[1:-1])[::-1].astype(float)
    numerator = efficiency.min() * _MAX_EFFICIENCY * denominator[:-1]
    best, error = _in_watts(numerator, denominator, unit_w), 1.0
    for _ in range(_STEPS):
        if (step := _correction_step(x, efficiency, wide_x, denominator, error)) is None:
            break
        numerator, denominator = step
        if _changes_sign(numerator) or _changes_sign(denominator):
            break
        trial = _in_watts(numerator, denominator, unit_w)
        trial_error = np.abs(formula_w("rational", trial, input_w) / power_w - 1).max()
        if not trial_error < error - _MIN_IMPROVEMENT:
            break
        best, error = trial, trial_error
    return best


def _correction_step(
    x: FloatArray, efficiency: FloatArray, wide_x: FloatArray, previous: FloatArray, error: float
) -> tuple[FloatArray, FloatArray] | None:
    """Minimises δ in |N/η − D| ≤ error·D + δ·D_previous, for N = N⁺ − N⁻ and D = D⁺ − D⁻."""
    degree = len(previous) - 1
    fitted, wide = (polyvander(values, degree) for values in (x, wide_x))
    fitted /= (fitted @ previous)[:, None]
    wide /= (wide @ previous)[:, None]
    over_target = fitted[:, :-1] / efficiency[:, None]
    # Scaled so that every coefficient is near one, however many decades the range has.
    scale_n, scale_d = 1 / over_target.max(axis=0), 1 / fitted.max(axis=0)
    n, d = over_target * scale_n, fitted * scale_d
    wide_n, wide_d = wide[:, :-1] * scale_n, wide * scale_d
    unit_n = wide_n / wide_n.max(axis=1, keepdims=True)
    less, more = 1 - _MIN_NET_FRACTION, 1 + _MIN_NET_FRACTION
    slack, no_slack = -np.ones((len(x), 1)), np.zeros((len(wide_x), 1))
    rows = np.block(
        [
            [n, -n, -(1 + error) * d, (1 + error) * d, slack],
            [-n, n, (1 - error) * d, -(1 - error) * d, slack],
            [-less * unit_n, more * unit_n, 0 * wide_d, 0 * wide_d, no_slack],
            [0 * wide_n, 0 * wide_n, -less * wide_d, more * wide_d, no_slack],
            [wide_n, -wide_n, -_MAX_EFFICIENCY * wide_d, _MAX_EFFICIENCY * wide_d, no_slack],
        ]
    )
    # The outer coefficients are positive, which extends the constraints to zero and infinity.
    highest = np.full(rows.shape[1], 10.0)
    highest[[degree, 2 * degree - 1, 3 * degree + 1, 4 * degree + 1]] = 0.0
    lowest = np.zeros(rows.shape[1])
    lowest[2 * degree], lowest[-1] = 1e-6, -np.inf
    found = linprog(
        np.eye(rows.shape[1])[-1],
        rows,
        np.zeros(len(rows)),
        bounds=np.column_stack([lowest, highest]),
    )
    if not found.success:
        return None
    n_plus, n_minus, d_plus, d_minus = np.split(found.x[:-1], [degree, 2 * degree, 3 * degree + 1])
    numerator, denominator = (n_plus - n_minus) * scale_n, (d_plus - d_minus) * scale_d
    size = np.max(fitted @ denominator)
    return numerator / size, denominator / size


def _changes_sign(coefficients: FloatArray) -> bool:
    roots = np.roots(coefficients[::-1])
    return bool(np.any((roots.imag == 0) & (roots.real > 0)))


def _in_watts(numerator: FloatArray, denominator: FloatArray, unit_w: float) -> Parameters:
    scales = unit_w ** -np.arange(len(denominator)) / denominator[0]
    return {
        "numerator": [0.0, *map(rounded, numerator * scales[:-1])],
        "denominator": [*map(rounded, denominator * scales)],
    }
