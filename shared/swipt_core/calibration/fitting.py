"""Maximum a posteriori fit: least squares on the logarithm of the voltage, with a soft-L1 loss
against outliers and a Gaussian prior on each parameter.
"""

from collections.abc import Sequence

import numpy as np
from scipy.optimize import least_squares

from swipt_core.calibration.board import Board
from swipt_core.calibration.measurement import Measurement
from swipt_core.calibration.model import Prediction, log_changes, predict
from swipt_core.calibration.parameters import BREAKDOWN, Parameter
from swipt_core.circuits.description import Circuit
from swipt_core.schema import FloatArray

LEAST_NOISE = 1e-3
"""The solver's own tolerance."""

_UNSOLVED_RESIDUAL = 3.0
_STEP = 2e-3
_LARGEST_SHIFT, _MOST_HARMONICS = 0.003, 24
_BREAKDOWN_PENALTY = 20.0
_SOFT_L1_SCALE = 1.5
"""In multiples of the noise. Larger residuals count by their size, not their square."""


class LeastSquaresProblem:
    """A point has one offset for each free parameter. A residual is ln(model/measured)."""

    def __init__(
        self, board: Board, free: Sequence[Parameter], measured: Measurement, harmonics: int
    ) -> None:
        self.board, self.free, self.measured, self._harmonics = board, free, measured, harmonics
        self.lowest, self.highest = np.array([parameter.bounds for parameter in free]).T
        self._target = np.log(measured.output_v)
        self._last: tuple[tuple[bytes, int], Prediction] | None = None

    def circuit(self, point: FloatArray) -> Circuit:
        pairs = zip(self.free, point.tolist(), strict=True)
        return self.board.circuit({parameter.name: parameter.value(x) for parameter, x in pairs})

    def residuals(self, point: FloatArray) -> FloatArray:
        return np.nan_to_num(_log_v(self._predict(point)) - self._target, nan=_UNSOLVED_RESIDUAL)

    def jacobian(self, point: FloatArray, moving: Sequence[int]) -> FloatArray:
        """[rows, moving]: the residuals' derivatives by the offsets, by finite differences."""
        circuit, predicted = self.circuit(point), self._predict(point)
        steps = np.where(point + _STEP <= self.highest, _STEP, -_STEP)
        perturbed = map(self.circuit, point + np.diag(steps)[list(moving)])
        changes = log_changes(circuit, perturbed, self.measured, predicted, self._harmonics)
        return changes / steps[list(moving)]

    def cost(self, point: FloatArray, noise: float) -> float:
        return cost(self.free, point, self.residuals(point), noise)

    def active(self, point: FloatArray) -> list[int]:
        """The indices of all parameters, except for a disabled breakdown voltage."""
        return [at for at, p in enumerate(self.free) if not is_disabled_breakdown(p, point[at])]

    def correct_harmonics(self, point: FloatArray) -> None:
        """Shift the targets by what the higher harmonics add, so that a few will do nearby."""
        exact = _log_v(predict(self.circuit(point), self.measured))
        while True:
            shift = np.nan_to_num(exact - _log_v(self._predict(point)))
            # A package that resonates at a higher harmonic needs that one in the Jacobian too.
            if np.sqrt(np.mean(shift**2)) < _LARGEST_SHIFT or self._harmonics >= _MOST_HARMONICS:
                break
            self._harmonics *= 2
        self._target = np.log(self.measured.output_v) - shift

    def minimize(
        self,
        point: FloatArray,
        moving: Sequence[int],
        noise: float,
        most_steps: int,
        tolerance: float = 1e-3,
    ) -> FloatArray:
        """The nearest minimum of the cost, over the parameters with the indices `moving`."""
        if not (moving := list(moving)):
            return point
        rows, origin = len(self.measured), point[moving]

        def point_of(x: FloatArray) -> FloatArray:
            whole = point.copy()
            whole[moving] += x - 1
            return whole

        def loss(squares: FloatArray) -> FloatArray:
            terms = np.array([squares, np.ones_like(squares), np.zeros_like(squares)])
            terms[:2, :rows] = _soft_l1(squares[:rows])
            return terms

        # SciPy sizes its first step by the start's length, so the variables start at one.
        found = least_squares(
            lambda x: np.concatenate([self.residuals(point_of(x)) / noise, origin + x - 1]),
            np.ones(len(moving)),
            lambda x: np.vstack([self.jacobian(point_of(x), moving) / noise, np.eye(len(moving))]),
            (self.lowest[moving] - origin + 1 - 1e-9, self.highest[moving] - origin + 1 + 1e-9),
            ftol=tolerance,
            loss=loss,
            max_nfev=most_steps,
        )
        return point_of(found.x).clip(self.lowest, self.highest)

    def _predict(self, point: FloatArray) -> Prediction:
        """The last prediction is kept, both for a repeated call and as the next one's start."""
        key = point.tobytes(), self._harmonics
        if self._last is None or self._last[0] != key:
            start = self._last[1] if self._last else None
            self._last = key, predict(self.circuit(point), self.measured, self._harmonics, start)
        return self._last[1]

    # The names in release 0.2.0.
    misses, slopes, movable, descend = residuals, jacobian, active, minimize


def _log_v(prediction: Prediction) -> FloatArray:
    return np.log(np.maximum(prediction.output_v, 1e-12))


def cost(free: Sequence[Parameter], point: FloatArray, misses: FloatArray, noise: float) -> float:
    """The negative log posterior on the scale of χ². `misses` are the residuals.

    Breakdown can fit any single outlier, so a model with breakdown pays a fixed penalty.
    """
    total = float(_soft_l1((misses / noise) ** 2)[0].sum())
    for parameter, offset in zip(free, point.tolist(), strict=True):
        if not is_disabled_breakdown(parameter, offset):
            total += offset**2 + _BREAKDOWN_PENALTY * (parameter.name == BREAKDOWN)
    return total


def is_disabled_breakdown(parameter: Parameter, offset: float) -> bool:
    """Whether this is BV at its upper bound, which means a model without breakdown."""
    return parameter.name == BREAKDOWN and offset >= parameter.bounds[1]


def weights(misses: FloatArray, noise: float) -> FloatArray:
    """Each residual's weight in the equivalent weighted least squares."""
    return _soft_l1((misses / noise) ** 2)[1]


def robust_noise(misses: FloatArray, fitted_parameters: float) -> float:
    """The residuals' standard deviation, winsorised at 3 σ by the median absolute deviation."""
    limit = 3 * 1.4826 * np.median(np.abs(misses))
    squares = np.minimum(misses**2, limit**2).sum()
    return max(float(np.sqrt(squares / max(len(misses) - fitted_parameters, 1))), LEAST_NOISE)


def _soft_l1(squares: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The loss and its derivative, from the squared residuals."""
    root = np.sqrt(1 + squares / _SOFT_L1_SCALE**2)
    return 2 * _SOFT_L1_SCALE**2 * (root - 1), 1 / root
