"""Evaluates a finished envelope model or surrogate for one symbol, without starting a job."""

from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from swipt_core.errors import InputError
from swipt_core.harvesters.protocol import HarvesterWithMemory
from swipt_core.schema import Notice, Record, Spec, SymbolDuration
from swipt_core.units import amplitude_to_dbm, dbm_to_amplitude
from swipt_jobs.catalog import Catalog, find_job, succeeded
from swipt_jobs.job import present
from swipt_jobs.kinds.characterization import CharacterizationJob, load_envelope
from swipt_jobs.kinds.dataset import DatasetJob, DatasetRequest
from swipt_jobs.kinds.surrogate import SurrogateJob, load_surrogate
from swipt_jobs.requests import example

MAX_PREDICTIONS = 100_000
_RANGE_TOLERANCE = 1e-6


class PredictRequest(Spec):
    model_config = example(start_v=[0, 0.3], input_dbm=[-13, -25])

    start_v: list[Annotated[float, Field(ge=0)]] = Field(max_length=MAX_PREDICTIONS)
    """The load's voltage before each symbol, in V."""
    input_dbm: list[Annotated[float, Field(le=200)]] = Field(max_length=MAX_PREDICTIONS)
    """Each symbol's power available from the antenna, in dBm."""

    @model_validator(mode="after")
    def _has_equal_lengths(self) -> Self:
        if len(self.start_v) != len(self.input_dbm):
            raise ValueError("give as many values in start_v as in input_dbm")
        return self


class CircuitPredictRequest(PredictRequest):
    model_config = example(start_v=[0, 0.3], input_dbm=[-13, -25], symbol_duration_s=1e-5)

    symbol_duration_s: SymbolDuration
    """How long one symbol lasts, in s."""


class Prediction(Record):
    end_v: list[float]
    """The load's voltage after each symbol, in V."""
    power_w: list[float]
    """The mean load power during each, in W."""
    warnings: list[Notice] = []
    """Why these values may be inaccurate."""


def predict_with_circuit(
    catalog: Catalog, characterization_id: str, request: CircuitPredictRequest
) -> Prediction:
    job = succeeded(find_job(catalog, characterization_id, CharacterizationJob))
    envelope = load_envelope(catalog, job.id, request.symbol_duration_s)
    warnings = envelope.warnings_up_to(max(request.input_dbm, default=-np.inf))
    return _predict(envelope.harvester, request, job.warnings + warnings)


def predict_with_surrogate(
    catalog: Catalog, surrogate_id: str, request: PredictRequest
) -> Prediction:
    job = succeeded(find_job(catalog, surrogate_id, SurrogateJob))
    warnings = job.warnings + _breakdown_warnings(catalog, job, request)
    return _predict(load_surrogate(catalog, job.id), request, warnings)


def _breakdown_warnings(
    catalog: Catalog, job: SurrogateJob, request: PredictRequest
) -> list[Notice]:
    from swipt_core.circuits.envelope.breakdown import breakdown_warnings

    dataset = find_job(catalog, job.request.dataset_id, DatasetJob)
    if not isinstance(dataset.request, DatasetRequest) or not request.input_dbm:
        return []
    circuit = find_job(catalog, dataset.provenance.parent_ids[0], CharacterizationJob)
    return breakdown_warnings(present(circuit.result).breakdown_dbm, max(request.input_dbm))


def _predict(
    harvester: HarvesterWithMemory, request: PredictRequest, warnings: list[Notice]
) -> Prediction:
    if not request.start_v:
        return Prediction(end_v=[], power_w=[], warnings=warnings)
    max_dbm = amplitude_to_dbm(harvester.max_amplitude_sqrt_w)
    _check_range("input_dbm", request.input_dbm, max_dbm, "dBm")
    _check_range("start_v", request.start_v, harvester.max_start_v, "V")
    amplitude_sqrt_w = dbm_to_amplitude(np.array(request.input_dbm))
    end_v, power_w = harvester.step(
        np.minimum(request.start_v, harvester.max_start_v),
        np.minimum(amplitude_sqrt_w, harvester.max_amplitude_sqrt_w),
    )
    return Prediction(end_v=end_v.tolist(), power_w=power_w.tolist(), warnings=warnings)


def _check_range(name: str, values: list[float], highest: float, unit: str) -> None:
    index = int(np.argmax(values))
    if values[index] > highest + _RANGE_TOLERANCE:
        raise InputError(
            f"{values[index]:g} {unit} is above this model's range, which ends at "
            f"{highest:.4g} {unit}: lower it, or use a model with a higher max_input_dbm.",
            (name, index),
        )
