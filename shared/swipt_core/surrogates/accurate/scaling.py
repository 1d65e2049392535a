"""The scaling of inputs and outputs that the accurate recipe's networks share."""

import numpy as np

from swipt_core.schema import FloatArray
from swipt_core.surrogates.axes import Axis
from swipt_core.surrogates.features import Feature
from swipt_core.surrogates.graph import Graph
from swipt_core.surrogates.network import Array
from swipt_core.surrogates.samples import Samples

SMALL_VOLTAGE_SHARE = 1e-3
# This keeps the outputs finite after a trial step that is far too long.
_MAX_EXPONENT = 30.0


class Inputs:
    """Three features of the amplitude and the start voltage, and one of a predicted voltage.

    The last already has the sharp corner at breakdown, which a network is slow to learn again.
    """

    def __init__(self, samples: Samples) -> None:
        start_v, amplitude = samples.start_v, samples.amplitude_sqrt_w
        self.knee_sqrt_w = Axis.of_amplitude(float(amplitude.max())).knee
        self._amplitude = Feature.spanning(amplitude, self.knee_sqrt_w)
        # The logarithm resolves low voltages, and the plain value resolves breakdown.
        knee_v = Axis.of_voltage(float(start_v.max())).knee
        self._voltages = (Feature.spanning(start_v, knee_v), Feature.spanning(start_v))
        self.gain_per_v = 2 / float(samples.end_v.max())

    def amplitude(self, samples: Samples) -> FloatArray:
        return self._amplitude(samples.amplitude_sqrt_w)[None]

    def all(self, samples: Samples, predicted_v: Array) -> FloatArray:
        voltages = [feature(samples.start_v) for feature in self._voltages]
        return np.vstack([self.amplitude(samples), *voltages, predicted_v * self.gain_per_v - 1])

    def export_given(self, graph: Graph, start_v: str, amplitude: str) -> list[str]:
        """The rows that need no prediction. The amplitude's comes first."""
        voltages = [feature.export(graph, start_v) for feature in self._voltages]
        return [self._amplitude.export(graph, amplitude), *voltages]

    def export_all(self, graph: Graph, given: list[str], predicted_v: str) -> str:
        predicted = graph.op("Sub", graph.op("Mul", predicted_v, self.gain_per_v), 1.0)
        return graph.stack([*given, predicted])


def small_level(values: FloatArray, share: float) -> float:
    """The level below which errors count as absolute ones. Tables may round to zero."""
    return float(max(share * values.max(), values[values > 0].min()))


def bounded_exp(exponent: Array) -> Array:
    return np.exp(np.clip(exponent, -_MAX_EXPONENT, _MAX_EXPONENT))


def export_bounded_exp(graph: Graph, exponent: str) -> str:
    return graph.op("Exp", graph.op("Clip", exponent, -_MAX_EXPONENT, _MAX_EXPONENT))
