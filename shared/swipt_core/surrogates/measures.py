"""A surrogate's error metrics: relative errors and the mean absolute percentage error (MAPE)."""

import numpy as np

from swipt_core.schema import FloatArray
from swipt_core.surrogates.results import Output

# Both floors lie 120 dB below the largest sample.
_FLOOR_FRACTION: dict[Output, float] = {"end_v": 1e-6, "power_w": 1e-12}


def error_scale(truth: FloatArray, output: Output) -> FloatArray:
    """The true values, raised to a floor under which a relative error means nothing."""
    return np.maximum(truth, _FLOOR_FRACTION[output] * truth.max())


def relative_errors(predicted: FloatArray, truth: FloatArray, output: Output) -> FloatArray:
    """Signed errors as fractions. Where the truth is zero, they are relative to its maximum."""
    scale = np.where(truth > 0, error_scale(truth, output), truth.max())
    return (predicted - truth) / np.where(scale > 0, scale, 1.0)


def mape(predicted: FloatArray, truth: FloatArray, output: Output) -> float:
    """The mean absolute percentage error, as a fraction."""
    return float(np.abs(relative_errors(predicted, truth, output)).mean())


def change_error(start_v: FloatArray, predicted_v: FloatArray, end_v: FloatArray) -> float:
    """The median error of end_v − start_v, as a fraction of it."""
    moved = end_v != start_v
    if not moved.any():
        return 0.0
    return float(np.median(np.abs((predicted_v - end_v)[moved] / (end_v - start_v)[moved])))
