"""Log1p-warped axes of voltage and amplitude, for drawing samples and scaling network inputs."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from swipt_core.schema import FloatArray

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
