"""What each kind's handle adds to the generic one: its results as arrays, and shortcuts."""

import json
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from swipt_client.answers import read_answer
from swipt_client.arrays import CurveArrays, Signal, SteadyState
from swipt_client.catalog import HttpCatalog
from swipt_client.handle import Handle
from swipt_core.calibration.results import FittedParameter
from swipt_core.circuits.description import MatchingElement
from swipt_core.constellations.families import ComplexArray
from swipt_core.files.exports import draw_table
from swipt_core.files.writers import mat_columns
from swipt_core.formulas.results import Fit, Form
from swipt_core.regions.results import PointDetail
from swipt_core.regions.settings import SchemeName
from swipt_core.schema import FloatArray
from swipt_core.sweeps.table import AXES, STATUSES, SweepTable
from swipt_jobs.job import present
from swipt_jobs.kinds.calibration import CalibrationJob
from swipt_jobs.kinds.characterization import CharacterizationJob
from swipt_jobs.kinds.charging import ChargingJob
from swipt_jobs.kinds.constellation import ConstellationJob
from swipt_jobs.kinds.dataset import DatasetJob
from swipt_jobs.kinds.formula import FormulaJob
from swipt_jobs.kinds.matching import MatchingJob
from swipt_jobs.kinds.measurement import MeasurementJob
from swipt_jobs.kinds.recording import RecordingJob
from swipt_jobs.kinds.rectenna_inputs import distance_first
from swipt_jobs.kinds.region.request import RegionJob, StoredRegion
from swipt_jobs.kinds.sensor import SensorJob
from swipt_jobs.kinds.study import StudyJob
from swipt_jobs.kinds.surrogate import SurrogateJob
from swipt_jobs.kinds.sweep import TABLE, SweepJob
from swipt_jobs.kinds.waveform import WaveformJob, waveform_rows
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


class Sweep(Handle[SweepJob], kind="sweep"):
    @property
    def check_error(self) -> float | None:
        return self.result.check_error

    @cached_property
    def table(self) -> SweepTable:
        """Every point, however many there are."""
        return SweepTable.from_bytes(self._fetch(TABLE))

    def __getitem__(self, name: str) -> NDArray[Any]:
        """An axis, or a result as [carriers, loads, temperatures, inputs] without axes of length 1.

        A missing value is NaN.
        """
        table = self.table
        if name in table.axes:
            return table.axes[name]
        if name not in table.columns:
            raise KeyError(f"this sweep has {', '.join([*AXES, *table.columns])}, not {name}")
        values = np.atleast_1d(table.columns[name].squeeze())
        return np.array(STATUSES)[values] if name == "status" else values


class Measurement(Handle[MeasurementJob], kind="measurement"):
    def columns(self, table: str | None = None) -> dict[str, FloatArray]:
        """The numeric columns of `measurement.csv`."""
        return {name: values for name, values in super().columns(table).items() if name != "source"}


class Calibration(Handle[CalibrationJob], kind="calibration"):
    @property
    def circuit_id(self) -> str:
        """The calibrated circuit."""
        return self.result.circuit_id

    @property
    def parameters(self) -> dict[str, FittedParameter]:
        return {parameter.name: parameter for parameter in self.result.parameters}


class FittedHarvester(dict[str, Any]):
    """A logistic harvester's fields. It remembers its fit, so that a link can be checked."""

    fit: Fit
    carrier_hz: float | None


class Formula(Handle[FormulaJob], kind="formula"):
    @property
    def harvester(self) -> dict[str, Any]:
        """The logistic fit, as the harvester of a region or a constellation."""
        harvester = FittedHarvester(self.result.harvester.model_dump())
        harvester.fit, harvester.carrier_hz = self["logistic"], self.result.carrier_hz
        return harvester

    def __getitem__(self, form: Form) -> Fit:
        """A fit, whose `power_w(input_w)` evaluates it, and warns outside its range."""
        fits = {fit.form: fit for fit in self.result.fits}
        if form not in fits:
            raise KeyError(f"the forms are {', '.join(fits)}, not {form}")
        return fits[form]


class Region(Handle[RegionJob], kind="region"):
    @property
    def capacity_bit(self) -> float:
        return self.result.capacity_bit

    @property
    def check_error(self) -> float | None:
        return self.result.check_error

    @property
    def curves(self) -> dict[SchemeName, CurveArrays]:
        return {curve.scheme: CurveArrays.of(curve.points) for curve in self.result.curves}

    def __getitem__(self, scheme: SchemeName) -> CurveArrays:
        curves = self.curves
        if scheme not in curves:
            raise KeyError(f"this region has {', '.join(curves)}, not {scheme}")
        return curves[scheme]

    def point(self, scheme: SchemeName, index: int) -> Signal:
        """The signal that reaches a point. A negative index counts from the end."""
        index += len(self[scheme].power_w) if index < 0 else 0
        answer = self._fetch(f"curves/{scheme}/points/{index}")
        return Signal.of(read_answer(PointDetail, json.loads(answer)))

    def draws(self, scheme: SchemeName, index: int) -> dict[str, NDArray[Any]]:
        """One point's columns of `draws.csv`, under fading. `to_dataframe("draws")` has all."""
        index += len(self[scheme].power_w) if index < 0 else 0
        stored = StoredRegion(HttpCatalog(self.wait()._connection), self.id)
        return dict(draw_table(stored.result, stored.draws((scheme, index))))


class Study(Handle[StudyJob], kind="study"):
    @property
    def regions(self) -> list[Region]:
        """In the order circuits × durations × links. Each can be read as soon as it finishes."""
        entries = present(self.job.result).regions
        return [self._client.job(entry.region_id) for entry in entries]

    @property
    def labels(self) -> list[str]:
        return [entry.label for entry in present(self.job.result).regions]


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


class Recording(Handle[RecordingJob], kind="recording"):
    @property
    def signal(self) -> dict[str, str]:
        """The `signal` of a waveform or charging that plays this recording."""
        return {"type": "recording", "recording_id": self.id}


class Waveform(Handle[WaveformJob], kind="waveform"):
    def columns(self, table: str | None = None) -> dict[str, FloatArray]:
        """The points' numbers by name, such as `power_w`. It needs no server once finished."""
        return super().columns(table) if table else mat_columns(waveform_rows(self.result))


class Charging(Handle[ChargingJob], kind="charging"):
    def columns(self, table: str | None = None) -> dict[str, FloatArray]:
        """The points' numbers by name. A `time_s` that is never reached is NaN."""
        return super().columns(table) if table else mat_columns(distance_first(self.result.points))


class Sensor(Handle[SensorJob], kind="sensor"):
    @property
    def range_m(self) -> float | None:
        """The farthest distance at which it works without fading."""
        return self.result.range_m

    @property
    def reliable_range_m(self) -> float | None:
        """The farthest at which it works with the reliability asked for, under fading."""
        return self.result.reliable_range_m
