"""Confidence intervals from the Laplace approximation (the Gauss–Newton covariance) and Student's
t, widened for correlated residuals as for a first-order autoregressive process.
"""

from collections.abc import Sequence

import numpy as np
from scipy.spatial import KDTree
from scipy.stats import t as student

from swipt_core.calibration.fitting import LeastSquaresProblem, robust_noise, weights
from swipt_core.calibration.measurement import Measurement, conditions
from swipt_core.calibration.parameters import INPUT_LOSS, Parameter
from swipt_core.calibration.results import FittedParameter
from swipt_core.schema import FloatArray

CONFIDENCE = 0.99

_MOST_CORRELATION = 0.95
_NARROWED_TO = 0.5
"""A parameter is determined only if its interval is under this share of the prior's."""
_WIDEST_RATIO, _WIDEST_LOSS_DB = 2.5, 1.0


def half_widths(
    fit: LeastSquaresProblem, point: FloatArray, held_out_misses: FloatArray
) -> FloatArray:
    """Half of each offset's interval. `held_out_misses` are the residuals of held-out rows."""
    residuals, moving = fit.residuals(point), fit.active(point)
    widths = np.full(len(point), np.inf)
    if not moving:
        return widths
    noise = robust_noise(residuals, len(moving) / 2)
    jacobian = fit.jacobian(point, moving) * np.sqrt(weights(residuals, noise))[:, None]
    eigenvalues = np.linalg.svd(jacobian / noise, compute_uv=False) ** 2
    effective_count = float((eigenvalues / (1 + eigenvalues)).sum())
    noise = max(robust_noise(residuals, effective_count), robust_noise(held_out_misses, 0))
    # Correlated residuals carry less information than independent ones.
    correlation = min(neighbour_correlation(fit.measured, residuals), _MOST_CORRELATION)
    variance = noise**2 * (1 + correlation) / (1 - correlation)
    covariance = np.linalg.inv(jacobian.T @ jacobian / variance + np.eye(len(moving)))
    quantile = student.ppf((1 + CONFIDENCE) / 2, max(len(residuals) - effective_count, 1))
    widths[moving] = quantile * np.sqrt(np.diag(covariance))
    return widths


def neighbour_correlation(measured: Measurement, misses: FloatArray) -> float:
    """The correlation of residuals (`misses`) between nearest rows; 0 if it is insignificant."""
    points = conditions(measured)
    pairs = KDTree(points).query(points, 2)[1]
    nearest = np.where(pairs[:, 1] == np.arange(len(pairs)), pairs[:, 0], pairs[:, 1])
    limit = 3 * robust_noise(misses, 0)
    clipped = misses.clip(-limit, limit)
    correlation = float(clipped @ clipped[nearest] / max(clipped @ clipped, 1e-300))
    return correlation if correlation > 3 / np.sqrt(len(misses)) else 0.0


def describe(
    parameter: Parameter, offset: float, half_width: float, rival_offsets: Sequence[float]
) -> FittedParameter:
    """The interval also holds the other minima that fit as well."""
    offsets = [offset, *rival_offsets]
    ends = min(offsets) - half_width, max(offsets) + half_width
    value, (low, high) = parameter.value(offset), sorted(map(parameter.value, ends))
    if parameter.scale == "linear" and low <= parameter.lowest:
        low = 0.0
    is_narrow = (
        high - low < _WIDEST_LOSS_DB if parameter.name == INPUT_LOSS else high < _WIDEST_RATIO * low
    )
    prior_width = 2 * student.ppf((1 + CONFIDENCE) / 2, np.inf)
    return FittedParameter(
        name=parameter.name,
        unit=parameter.unit,
        start=parameter.start,
        value=value,
        uncertainty=max(high - value, value - low),
        low=low,
        high=high,
        determined=is_narrow and ends[1] - ends[0] < _NARROWED_TO * prior_width,
    )
