"""A constellation's points and symbols as arrays."""

import numpy as np

from swipt_client.handle import Handle
from swipt_core.constellations.families import ComplexArray
from swipt_core.schema import FloatArray
from swipt_jobs.kinds.constellation import ConstellationJob


class Constellation(Handle[ConstellationJob], kind="constellation"):
    @property
    def points_sqrt_w(self) -> ComplexArray:
        return self.result.points_sqrt_w()

    @property
    def probabilities(self) -> FloatArray:
        return self.result.probabilities()

    def symbols_sqrt_w(self) -> ComplexArray:
        """The seeded stream that the SigMF download holds."""
        return np.frombuffer(self._fetch("symbols.sigmf-data"), "<c8").astype(np.complex128)
