"""end_v = k·start_v + (1 − k)·s, with a steady network for s and a speed network for k."""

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

_SPEED = Perceptron((4, 14, 14, 1), "Tanh")
# After this many time constants nothing is kept, and going on would reach slow subnormal numbers.
_MAX_TIME_CONSTANTS = 40.0
# A sample at its steady voltage counts this many times as much as a typical one.
_STEADY_EMPHASIS = 4.0
# The knee lies between these shares below the highest steady voltage.
_KNEE_BELOW_TOP = (0.2, 0.015)


@dataclass(frozen=True)
class _Pass:
    """The values on the way from the inputs to the end voltage."""

    steady_values: list[Array]
    speed_values: list[Array]
    steady_v: Array
    time_constants: Array
    kept: Array
    end_v: Array


class VoltageModel:
    output: Output = "end_v"

    def __init__(self, samples: Samples) -> None:
        self.inputs = Inputs(samples)
        self._top_v = float(samples.end_v.max())
        self._half_top_w = (4 * self.inputs.knee_sqrt_w) ** 2
        self._small_v = small_level(samples.end_v, SMALL_VOLTAGE_SHARE)
        self._typical_change = _typical_change(samples)
        # Breakdown puts a sharp knee into s, which only many samples can place.
        self._steady = Perceptron((1, int(np.clip(len(samples) ** 0.5 / 2, 6, 48)), 1), "Tanh")

    def initial_weights(self, train: Samples, rng: np.random.Generator) -> FloatArray:
        features = self.inputs.all(train, self._guess_v(train))
        speed = _SPEED.initial_weights(features, np.log(-np.log1p(-self._typical_change)), rng)
        return np.concatenate([self._initial_steady(train), speed])

    def freedom(self) -> FloatArray:
        freedom = np.ones(self._steady.size + _SPEED.size)
        (slopes, biases), _ = self._steady.layers(self._split(freedom)[0])
        # The steps are steep, so their weights must travel far to sharpen at the knee.
        slopes[:] = biases[:] = len(slopes)
        return freedom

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
        level_v = forward.end_v[0] + self._small_v
        if jacobian is not None:
            self._fill_jacobian(jacobian, weights, samples, forward, gain / level_v)
        return gain * np.log(level_v / (samples.end_v + self._small_v))

    def export(
        self, graph: Graph, weights: Array, given: list[str], start_v: str, amplitude: str
    ) -> str:
        op = graph.op
        steady_weights, speed_weights = self._split(weights)
        input_w = op("Mul", amplitude, amplitude)
        guess_v = op("Div", op("Mul", input_w, self._top_v), op("Add", input_w, self._half_top_w))
        correction = self._steady.export(graph, steady_weights, given[0])
        steady_v = op("Mul", guess_v, export_bounded_exp(graph, correction))
        speed = _SPEED.export(graph, speed_weights, self.inputs.export_all(graph, given, steady_v))
        time_constants = op("Min", export_bounded_exp(graph, speed), _MAX_TIME_CONSTANTS)
        kept = op("Exp", op("Neg", time_constants))
        return op("Add", op("Mul", kept, start_v), op("Mul", op("Sub", 1.0, kept), steady_v))

    def _split(self, weights: Array) -> tuple[Array, Array]:
        return weights[: self._steady.size], weights[self._steady.size :]

    def _forward(self, weights: Array, samples: Samples) -> _Pass:
        steady_weights, speed_weights = self._split(weights)
        steady_layers = self._steady.layers(steady_weights)
        steady_values = self._steady.forward(steady_layers, self.inputs.amplitude(samples))
        steady_v = self._guess_v(samples) * bounded_exp(steady_values[-1])
        features = self.inputs.all(samples, steady_v)
        speed_values = _SPEED.forward(_SPEED.layers(speed_weights), features)
        time_constants = np.minimum(bounded_exp(speed_values[-1]), _MAX_TIME_CONSTANTS)
        kept = np.exp(-time_constants)
        end_v = kept * samples.start_v + (1 - kept) * steady_v
        return _Pass(steady_values, speed_values, steady_v, time_constants, kept, end_v)

    def _fill_jacobian(
        self, jacobian: Array, weights: Array, samples: Samples, at: _Pass, by_end_v: Array
    ) -> None:
        steady_weights, speed_weights = self._split(weights)
        steady_rows, speed_rows = self._split(jacobian)
        kept_by_speed = np.where(at.kept > 1e-9, -at.kept * at.time_constants, 0)
        by_speed = by_end_v * (samples.start_v - at.steady_v) * kept_by_speed
        by_input = _SPEED.fill_jacobian(speed_rows, speed_weights, at.speed_values, by_speed)
        by_steady_v = by_end_v * (1 - at.kept) + by_input[-1] * self.inputs.gain_per_v
        self._steady.fill_jacobian(
            steady_rows, steady_weights, at.steady_values, by_steady_v * at.steady_v
        )

    def _guess_v(self, samples: Samples) -> FloatArray:
        """What the steady network corrects: square-law, then saturating at the largest voltage."""
        input_w = samples.amplitude_sqrt_w**2
        return self._top_v * input_w / (input_w + self._half_top_w)

    def _change(self, samples: Samples) -> FloatArray:
        return np.abs(samples.end_v - samples.start_v) / (samples.end_v + self._small_v)

    def _initial_steady(self, train: Samples) -> FloatArray:
        """Overlapping steps: most at even quantiles, and narrow ones where s levels off.

        Scheme III picks between neighbouring amplitudes there, on differences of 1e-4.
        """
        count = self._steady.widths[1]
        feature = self.inputs.amplitude(train)[0]
        even = np.quantile(feature, np.linspace(0, 1, count - count // 3 + 1))
        _, rough_v = self._fit_steps(train, [even])
        order = np.argsort(feature)
        rising_v = np.maximum.accumulate(rough_v[order])
        levels_v = rising_v[-1] * (1 - np.geomspace(*_KNEE_BELOW_TOP, count // 3 + 1))
        return self._fit_steps(train, [even, np.interp(levels_v, rising_v, feature[order])])[0]

    def _fit_steps(self, train: Samples, edges: list[FloatArray]) -> tuple[FloatArray, Array]:
        """Weights and s for a step between each two edges, fitted to samples that hardly moved.

        From a worse start, training may settle on a wrong s and make up for it with k.
        """
        low, high = np.hstack([(each[:-1], each[1:]) for each in edges])[..., None]
        slopes = 1 / np.maximum(1.5 * (high - low), 1 / len(train) ** 0.5)
        biases = -slopes * (low + high) / 2
        steps = np.tanh(slopes * self.inputs.amplitude(train) + biases)
        guess_v = self._guess_v(train)
        target = np.log((train.end_v + self._small_v) / (guess_v + self._small_v))
        closeness = 1 / (1 + 50 * self._change(train) / self._typical_change) ** 4
        ridge = 0.01 * np.eye(len(steps))
        heights = np.linalg.solve(steps * closeness @ steps.T + ridge, steps * closeness @ target)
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
