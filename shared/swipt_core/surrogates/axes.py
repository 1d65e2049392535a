"""Logarithmic axes of voltage and amplitude, and the min-max scaling of a network's inputs."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from swipt_core.schema import FloatArray
from swipt_core.surrogates.graph import Graph

# Below about −30 dBm every diode is a square-law detector, so few samples are needed there.
SQUARE_LAW_SQRT_W = 1e-3


@dataclass(frozen=True)
class Axis:
    """Values from 0 to `top`. `knee` is the crossover from linear to logarithmic spacing."""

    top: float
    knee: float

    @classmethod
    def of_voltage(cls, top_v: float) -> Self:
        return cls(top_v, top_v / 30)

    @classmethod
    def of_amplitude(cls, top_sqrt_w: float) -> Self:
        return cls(top_sqrt_w, min(SQUARE_LAW_SQRT_W, top_sqrt_w / 10))

    def value_at(self, position: FloatArray) -> FloatArray:
        """Positions run from 0 to 1."""
        return np.minimum(self.knee * np.expm1(position * np.log1p(self.top / self.knee)), self.top)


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
