"""A board's measured steady states, at any carriers, inputs and loads."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import NDArray

from swipt_core.npz import NpzFields
from swipt_core.schema import FloatArray
from swipt_core.units import dbm_to_w

MAX_MEASURED_ROWS = 100_000

Rows = NDArray[np.intp]


@dataclass(frozen=True)
class Measurement(NpzFields):
    """One entry for each row."""

    carrier_hz: FloatArray
    """NaN throughout where the files name no carrier."""
    input_dbm: FloatArray
    load_ohm: FloatArray
    output_v: FloatArray
    """Above zero, whatever the board's polarity."""
    file_number: NDArray[np.int64]
    """From 1, in the order of the upload."""
    row_number: NDArray[np.int64]
    """In that file, as the user's editor numbers it."""

    def __len__(self) -> int:
        return len(self.output_v)

    def __getitem__(self, rows: Rows | NDArray[np.bool_]) -> Self:
        return type(self)(*(column[rows] for column in vars(self).values()))

    @property
    def has_carrier(self) -> bool:
        return not np.isnan(self.carrier_hz).any()

    @property
    def efficiency(self) -> FloatArray:
        return self.output_v**2 / self.load_ohm / dbm_to_w(self.input_dbm)

    def with_carrier(self, default_hz: float) -> Self:
        return replace(self, carrier_hz=np.nan_to_num(self.carrier_hz, nan=default_hz))

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        return cls(*map(np.concatenate, zip(*(vars(each).values() for each in parts), strict=True)))


def conditions(measured: Measurement) -> FloatArray:
    """[rows, 3]: carrier, input and load, as standardised logarithms."""
    columns = [np.log(measured.carrier_hz), measured.input_dbm / 10, np.log(measured.load_ohm)]
    points = np.column_stack(columns)
    return (points - points.mean(axis=0)) / np.maximum(points.std(axis=0), 0.01)
