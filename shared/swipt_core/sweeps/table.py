"""Every point of a sweep, as one array for each quantity."""

from dataclasses import dataclass
from typing import Any, Self, get_args

import numpy as np
from numpy.typing import NDArray

from swipt_core.npz import from_npz, to_npz
from swipt_core.schema import FloatArray
from swipt_core.sweeps.results import (
    MAX_LISTED_POINTS,
    Percentiles,
    PointStatus,
    Spread,
    SweepPoint,
)

AXES = ("carrier_hz", "load_ohm", "temperature_c", "input_dbm")
"""The last changes fastest."""
QUANTITIES = tuple(Spread.model_fields)
PERCENTILES = tuple(Percentiles.model_fields)
STATUSES: tuple[PointStatus, ...] = get_args(PointStatus)
OK, BISTABLE, UNSTABLE, UNSETTLED, FAILED = range(len(STATUSES))


@dataclass(frozen=True)
class SweepTable:
    axes: dict[str, FloatArray]
    columns: dict[str, NDArray[Any]]
    """Each has one dimension for each of `AXES`. They are named as in `SweepPoint`, with
    `output_v_p5` and so on for percentiles. `status` indexes `STATUSES`; NaN stands for null."""
    antenna_ohm: complex

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(len(self.axes[name]) for name in AXES)

    @property
    def swept(self) -> list[str]:
        """The axes with more than one value, the longest first."""
        counts = {name: len(np.unique(self.axes[name])) for name in reversed(AXES)}
        return sorted((name for name in counts if counts[name] > 1), key=lambda n: -counts[n])

    def rows(self, indices: NDArray[np.int64]) -> dict[str, NDArray[Any]]:
        """These points, with their axes' values first."""
        positions = dict(zip(AXES, np.unravel_index(indices, self.shape), strict=True))
        axes = {name: self.axes[name][positions[name]] for name in (AXES[-1], *AXES[:-1])}
        return axes | {name: column.ravel()[indices] for name, column in self.columns.items()}

    def listed_points(self) -> list[SweepPoint]:
        count = int(np.prod(self.shape))
        chosen = np.linspace(0, count - 1, min(count, MAX_LISTED_POINTS)).round().astype(int)
        rows = self.rows(chosen)
        listed = zip(*(values.tolist() for values in rows.values()), strict=True)
        return [_point(dict(zip(rows, row, strict=True))) for row in listed]

    def to_bytes(self) -> bytes:
        shared = {"antenna_ohm": self.antenna_ohm, "statuses": np.array(STATUSES)}
        return to_npz(self.axes | self.columns | shared)

    @classmethod
    def from_bytes(cls, content: bytes) -> Self:
        arrays = from_npz(content)
        del arrays["statuses"]
        axes, antenna_ohm = {name: arrays.pop(name) for name in AXES}, arrays.pop("antenna_ohm")
        return cls(axes, arrays, complex(antenna_ohm))


def _point(row: dict[str, Any]) -> SweepPoint:
    values = {name: value if value == value else None for name, value in row.items()}
    values["status"] = STATUSES[row["status"]]
    if (ohm := values["impedance_ohm"]) is not None:
        values["impedance_ohm"] = ohm.real, ohm.imag
    if values.get("output_v_p50") is not None:
        spread = {name: {p: values[f"{name}_{p}"] for p in PERCENTILES} for name in QUANTITIES}
        values["percentiles"] = spread
    return SweepPoint.model_validate(values)
