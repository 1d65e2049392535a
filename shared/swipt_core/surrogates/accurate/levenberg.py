"""Levenberg–Marquardt on the pseudo-Huber loss, with weight decay by MacKay's evidence framework.

The decay is negligible on exact samples, and keeps a network smooth on few or noisy ones.
"""

from typing import Protocol

import numpy as np
from scipy.linalg import LinAlgError, cho_factor, cho_solve, eigvalsh

from swipt_core.schema import FloatArray
from swipt_core.surrogates.fitting import History, Model, TrainedNetwork, shuffled
from swipt_core.surrogates.network import Array
from swipt_core.surrogates.samples import Samples

# The most samples and the most iterations of each stage. Early, rough steps need few samples.
_STAGES = ((2_500, 150), (12_000, 60))
# A larger dataset gets a last stage on all samples, with about this many samples × iterations.
_LAST_STAGE_EVALUATIONS = 1_000_000
_CHUNK = 1024
_CHECK_EVERY = 10
_DAMPING_TRIES = 12
# The loss turns from quadratic to linear at this multiple of the median residual.
_HUBER_DELTA_MEDIANS = 5.0
_MIN_HUBER_DELTA = 0.005


class LeastSquaresModel(Model, Protocol):
    def initial_weights(self, train: Samples, rng: np.random.Generator) -> FloatArray: ...

    def freedom(self) -> FloatArray:
        """Each weight's prior standard deviation around its initial value."""

    def residuals(
        self, weights: Array, samples: Samples, jacobian: Array | None = None
    ) -> FloatArray:
        """Scaled errors. Writes their gradients into `jacobian` [weights, samples] if given."""


def fit_least_squares(
    model: LeastSquaresModel, samples: Samples, rng: np.random.Generator
) -> TrainedNetwork:
    train = shuffled(samples.of_split("train"), rng)
    history = History(model, samples, rng)
    start = model.initial_weights(train.select(slice(_STAGES[-1][0])), rng)
    search = _LevenbergMarquardt(model, start)
    history.record(0, search.weights)
    step, stages = 0, list(_STAGES)
    if len(train) > _STAGES[-1][0]:
        stages.append((len(train), max(_LAST_STAGE_EVALUATIONS // len(train), 2)))
    for count, iterations in stages:
        chunks = train.select(slice(count)).chunks(_CHUNK)
        for iteration in range(1, iterations + 1):
            step += 1
            search.improve(chunks, tune_decay=iteration % _CHECK_EVERY == 0)
            if iteration % _CHECK_EVERY == 0 or iteration == iterations:
                history.record(step, search.weights)
    return history.finish(search.weights)


class _LevenbergMarquardt:
    def __init__(self, model: LeastSquaresModel, weights: FloatArray) -> None:
        self._model = model
        self.weights = self._start = weights
        self._prior_std = model.freedom()
        self._damping = 1e-1
        self._decay = 1e-3
        self._accepted: tuple[list[Samples], FloatArray] = [], np.empty(0)
        """The chunks of the last step that was taken, and their residuals after it."""

    def improve(self, chunks: list[Samples], tune_decay: bool) -> None:
        """Take one step that lowers the loss, if there is one."""
        last_chunks, residuals = self._accepted
        if chunks is not last_chunks:
            residuals = self._residuals(self.weights, chunks)
        delta = max(_HUBER_DELTA_MEDIANS * float(np.median(np.abs(residuals))), _MIN_HUBER_DELTA)
        hessian, gradient = self._normal_equations(chunks, delta)
        if tune_decay:
            self._tune_decay(hessian, _pseudo_huber(residuals, delta))
        gradient += self._decay * (self.weights - self._start) / self._prior_std
        loss = self._loss(self.weights, residuals, delta)
        for _ in range(_DAMPING_TRIES):
            damped = hessian + (self._decay + self._damping) * np.eye(len(gradient))
            try:
                factor = cho_factor(damped, check_finite=False)
            except LinAlgError:
                self._damping *= 4
                continue
            trial = self.weights - self._prior_std * cho_solve(factor, gradient, check_finite=False)
            trial_residuals = self._residuals(trial, chunks)
            if self._loss(trial, trial_residuals, delta) < loss:
                self.weights, self._accepted = trial, (chunks, trial_residuals)
                self._damping = max(self._damping / 3, 1e-12)
                return
            self._damping *= 2
        self._damping = min(self._damping, 1e3)

    def _residuals(self, weights: FloatArray, chunks: list[Samples]) -> FloatArray:
        return np.concatenate([self._model.residuals(weights, chunk) for chunk in chunks])

    def _loss(self, weights: FloatArray, residuals: FloatArray, delta: float) -> float:
        return float(_pseudo_huber(residuals, delta).mean()) + self._decay * self._penalty(weights)

    def _penalty(self, weights: FloatArray) -> float:
        """Weight decay pulls towards the initial weights, since at zero a unit never recovers."""
        return float((((weights - self._start) / self._prior_std) ** 2).sum())

    def _normal_equations(
        self, chunks: list[Samples], delta: float
    ) -> tuple[FloatArray, FloatArray]:
        """The Gauss–Newton Hessian and the gradient, by iteratively reweighted least squares."""
        size, count = len(self.weights), sum(map(len, chunks))
        hessian, gradient = np.zeros((size, size)), np.zeros(size)
        for chunk in chunks:
            jacobian = np.empty((size, len(chunk)), np.float32)
            residuals = self._model.residuals(self.weights, chunk, jacobian)
            sqrt_weights = ((1 + (residuals / delta) ** 2) ** -0.25).astype(np.float32)
            jacobian *= sqrt_weights
            hessian += jacobian @ jacobian.T
            gradient += jacobian @ (sqrt_weights * residuals.astype(np.float32))
        scale = self._prior_std / count
        return hessian * np.outer(scale, self._prior_std), gradient * scale

    def _tune_decay(self, hessian: FloatArray, squares: FloatArray) -> None:
        eigenvalues = np.maximum(eigvalsh(hessian, check_finite=False), 0)
        effective_parameters = float((eigenvalues / (eigenvalues + self._decay)).sum())
        noise = squares.mean() / max(len(squares) - effective_parameters, 1.0)
        estimate = effective_parameters * noise / max(self._penalty(self.weights), 1e-12)
        self._decay = max(float(np.clip(estimate, self._decay / 10, self._decay * 10)), 1e-14)


def _pseudo_huber(residuals: FloatArray, delta: float) -> FloatArray:
    """Quadratic near zero, and linear beyond `delta`."""
    return 2 * delta**2 * (np.sqrt(1 + (residuals / delta) ** 2) - 1)
