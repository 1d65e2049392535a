"""The power gain |h|² of Rician fading at unit mean: 2(K+1)·|h|² is non-central χ²(2, 2K)."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.special import chndtr

from swipt_core.schema import FloatArray

_CELLS = 4096
_SPREAD = 6.5
"""Standard deviations of |h| on each side, beyond which lies a probability of 1e-9."""


@dataclass(frozen=True)
class RicianGain:
    """
    >>> round(float(RicianGain(rician_k=0).quantile(0.1)), 4)
    0.1054
    """

    rician_k: float

    def cdf(self, gains: FloatArray) -> FloatArray:
        edges = self._edges**2
        scaled = 2 * (self.rician_k + 1) * np.clip(gains, edges[0], edges[-1])
        return np.where(gains > edges[-1], 1.0, chndtr(scaled, 2, 2 * self.rician_k))

    def quantile(self, probability: float) -> float:
        return float(np.interp(probability, self._cumulative, self._edges) ** 2)

    @cached_property
    def quadrature(self) -> tuple[FloatArray, FloatArray]:
        """Gains and their probabilities, by the midpoint rule in |h|."""
        return ((self._edges[:-1] + self._edges[1:]) / 2) ** 2, np.diff(self._cumulative)

    @cached_property
    def _edges(self) -> FloatArray:
        direct = math.sqrt(self.rician_k / (self.rician_k + 1))
        spread = _SPREAD * math.sqrt(0.5 / (self.rician_k + 1))
        return np.linspace(max(direct - spread, 0.0), direct + spread, _CELLS + 1)

    @cached_property
    def _cumulative(self) -> FloatArray:
        return self.cdf(self._edges**2)
