"""Levenberg–Marquardt on a robust loss, with weight decay set by the evidence.

The decay follows MacKay's Bayesian rule. It is next to nothing on exact samples, and keeps a
network smooth on few or noisy ones.
"""

from collections.abc import Iterator
from typing import Protocol

import numpy as np
from scipy.linalg import LinAlgError, cho_factor, cho_solve, eigvalsh

from swipt_core.schema import FloatArray
from swipt_core.surrogates.fitting import History, Model, TrainedNetwork, shuffled
from swipt_core.surrogates.network import Array
from swipt_core.surrogates.samples import Samples

# The most samples and the most iterations of each stage. Early, rough steps need few samples.
_STAGES = ((2_500, 150), (12_000, 60))
# More samples than that get a last stage over all of them, with about this many visits.
_LAST_STAGE_VISITS = 1_000_000
_CHUNK = 1024
_CHECK_EVERY = 10
_TRIES = 12
# Residuals beyond this many medians count by their size and not by its square.
_OUTLIER_MEDIANS = 5.0
_LEAST_OUTLIER = 0.005


class LeastSquaresModel(Model, Protocol):
    def initial_weights(self, train: Samples, rng: np.random.Generator) -> FloatArray: ...

    def freedom(self) -> FloatArray:
        """How far each weight is expected to move from its start."""

    def residuals(
        self, weights: Array, samples: Samples, jacobian: Array | None = None
    ) -> FloatArray:
        """Scaled errors. Writes their slopes into `jacobian` [weights, samples] if given."""


def fit_least_squares(
    model: LeastSquaresModel, samples: Samples, rng: np.random.Generator
) -> TrainedNetwork:
    train = shuffled(samples.of_split("train"), rng)
    history = History(model, samples, rng)
    search = _LevenbergMarquardt(
        model, model.initial_weights(train.select(slice(_STAGES[-1][0])), rng)
    )
    history.record(0, search.weights)
    step = 0
    for count, iterations in _stages(len(train)):
        chunks = train.select(slice(count)).chunks(_CHUNK)
        for iteration in range(1, iterations + 1):
            step += 1
            search.improve(chunks, tune_decay=iteration % _CHECK_EVERY == 0)
            if iteration % _CHECK_EVERY == 0 or iteration == iterations:
                history.record(step, search.weights)
    return history.finish(search.weights)


def _stages(available: int) -> Iterator[tuple[int, int]]:
    for count, iterations in _STAGES:
        yield min(count, available), iterations
    if available > _STAGES[-1][0]:
        yield available, max(_LAST_STAGE_VISITS // available, 2)


class _LevenbergMarquardt:
    def __init__(self, model: LeastSquaresModel, weights: FloatArray) -> None:
        self._model = model
        self.weights = self._start = weights
        self._freedom = model.freedom()
        self._damping = 1e-1
        self._decay = 1e-3

    def improve(self, chunks: list[Samples], tune_decay: bool) -> None:
        """Take one step that lowers the loss, if there is one."""
        residuals = self._residuals(self.weights, chunks)
        bend = max(_OUTLIER_MEDIANS * float(np.median(np.abs(residuals))), _LEAST_OUTLIER)
        curvature, gradient = self._normal_equations(chunks, bend)
        if tune_decay:
            self._tune_decay(curvature, _robust_squares(residuals, bend))
        gradient += self._decay * (self.weights - self._start) / self._freedom
        loss = self._loss(self.weights, residuals, bend)
        for _ in range(_TRIES):
            try:
                factor = cho_factor(
                    curvature + (self._decay + self._damping) * np.eye(len(gradient)),
                    check_finite=False,
                )
            except LinAlgError:
                self._damping *= 4
                continue
            trial = self.weights - self._freedom * cho_solve(factor, gradient, check_finite=False)
            if self._loss(trial, self._residuals(trial, chunks), bend) < loss:
                self.weights = trial
                self._damping = max(self._damping / 3, 1e-12)
                return
            self._damping *= 2
        self._damping = min(self._damping, 1e3)

    def _residuals(self, weights: FloatArray, chunks: list[Samples]) -> FloatArray:
        return np.concatenate([self._model.residuals(weights, chunk) for chunk in chunks])

    def _loss(self, weights: FloatArray, residuals: FloatArray, bend: float) -> float:
        return float(_robust_squares(residuals, bend).mean()) + self._decay * self._travel(weights)

    def _travel(self, weights: FloatArray) -> float:
        """Decay pulls towards the start and not towards zero, where nodes would die for good."""
        return float((((weights - self._start) / self._freedom) ** 2).sum())

    def _normal_equations(
        self, chunks: list[Samples], bend: float
    ) -> tuple[FloatArray, FloatArray]:
        size, count = len(self.weights), sum(map(len, chunks))
        curvature, gradient = np.zeros((size, size)), np.zeros(size)
        for chunk in chunks:
            jacobian = np.empty((size, len(chunk)), np.float32)
            residuals = self._model.residuals(self.weights, chunk, jacobian)
            trust = ((1 + (residuals / bend) ** 2) ** -0.25).astype(np.float32)
            jacobian *= trust
            curvature += jacobian @ jacobian.T
            gradient += jacobian @ (trust * residuals.astype(np.float32))
        scale = self._freedom / count
        return curvature * np.outer(scale, self._freedom), gradient * scale

    def _tune_decay(self, curvature: FloatArray, squares: FloatArray) -> None:
        spectrum = np.maximum(eigvalsh(curvature, check_finite=False), 0)
        used = float((spectrum / (spectrum + self._decay)).sum())
        noise = squares.mean() / max(len(squares) - used, 1.0)
        wanted = used * noise / max(self._travel(self.weights), 1e-12)
        self._decay = max(float(np.clip(wanted, self._decay / 10, self._decay * 10)), 1e-14)


def _robust_squares(residuals: FloatArray, bend: float) -> FloatArray:
    """The pseudo-Huber loss: the square near zero, and linear beyond `bend`."""
    return 2 * bend**2 * (np.sqrt(1 + (residuals / bend) ** 2) - 1)
