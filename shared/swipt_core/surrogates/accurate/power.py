"""power_w = G·(exp(a)·start_v² + exp(b)·end_v²), with one network for a and b."""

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

_NETWORK = Perceptron((4, 12, 12, 2), "Tanh")


class PowerModel:
    """It trains on the voltage model's predictions of `end_v`, which are what it gets in use."""

    output: Output = "power_w"

    def __init__(self, samples: Samples) -> None:
        self._inputs = Inputs(samples)
        self._conductance = float(samples.power_w.sum() / _squares(samples).sum())
        self._small_w = small_level(samples.power_w, SMALL_VOLTAGE_SHARE**2)

    def initial_weights(self, train: Samples, rng: np.random.Generator) -> FloatArray:
        return _NETWORK.initial_weights(self._inputs.all(train, train.end_v), 0.0, rng)

    def freedom(self) -> FloatArray:
        return np.ones(_NETWORK.size)

    def predict(self, weights: Array, samples: Samples) -> FloatArray:
        return self._forward(weights, samples)[1].sum(axis=0)

    def residuals(
        self, weights: Array, samples: Samples, jacobian: Array | None = None
    ) -> FloatArray:
        values, terms_w = self._forward(weights, samples)
        shifted_w = terms_w.sum(axis=0) + self._small_w
        if jacobian is not None:
            _NETWORK.fill_jacobian(jacobian, weights, values, terms_w / shifted_w)
        return np.log(shifted_w / (samples.power_w + self._small_w))

    def export(
        self, graph: Graph, weights: Array, given: list[str], start_v: str, end_v: str
    ) -> str:
        features = self._inputs.export_all(graph, given, end_v)
        factors = export_bounded_exp(graph, _NETWORK.export(graph, weights, features))
        voltages = graph.stack([start_v, end_v])
        terms = graph.op("Mul", factors, graph.op("Mul", voltages, voltages))
        return graph.op("MatMul", np.full((1, 2), self._conductance), terms)

    def _forward(self, weights: Array, samples: Samples) -> tuple[list[Array], FloatArray]:
        features = self._inputs.all(samples, samples.end_v)
        values = _NETWORK.forward(_NETWORK.layers(weights), features)
        return values, self._conductance * bounded_exp(values[-1]) * _squares(samples)


def _squares(samples: Samples) -> FloatArray:
    return np.stack([samples.start_v, samples.end_v]) ** 2
