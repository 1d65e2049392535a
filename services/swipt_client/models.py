"""Jobs that model a harvester."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from swipt_client.answers import read_answer
from swipt_client.arrays import SteadyState
from swipt_client.handle import Handle
from swipt_core.circuits.description import MatchingElement
from swipt_core.schema import FloatArray
from swipt_jobs.kinds.characterization import CharacterizationJob
from swipt_jobs.kinds.dataset import DatasetJob
from swipt_jobs.kinds.matching import MatchingJob
from swipt_jobs.kinds.surrogate import SurrogateJob
from swipt_jobs.predict import MAX_PREDICTIONS, Prediction


class Characterization(Handle[CharacterizationJob], kind="characterization"):
    @property
    def steady_state(self) -> SteadyState:
        return SteadyState.of(self.result.steady_state)

    def predict(
        self, start_v: ArrayLike, input_dbm: ArrayLike, symbol_duration_s: float
    ) -> tuple[FloatArray, FloatArray]:
        """The end voltage and the mean load power of one symbol. The arguments broadcast."""
        return _predict(self, start_v, input_dbm, symbol_duration_s=symbol_duration_s)


class Dataset(Handle[DatasetJob], kind="dataset"):
    """Samples or a steady-state curve, which `columns()` gives as arrays."""


class Surrogate(Handle[SurrogateJob], kind="surrogate"):
    def predict(self, start_v: ArrayLike, input_dbm: ArrayLike) -> tuple[FloatArray, FloatArray]:
        """The end voltage and the mean load power of one symbol. The arguments broadcast."""
        return _predict(self, start_v, input_dbm)


class Matching(Handle[MatchingJob], kind="matching"):
    @property
    def circuit_id(self) -> str:
        """The matched circuit."""
        return self.result.circuit_id

    @property
    def matching(self) -> list[MatchingElement]:
        """The new network, from the antenna."""
        return self.result.matching


def _predict(
    model: Handle[Any], start_v: ArrayLike, input_dbm: ArrayLike, **fields: float
) -> tuple[FloatArray, FloatArray]:
    starts, inputs = np.broadcast_arrays(np.asarray(start_v, float), np.asarray(input_dbm, float))
    end_v, power_w = np.empty(starts.shape), np.empty(starts.shape)
    for first in range(0, starts.size, MAX_PREDICTIONS):
        batch = slice(first, first + MAX_PREDICTIONS)
        body = {"start_v": starts.flat[batch], "input_dbm": inputs.flat[batch], **fields}
        response = model.wait()._connection.post(f"{model._route}/predict", body)
        answer = read_answer(Prediction, response.json())
        end_v.flat[batch], power_w.flat[batch] = answer.end_v, answer.power_w
        model._warn(answer.warnings)
    return end_v, power_w
