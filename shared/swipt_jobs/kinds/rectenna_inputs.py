"""The request fields that name a rectenna and what reaches it: input powers, or distances."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Self, TypeVar

from pydantic import Field, model_validator

from swipt_core.circuits.description import MAX_INPUT_DBM, MIN_INPUT_DBM
from swipt_core.errors import InputError
from swipt_core.files.writers import Rows
from swipt_core.link.path import PowerPath
from swipt_core.schema import Carrier, Name, Notice, Spec, added_later
from swipt_core.waveforms.results import ChargingResult, WaveformResult
from swipt_jobs.catalog import Catalog
from swipt_jobs.circuits import named_circuit
from swipt_jobs.kinds.dataset import named_curve
from swipt_jobs.kinds.measurement import measured_table
from swipt_jobs.kinds.signal_sources import (
    Extent,
    InputPowers,
    check_extent,
    check_for_circuit,
    check_speed,
)

if TYPE_CHECKING:
    from swipt_core.waveforms.measured import MeasuredTable

Eirp = Annotated[float, Field(ge=-100, le=150)]
Distances = Annotated[
    list[Annotated[float, Field(ge=0.01, le=1e7)]], Field(min_length=1, max_length=2000)
]
_Result = TypeVar("_Result", ChargingResult, WaveformResult)
_RECTENNAS = {
    "circuit_id": "circuit_id",
    "measurement_id": "measurement_id",
    "dataset_id": "a curve's dataset_id",
}
_SAME_CARRIER = 1e-3


@dataclass(frozen=True)
class RectennaSource:
    """The circuit, measurement or curve that a request names."""

    carrier_hz: float | None
    max_input_dbm: float = MAX_INPUT_DBM
    data_id: str | None = None
    """The job that holds its data. None for a circuit."""
    measured: "MeasuredTable | None" = None

    @property
    def parent_ids(self) -> list[str]:
        return [self.data_id] if self.data_id else []

    def check(self, extent: Extent, inputs_dbm: Sequence[float], path: PowerPath | None) -> float:
        """Refuses a signal that is too strong, long or fast. Returns its peak in dBm."""
        if self.data_id is None:
            assert self.carrier_hz is not None
            return check_for_circuit(extent, inputs_dbm, self.carrier_hz, path)
        if self.measured and self.carrier_hz:
            check_speed(extent, self.carrier_hz)
        known = f"the {'measurement' if self.measured else 'curve'} is known"
        return check_extent(extent, inputs_dbm, self.max_input_dbm, known, path)


class RectennaFields(Spec):
    circuit_id: Name | None = None
    """A built-in circuit, or the id of a stored one."""
    measurement_id: Name | None = added_later(None)
    """In place of a circuit: a measurement at several loads or voltages."""
    carrier_hz: Carrier | None = added_later(None)
    """For measured data, in Hz. It is needed where that has several carriers, or where it names
    none and distances are asked for."""

    @model_validator(mode="after")
    def _has_one_rectenna(self) -> Self:
        names = [name for name in _RECTENNAS if hasattr(self, name)]
        if sum(getattr(self, name) is not None for name in names) != 1:
            raise ValueError(f"give either {' or '.join(_RECTENNAS[name] for name in names)}")
        return self

    def source(self, catalog: Catalog) -> RectennaSource:
        if self.measurement_id is not None:
            table = measured_table(catalog, self.measurement_id, self.carrier_hz)
            return RectennaSource(table.carrier_hz, table.max_input_dbm, self.measurement_id, table)
        assert self.circuit_id is not None
        return RectennaSource(
            self._fixed_carrier_hz(named_circuit(catalog, self.circuit_id).carrier_hz)
        )

    def _fixed_carrier_hz(self, own_hz: float | None) -> float | None:
        if own_hz and self.carrier_hz and abs(self.carrier_hz / own_hz - 1) > _SAME_CARRIER:
            raise InputError(
                f"This rectenna is described at {own_hz / 1e6:g} MHz only. Remove carrier_hz, or "
                f"name one for {self.carrier_hz / 1e6:g} MHz.",
                ("carrier_hz",),
            )
        return own_hz or self.carrier_hz


class RectennaOrCurveFields(RectennaFields):
    dataset_id: Name | None = None
    """In place of a circuit: an imported curve. Under a signal, it holds only if it was measured
    at a constant load voltage."""

    def source(self, catalog: Catalog) -> RectennaSource:
        if self.dataset_id is None:
            return super().source(catalog)
        curve = named_curve(
            catalog, self.dataset_id, ("dataset_id",), "give its circuit_id instead"
        )
        carrier_hz = self._fixed_carrier_hz(curve.carrier_hz)
        return RectennaSource(carrier_hz, curve.max_input_dbm, self.dataset_id)


class PathFields(Spec):
    exponent: float = added_later(2.0, ge=0.5, le=10)
    """Beyond 1 m, the power falls with this power of the distance; 2 in free space."""
    antenna_dbi: float = added_later(0.0, ge=-60, le=80)
    """The gain of the harvester's antenna, in dBi."""
    loss_db: float = added_later(0.0, ge=0, le=300)
    """Any further loss, such as a wall's or a crossed polarisation's, in dB."""

    def path_from(self, eirp_dbm: float, source: RectennaSource) -> PowerPath:
        if source.carrier_hz is None:
            raise InputError(
                "The data names no carrier, and the path loss depends on it: give carrier_hz.",
                ("carrier_hz",),
            )
        return PowerPath(
            eirp_dbm, source.carrier_hz, self.exponent, self.antenna_dbi - self.loss_db
        )


@dataclass(frozen=True)
class Inputs:
    """A request's input powers, and the distances that they stand for, if any."""

    inputs_dbm: list[float]
    path: PowerPath | None = None
    distances_m: Sequence[float] = ()

    @property
    def warnings(self) -> list[Notice]:
        return list(self.path.warnings(self.distances_m)) if self.path else []

    def with_distances(self, result: _Result) -> _Result:
        if self.path is None:
            return result
        placed = zip(result.points, self.distances_m, strict=True)
        points = [point.model_copy(update={"distance_m": each_m}) for point, each_m in placed]
        return result.model_copy(update={"points": points})


class InputFields(PathFields):
    inputs_dbm: InputPowers | None = added_later(None)
    """The signal's mean powers, as available from the antenna, in dBm."""
    eirp_dbm: Eirp | None = added_later(None)
    """With `distances_m`, in place of `inputs_dbm`: the transmitter's mean EIRP, in dBm."""
    distances_m: Distances | None = added_later(None)
    """From the transmitter, in m."""

    @model_validator(mode="after")
    def _has_inputs_or_distances(self) -> Self:
        fields = InputFields.model_fields
        of_path = [n for n in fields if n != "inputs_dbm" and getattr(self, n) != fields[n].default]
        if self.inputs_dbm is not None and of_path:
            raise ValueError(f"inputs_dbm replaces the path: remove it, or {' and '.join(of_path)}")
        if self.inputs_dbm is None and None in (self.eirp_dbm, self.distances_m):
            raise ValueError("give either inputs_dbm, or eirp_dbm and distances_m")
        return self

    def inputs(self, source: RectennaSource) -> Inputs:
        if self.inputs_dbm is not None:
            return Inputs(self.inputs_dbm)
        assert self.eirp_dbm is not None and self.distances_m is not None
        path = self.path_from(self.eirp_dbm, source)
        path.check_distances(self.distances_m)
        inputs_dbm = [path.input_dbm(each_m) for each_m in self.distances_m]
        if min(inputs_dbm) < MIN_INPUT_DBM:
            raise InputError(
                f"At {max(self.distances_m):g} m the input is under {MIN_INPUT_DBM:g} dBm. Keep "
                f"distances_m below {math.floor(100 * path.distance_m(MIN_INPUT_DBM)) / 100:g}.",
                ("distances_m",),
            )
        return Inputs(inputs_dbm, path, self.distances_m)


def distance_first(rows: Rows) -> Rows:
    """A table has the column `distance_m` only if its request gave distances."""
    named = [dict(row) for row in rows]
    return [({"distance_m": d} if (d := row.pop("distance_m")) else {}) | row for row in named]
