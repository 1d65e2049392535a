"""The power that a circuit, a measured rectenna or a curve harvests from a signal."""

import math
from typing import TYPE_CHECKING, Literal, Self

import numpy as np
from pydantic import model_validator

from swipt_core.errors import InputError
from swipt_core.files.sigmf_writer import SigmfFiles, write_sigmf
from swipt_core.files.writers import Rows, mat_columns, mat_file, mat_numbers
from swipt_core.schema import Notice, Spec, Voltage, added_later
from swipt_core.units import dbm_to_amplitude
from swipt_core.waveforms.description import Signal, Tones
from swipt_core.waveforms.results import WaveformResult
from swipt_jobs.catalog import Catalog, Planner
from swipt_jobs.circuits import named_circuit, rectenna_of
from swipt_jobs.job import JobBase, present
from swipt_jobs.kinds.characterization import Engine, load_table, require_characterization
from swipt_jobs.kinds.contract import Computation, Kind, Outcome, Plan, Work
from swipt_jobs.kinds.dataset import load_curve
from swipt_jobs.kinds.outputs import Plot, ResultTable, Summary, Table, sigmf_downloads
from swipt_jobs.kinds.rectenna_inputs import InputFields, RectennaOrCurveFields, distance_first
from swipt_jobs.kinds.signal_sources import (
    carrier_warnings,
    load_signal,
    signal_extent,
    signal_parents,
)
from swipt_jobs.requests import DEFAULT_RANGE_DBM, example

if TYPE_CHECKING:
    from swipt_core.waveforms.waveform import Waveform

_MAX_OPTIMIZED_INPUTS = 200
_SAMPLES_PER_RECTANGLE = 8


class WaveformRequest(InputFields, RectennaOrCurveFields):
    model_config = example(
        circuit_id="half-wave-m13dbm",
        signal={"type": "tones", "count": 8, "spacing_hz": 1e6},
        inputs_dbm=[-30, -20, -10],
    )

    signal: Signal
    """What is sent."""
    held_v: Voltage | None = added_later(None)
    """A converter or a battery replaces the load, and holds the output at this voltage, in V. A
    measurement needs it."""
    engine: Engine | None = added_later(None)
    """What simulates a circuit. If left out, a finished characterisation by ngspice is used, or
    else the faster harmonic balance, which ngspice checks."""

    @model_validator(mode="after")
    def _has_a_load(self) -> Self:
        if self.measurement_id is not None and self.held_v is None:
            raise ValueError("a measurement has no load of its own: give held_v")
        if self.dataset_id is not None and self.held_v is not None:
            raise ValueError("a curve holds at its own load: remove held_v, or name a measurement")
        return self


class WaveformJob(JobBase):
    kind: Literal["waveform"]
    request: WaveformRequest
    result: WaveformResult | None


class WaveformPlotOptions(Spec):
    view: Literal["gain", "time"] = "gain"
    """Gain and efficiency against input power, or envelope and load voltage against time."""


def plan(request: WaveformRequest, planner: Planner) -> Plan:
    signal, source = request.signal, request.source(planner)
    inputs = request.inputs(source)
    is_optimized = isinstance(signal, Tones) and signal.design == "optimized"
    if is_optimized and len(inputs.inputs_dbm) > _MAX_OPTIMIZED_INPUTS:
        raise InputError(
            f"Tones are optimized at up to {_MAX_OPTIMIZED_INPUTS} inputs in one job: send fewer.",
            ("distances_m" if inputs.path else "inputs_dbm",),
        )
    peak_dbm = source.check(signal_extent(planner, signal), inputs.inputs_dbm, inputs.path)
    if request.circuit_id is None:
        return Plan([*source.parent_ids, *signal_parents(signal)])
    # At least the default range, so that most jobs share one characterisation.
    table = (max(DEFAULT_RANGE_DBM, math.ceil(peak_dbm)), request.engine, request.held_v)
    return Plan(
        [require_characterization(planner, request.circuit_id, *table), *signal_parents(signal)]
    )


def work(job: WaveformJob, catalog: Catalog) -> Work:
    from swipt_core.harvesters.curve import CurveHarvester
    from swipt_core.waveforms.harvest import CharacterizedCircuit, ComputeHarvest, HeldMeasurement

    request, signal, source = job.request, job.request.signal, job.request.source(catalog)
    inputs = request.inputs(source)
    warnings = carrier_warnings(catalog, signal, source.carrier_hz) + inputs.warnings
    harvester: CharacterizedCircuit | CurveHarvester | HeldMeasurement
    if request.circuit_id is not None:
        (table_id,) = set(job.provenance.parent_ids) - set(signal_parents(signal))
        circuit = named_circuit(catalog, request.circuit_id)
        peak_dbm = source.check(signal_extent(catalog, signal), inputs.inputs_dbm, inputs.path)
        warnings += circuit.range_warnings([min(inputs.inputs_dbm), peak_dbm])
        table = load_table(catalog, table_id)
        harvester = CharacterizedCircuit(rectenna_of(catalog, circuit), table, request.held_v)
    elif source.measured:
        harvester = HeldMeasurement(source.measured, present(request.held_v))
    else:
        harvester = CurveHarvester(load_curve(catalog, present(request.dataset_id)))
    sent = signal if isinstance(signal, Tones) and signal.design else load_signal(catalog, signal)

    def conclude(done: tuple[WaveformResult, list[Notice]]) -> Outcome:
        result, files = done[0].model_copy(update={"carrier_hz": source.carrier_hz}), {}
        if callable(sent) and not isinstance(signal, Tones):
            files["signal.sigmf-meta"] = waveform_sigmf(sent(), result).meta
        return Outcome(inputs.with_distances(result), done[1] + warnings, files)

    return Work(conclude, ComputeHarvest(harvester, sent, inputs.inputs_dbm))


def _sigmf(job: WaveformJob, catalog: Catalog) -> SigmfFiles:
    from swipt_core.waveforms.harvest import transmitted_tones
    from swipt_core.waveforms.synthesis import tone_weights, tones_waveform

    signal, result = job.request.signal, present(job.result)
    if isinstance(signal, Tones):
        point = next(p for p in result.points if p.input_dbm == result.trace.input_dbm)
        weights = transmitted_tones(point) if signal.design else tone_weights(signal)
        waveform = tones_waveform(weights, signal.spacing_hz)
    else:
        waveform = load_signal(catalog, signal)()
    return waveform_sigmf(waveform, result)


def _figure(job: WaveformJob, _: Catalog, options: WaveformPlotOptions) -> Plot:
    from swipt_core.plots.waveforms import plot_waveform

    return plot_waveform(present(job.result), options.view)


def _summary(result: WaveformResult) -> Summary:
    place = ["distance_m"] if result.points[0].distance_m else []
    yield Table.of(
        result.points, *place, "input_dbm", "power_w", "efficiency", "over_carrier", "ripple_v"
    )
    yield f"Peak over mean power: {result.papr_db:.2f} dB"
    if result.method == "curve":
        yield "The curve is taken to hold its load voltage, whatever the envelope does."
    elif result.check_error is not None:
        yield f"Error against direct transients: {result.check_error:.2%}"


def waveform_rows(result: WaveformResult) -> Rows:
    return distance_first(
        [
            point.model_dump(exclude={"tones", "designs_w"})
            | {f"{design}_w": power_w for design, power_w in (point.designs_w or {}).items()}
            for point in result.points
        ]
    )


def waveform_mat(result: WaveformResult) -> bytes:
    """The points, the tones and the trace."""
    variables = mat_columns(waveform_rows(result)) | {"trace": mat_numbers(result.trace)}
    variables |= mat_numbers(result, "bandwidth_hz", "period_s", "carrier_hz", "check_error")
    if tones := [point.tones for point in result.points if point.tones]:
        variables["tones"] = mat_columns(tones)
    return mat_file(variables)


def waveform_sigmf(waveform: "Waveform", result: WaveformResult) -> SigmfFiles:
    """One period of the signal, scaled to the input power of the result's trace."""
    samples, rate_hz, input_dbm = waveform.samples, waveform.sample_rate_hz, result.trace.input_dbm
    if waveform.is_rectangular:
        samples = np.repeat(samples, _SAMPLES_PER_RECTANGLE)
        rate_hz *= _SAMPLES_PER_RECTANGLE
    description = f"One loop of a signal with a mean power of {input_dbm:g} dBm."
    scale = dbm_to_amplitude(input_dbm)
    return write_sigmf(samples, rate_hz, result.carrier_hz or 0.0, description, scale=scale)


KIND = Kind(
    "waveform",
    "waveforms",
    WaveformJob,
    _summary,
    _figure,
    Computation(WaveformRequest, plan, work, uses_ngspice=True),
    tables=[ResultTable("waveform", "One row for each input.", waveform_rows, waveform_mat)],
    downloads=sigmf_downloads(
        "signal", _sigmf, "One period of the signal at the trace's input, as a SigMF archive."
    ),
    plot_options=WaveformPlotOptions,
)
