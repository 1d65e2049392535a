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

_SHARES = Perceptron((4, 12, 12, 2), "Tanh")


class PowerModel:
    """It trains on the voltage model's predictions of `end_v`, which are what it gets in use."""

    output: Output = "power_w"

    def __init__(self, samples: Samples) -> None:
        self._inputs = Inputs(samples)
        self._conductance = float(samples.power_w.sum() / _squares(samples).sum())
        self._small_w = small_level(samples.power_w, SMALL_VOLTAGE_SHARE**2)

    def initial_weights(self, train: Samples, rng: np.random.Generator) -> FloatArray:
        return _SHARES.initial_weights(self._inputs.all(train, train.end_v), 0.0, rng)

    def freedom(self) -> FloatArray:
        return np.ones(_SHARES.size)

    def predict(self, weights: Array, samples: Samples) -> FloatArray:
        return self._forward(weights, samples)[1].sum(axis=0)

    def residuals(
        self, weights: Array, samples: Samples, jacobian: Array | None = None
    ) -> FloatArray:
        values, terms_w = self._forward(weights, samples)
        level_w = terms_w.sum(axis=0) + self._small_w
        if jacobian is not None:
            _SHARES.fill_jacobian(jacobian, weights, values, terms_w / level_w)
        return np.log(level_w / (samples.power_w + self._small_w))

    def export(
        self, graph: Graph, weights: Array, given: list[str], start_v: str, end_v: str
    ) -> str:
        features = self._inputs.export_all(graph, given, end_v)
        shares = export_bounded_exp(graph, _SHARES.export(graph, weights, features))
        voltages = graph.stack([start_v, end_v])
        terms = graph.op("Mul", shares, graph.op("Mul", voltages, voltages))
        return graph.op("MatMul", np.full((1, 2), self._conductance), terms)

    def _forward(self, weights: Array, samples: Samples) -> tuple[list[Array], FloatArray]:
        values = _SHARES.forward(_SHARES.layers(weights), self._inputs.all(samples, samples.end_v))
        return values, self._conductance * bounded_exp(values[-1]) * _squares(samples)


def _squares(samples: Samples) -> FloatArray:
    return np.stack([samples.start_v, samples.end_v]) ** 2
