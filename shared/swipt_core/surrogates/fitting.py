"""What the training recipes share: a model of one output, and its learning curves."""

from typing import Protocol

import numpy as np

from swipt_core.schema import FloatArray, Record
from swipt_core.surrogates.measures import mape
from swipt_core.surrogates.network import Array
from swipt_core.surrogates.results import Output, TrainingStep
from swipt_core.surrogates.samples import Samples

# This many samples can rank two sets of weights, and keep validation cheap on a large dataset.
_MONITORED_SAMPLES = 3000


class TrainedNetwork(Record):
    output: Output
    weights: list[float]
    history: list[TrainingStep]


class Model(Protocol):
    output: Output

    def predict(self, weights: Array, samples: Samples) -> FloatArray: ...


def shuffled(samples: Samples, rng: np.random.Generator) -> Samples:
    """Users' tables come sorted, and training takes leading rows as an unbiased subset."""
    return samples.select(rng.permutation(len(samples)))


class History:
    """Training and validation errors as training goes."""

    def __init__(self, model: Model, samples: Samples, rng: np.random.Generator) -> None:
        self._model = model
        self._train, self.validation = (
            shuffled(samples.of_split(name), rng).select(slice(_MONITORED_SAMPLES))
            for name in ("train", "validation")
        )
        self._steps: list[TrainingStep] = []

    def record(self, step: int, weights: Array) -> TrainingStep:
        output = self._model.output
        train, validation = (
            mape(self._model.predict(weights, split), getattr(split, output), output)
            for split in (self._train, self.validation)
        )
        self._steps.append(TrainingStep(step=step, train_mape=train, validation_mape=validation))
        return self._steps[-1]

    def finish(self, weights: Array) -> TrainedNetwork:
        output = self._model.output
        return TrainedNetwork(output=output, weights=weights.tolist(), history=self._steps)
