"""Samples of a harvester's response to one symbol."""

from dataclasses import dataclass, fields, replace
from typing import Self

import numpy as np
from numpy.typing import NDArray

from swipt_core.errors import InputError
from swipt_core.npz import NpzFields
from swipt_core.schema import FloatArray
from swipt_core.surrogates.results import ValidRange
from swipt_core.units import amplitude_to_dbm

SPLITS = ("train", "validation", "test")
COLUMNS = ("start_v", "amplitude_sqrt_w", "end_v", "power_w")
MIN_SAMPLES = 100
MAX_SAMPLES = 500_000
# The paper's 11,000, 3,000 and 750 samples.
_SPLIT_SHARES = np.array([11_000, 3_000, 750]) / 14_750


@dataclass(frozen=True)
class Samples(NpzFields):
    start_v: FloatArray
    amplitude_sqrt_w: FloatArray
    end_v: FloatArray
    power_w: FloatArray
    split: NDArray[np.int8]
    """Indices into `SPLITS`."""

    def __len__(self) -> int:
        return len(self.start_v)

    def select(self, rows: NDArray[np.bool_] | NDArray[np.intp] | slice) -> Self:
        return type(self)(**{field.name: getattr(self, field.name)[rows] for field in fields(self)})

    def of_split(self, name: str) -> Self:
        return self.select(self.split == SPLITS.index(name))

    def without_negatives(self) -> Self:
        """Clips the slightly negative values that a simulator or a meter may give."""
        return replace(self, **{name: np.maximum(getattr(self, name), 0) for name in COLUMNS})

    def chunks(self, size: int) -> list[Self]:
        return [self.select(slice(first, first + size)) for first in range(0, len(self), size)]


def assign_splits(count: int, seed: int = 0) -> NDArray[np.int8]:
    """Shuffled split indices in the paper's proportions."""
    edges = np.round(np.cumsum(_SPLIT_SHARES) * count)
    ordered = np.searchsorted(edges, np.arange(count), side="right").astype(np.int8)
    return np.random.default_rng(seed).permutation(ordered)


def valid_range(samples: Samples) -> ValidRange:
    """From zero, where every region starts, to the largest start voltage and amplitude."""
    max_start_v = float(samples.start_v.max())
    max_amplitude = float(samples.amplitude_sqrt_w.max())
    if max_start_v <= 0:
        raise InputError("every start_v is zero: add samples that start from a charged capacitor")
    if max_amplitude <= 0:
        raise InputError("every amplitude is zero: add samples with an input signal")
    return ValidRange(
        max_start_v=max_start_v,
        max_amplitude_sqrt_w=max_amplitude,
        max_input_dbm=round(float(amplitude_to_dbm(max_amplitude)), 9),
    )
