"""Min-max scaling of a network's inputs, in NumPy and as ONNX operations."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from swipt_core.schema import FloatArray
from swipt_core.surrogates.graph import Graph


@dataclass(frozen=True)
class Feature:
    """Maps the sampled values onto −1…1. With the offset `knee`, it scales log(value + knee).

    Values beyond the samples are clipped, so that a network never extrapolates.
    """

    lowest: float
    highest: float
    knee: float | None = None

    @classmethod
    def spanning(cls, values: FloatArray, knee: float | None = None) -> Self:
        return cls(float(values.min()), float(values.max()), knee)

    def __call__(self, values: FloatArray) -> FloatArray:
        centre, gain = self._centre_and_gain()
        return (self._warp(np.clip(values, self.lowest, self.highest)) - centre) * gain

    def export(self, graph: Graph, values: str) -> str:
        centre, gain = self._centre_and_gain()
        warped = graph.op("Clip", values, self.lowest, self.highest)
        if self.knee is not None:
            warped = graph.op("Log", graph.op("Add", warped, self.knee))
        return graph.op("Mul", graph.op("Sub", warped, centre), gain)

    def _warp(self, values: FloatArray) -> FloatArray:
        return values if self.knee is None else np.log(values + self.knee)

    def _centre_and_gain(self) -> tuple[float, float]:
        low, high = self._warp(np.array([self.lowest, self.highest]))
        return (low + high) / 2, 2 / (high - low) if high > low else 0.0
