"""How well the data fix each parameter."""

from collections.abc import Sequence

import numpy as np
from scipy.spatial import KDTree
from scipy.stats import t as student

from swipt_core.calibration.fitting import LeastSquaresProblem, noise_of, weights
from swipt_core.calibration.measurement import Measurement
from swipt_core.calibration.parameters import INPUT_LOSS, Parameter
from swipt_core.calibration.results import FittedParameter
from swipt_core.calibration.rows import conditions
from swipt_core.schema import FloatArray

CONFIDENCE = 0.99

_MOST_CORRELATION = 0.95
_NARROWED_TO = 0.5
"""The share of the first guess's interval to which the data must narrow a parameter's."""
_WIDEST_RATIO, _WIDEST_LOSS_DB = 2.5, 1.0


def half_widths(
    fit: LeastSquaresProblem, point: FloatArray, held_out_misses: FloatArray
) -> FloatArray:
    """Of each offset's interval, from the cost's curvature."""
    misses, moving = fit.misses(point), fit.movable(point)
    widths = np.full(len(point), np.inf)
    if not moving:
        return widths
    noise = noise_of(misses, len(moving) / 2)
    slopes = fit.slopes(point, moving) * np.sqrt(weights(misses, noise))[:, None]
    strengths = np.linalg.svd(slopes / noise, compute_uv=False) ** 2
    used = float((strengths / (1 + strengths)).sum())
    noise = max(noise_of(misses, used), noise_of(held_out_misses, 0))
    # Rows that miss as their neighbours do tell less than independent ones.
    correlation = min(neighbour_correlation(fit.measured, misses), _MOST_CORRELATION)
    variance = noise**2 * (1 + correlation) / (1 - correlation)
    covariance = np.linalg.inv(slopes.T @ slopes / variance + np.eye(len(moving)))
    quantile = student.ppf((1 + CONFIDENCE) / 2, max(len(misses) - used, 1))
    widths[moving] = quantile * np.sqrt(np.diag(covariance))
    return widths


def neighbour_correlation(measured: Measurement, misses: FloatArray) -> float:
    """Between each row's miss and the nearest other row's; 0 where chance explains it."""
    points = conditions(measured)
    pairs = KDTree(points).query(points, 2)[1]
    nearest = np.where(pairs[:, 1] == np.arange(len(pairs)), pairs[:, 0], pairs[:, 1])
    limit = 3 * noise_of(misses, 0)
    tame = misses.clip(-limit, limit)
    correlation = float(tame @ tame[nearest] / max(tame @ tame, 1e-300))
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
    guessed_width = 2 * student.ppf((1 + CONFIDENCE) / 2, np.inf)
    return FittedParameter(
        name=parameter.name,
        unit=parameter.unit,
        start=parameter.start,
        value=value,
        uncertainty=max(high - value, value - low),
        low=low,
        high=high,
        determined=is_narrow and ends[1] - ends[0] < _NARROWED_TO * guessed_width,
    )
