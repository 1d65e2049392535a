"""end_v = k·start_v + (1 − k)·s, with one network for the steady voltage s and one for the rate
of decay, from which k = exp(−exp(rate)).
"""

from dataclasses import dataclass, replace

import numpy as np

from swipt_core.schema import FloatArray
from swipt_core.surrogates.accurate.scaling import (
    SMALL_VOLTAGE_SHARE,
    Inputs,
    bounded_exp,
    export_bounded_exp,
    small_level,
)
from swipt_core.surrogates.graph import Graph
from swipt_core.surrogates.network import Array, Perceptron
from swipt_core.surrogates.results import Output
from swipt_core.surrogates.samples import Samples

_RATE = Perceptron((4, 14, 14, 1), "Tanh")
# After this many time constants k is negligible, and more would reach slow subnormal numbers.
_MAX_TIME_CONSTANTS = 40.0
# A sample at its steady voltage counts this many times as much as a typical one.
_STEADY_EMPHASIS = 4.0
# Breakdown sets in between these fractions below the highest steady voltage.
_BREAKDOWN_BELOW_TOP = (0.2, 0.015)


@dataclass(frozen=True)
class _ForwardPass:
    """The intermediate values that backpropagation needs."""

    steady_values: list[Array]
    rate_values: list[Array]
    steady_v: Array
    time_constants: Array
    decay: Array
    end_v: Array


class VoltageModel:
    output: Output = "end_v"

    def __init__(self, samples: Samples) -> None:
        self.inputs = Inputs(samples)
        self._top_v = float(samples.end_v.max())
        self._midpoint_w = (4 * self.inputs.knee_sqrt_w) ** 2
        self._small_v = small_level(samples.end_v, SMALL_VOLTAGE_SHARE)
        self._typical_change = _typical_change(samples)
        # Breakdown puts a sharp corner into s, which only many samples can locate.
        self._steady = Perceptron((1, int(np.clip(len(samples) ** 0.5 / 2, 6, 48)), 1), "Tanh")

    def initial_weights(self, train: Samples, rng: np.random.Generator) -> FloatArray:
        features = self.inputs.all(train, self._guess_v(train))
        rate = _RATE.initial_weights(features, np.log(-np.log1p(-self._typical_change)), rng)
        return np.concatenate([self._initial_steady(train), rate])

    def freedom(self) -> FloatArray:
        prior_std = np.ones(self._steady.size + _RATE.size)
        (slopes, biases), _ = self._steady.layers(self._split(prior_std)[0])
        # These tanh units are steep, so their weights must change a lot to fit the corner.
        slopes[:] = biases[:] = len(slopes)
        return prior_std

    def predict(self, weights: Array, samples: Samples) -> FloatArray:
        return np.asarray(self._forward(weights, samples).end_v[0], float)

    def with_predictions(self, weights: Array, samples: Samples) -> Samples:
        end_v = [self.predict(weights, chunk) for chunk in samples.chunks(16_384)]
        return replace(samples, end_v=np.concatenate(end_v))

    def residuals(
        self, weights: Array, samples: Samples, jacobian: Array | None = None
    ) -> FloatArray:
        """Relative errors, magnified where the voltage's change is smaller than the voltage."""
        gain = 1 / np.minimum(self._change(samples) + self._typical_change / _STEADY_EMPHASIS, 1)
        forward = self._forward(weights, samples)
        shifted_v = forward.end_v[0] + self._small_v
        if jacobian is not None:
            self._fill_jacobian(jacobian, weights, samples, forward, gain / shifted_v)
        return gain * np.log(shifted_v / (samples.end_v + self._small_v))

    def export(
        self, graph: Graph, weights: Array, given: list[str], start_v: str, amplitude: str
    ) -> str:
        op = graph.op
        steady_weights, rate_weights = self._split(weights)
        input_w = op("Mul", amplitude, amplitude)
        guess_v = op("Div", op("Mul", input_w, self._top_v), op("Add", input_w, self._midpoint_w))
        correction = self._steady.export(graph, steady_weights, given[0])
        steady_v = op("Mul", guess_v, export_bounded_exp(graph, correction))
        rate = _RATE.export(graph, rate_weights, self.inputs.export_all(graph, given, steady_v))
        time_constants = op("Min", export_bounded_exp(graph, rate), _MAX_TIME_CONSTANTS)
        decay = op("Exp", op("Neg", time_constants))
        return op("Add", op("Mul", decay, start_v), op("Mul", op("Sub", 1.0, decay), steady_v))

    def _split(self, weights: Array) -> tuple[Array, Array]:
        return weights[: self._steady.size], weights[self._steady.size :]

    def _forward(self, weights: Array, samples: Samples) -> _ForwardPass:
        steady_weights, rate_weights = self._split(weights)
        steady_layers = self._steady.layers(steady_weights)
        steady_values = self._steady.forward(steady_layers, self.inputs.amplitude(samples))
        steady_v = self._guess_v(samples) * bounded_exp(steady_values[-1])
        features = self.inputs.all(samples, steady_v)
        rate_values = _RATE.forward(_RATE.layers(rate_weights), features)
        time_constants = np.minimum(bounded_exp(rate_values[-1]), _MAX_TIME_CONSTANTS)
        decay = np.exp(-time_constants)
        end_v = decay * samples.start_v + (1 - decay) * steady_v
        return _ForwardPass(steady_values, rate_values, steady_v, time_constants, decay, end_v)

    def _fill_jacobian(
        self, jacobian: Array, weights: Array, samples: Samples, at: _ForwardPass, by_end_v: Array
    ) -> None:
        steady_weights, rate_weights = self._split(weights)
        steady_rows, rate_rows = self._split(jacobian)
        decay_by_rate = np.where(at.decay > 1e-9, -at.decay * at.time_constants, 0)
        by_rate = by_end_v * (samples.start_v - at.steady_v) * decay_by_rate
        by_input = _RATE.fill_jacobian(rate_rows, rate_weights, at.rate_values, by_rate)
        by_steady_v = by_end_v * (1 - at.decay) + by_input[-1] * self.inputs.gain_per_v
        self._steady.fill_jacobian(
            steady_rows, steady_weights, at.steady_values, by_steady_v * at.steady_v
        )

    def _guess_v(self, samples: Samples) -> FloatArray:
        """The first guess of s, which its network corrects: a square law that saturates."""
        input_w = samples.amplitude_sqrt_w**2
        return self._top_v * input_w / (input_w + self._midpoint_w)

    def _change(self, samples: Samples) -> FloatArray:
        return np.abs(samples.end_v - samples.start_v) / (samples.end_v + self._small_v)

    def _initial_steady(self, train: Samples) -> FloatArray:
        """Overlapping tanh steps: most at even quantiles, and narrow ones where s saturates.

        Scheme III picks between neighbouring amplitudes there, on differences of 1e-4.
        """
        count = self._steady.widths[1]
        feature = self.inputs.amplitude(train)[0]
        even = np.quantile(feature, np.linspace(0, 1, count - count // 3 + 1))
        _, rough_v = self._fit_steps(train, [even])
        order = np.argsort(feature)
        rising_v = np.maximum.accumulate(rough_v[order])
        levels_v = rising_v[-1] * (1 - np.geomspace(*_BREAKDOWN_BELOW_TOP, count // 3 + 1))
        return self._fit_steps(train, [even, np.interp(levels_v, rising_v, feature[order])])[0]

    def _fit_steps(self, train: Samples, edges: list[FloatArray]) -> tuple[FloatArray, Array]:
        """Weights and s for a step between each two edges, by ridge regression near steady state.

        From a worse start, training may settle on a wrong s and make up for it with k.
        """
        low, high = np.hstack([(each[:-1], each[1:]) for each in edges])[..., None]
        slopes = 1 / np.maximum(1.5 * (high - low), 1 / len(train) ** 0.5)
        biases = -slopes * (low + high) / 2
        steps = np.tanh(slopes * self.inputs.amplitude(train) + biases)
        guess_v = self._guess_v(train)
        target = np.log((train.end_v + self._small_v) / (guess_v + self._small_v))
        emphasis = 1 / (1 + 50 * self._change(train) / self._typical_change) ** 4
        ridge = 0.01 * np.eye(len(steps))
        heights = np.linalg.solve(steps * emphasis @ steps.T + ridge, steps * emphasis @ target)
        weights = np.concatenate([slopes[:, 0], biases[:, 0], heights, [0.0]])
        return weights, guess_v * bounded_exp(heights @ steps)


def _typical_change(samples: Samples) -> float:
    """The median of 1 − k, from pairs of samples with nearly the same amplitude."""
    order = np.argsort(samples.amplitude_sqrt_w, kind="stable")
    start_gap_v, end_gap_v = np.diff(samples.start_v[order]), np.diff(samples.end_v[order])
    apart = (np.abs(start_gap_v) >= np.median(np.abs(start_gap_v))) & (start_gap_v != 0)
    if not apart.any():
        return 0.5
    return float(np.clip(1 - np.median(end_gap_v[apart] / start_gap_v[apart]), 1e-6, 0.999))
