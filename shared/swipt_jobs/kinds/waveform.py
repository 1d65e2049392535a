"""What a circuit or a measured curve harvests from a signal."""

import math
from functools import partial
from typing import TYPE_CHECKING, Literal, Self

from pydantic import model_validator

from swipt_core.errors import InputError
from swipt_core.schema import Name, Notice, Spec
from swipt_core.waveforms.description import Signal, Tones
from swipt_core.waveforms.results import WaveformResult
from swipt_jobs.catalog import Catalog, Planner, named_job
from swipt_jobs.circuits import named_circuit, rectenna_of
from swipt_jobs.job import JobBase, present
from swipt_jobs.kinds.characterization import TABLE, require_characterization
from swipt_jobs.kinds.contract import (
    Computation,
    Download,
    Kind,
    Outcome,
    Plan,
    Summary,
    Table,
    Work,
)
from swipt_jobs.kinds.dataset import CURVE, DatasetJob, DatasetResult
from swipt_jobs.kinds.signal_sources import (
    InputPowers,
    carrier_warnings,
    check_extent,
    check_for_circuit,
    load_signal,
    signal_extent,
    signal_parents,
)
from swipt_jobs.requests import DEFAULT_RANGE_DBM, example

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_OPTIMIZED_INPUTS = 200


class WaveformRequest(Spec):
    model_config = example(
        circuit_id="half-wave-m13dbm",
        signal={"type": "tones", "count": 8, "spacing_hz": 1e6},
        inputs_dbm=[-30, -20, -10],
    )

    circuit_id: Name | None = None
    """A built-in circuit, or the id of a stored one."""
    dataset_id: Name | None = None
    """In place of a circuit: an imported curve that was measured with its load voltage held."""
    signal: Signal
    """What is sent."""
    inputs_dbm: InputPowers
    """The signal's mean powers, as available from the antenna, in dBm."""

    @model_validator(mode="after")
    def _has_one_harvester(self) -> Self:
        if (self.circuit_id is None) == (self.dataset_id is None):
            raise ValueError("give either circuit_id or a curve's dataset_id")
        return self


class WaveformJob(JobBase):
    kind: Literal["waveform"]
    request: WaveformRequest
    result: WaveformResult | None


class WaveformPlotOptions(Spec):
    view: Literal["gain", "time"] = "gain"
    """Gain and efficiency against input power, or envelope and load voltage against time."""


def plan(request: WaveformRequest, planner: Planner) -> Plan:
    signal, inputs_dbm = request.signal, request.inputs_dbm
    is_optimized = isinstance(signal, Tones) and signal.design == "optimized"
    if is_optimized and len(inputs_dbm) > _MOST_OPTIMIZED_INPUTS:
        raise InputError(
            f"Tones are optimized at up to {_MOST_OPTIMIZED_INPUTS} inputs in one job: send fewer.",
            ("inputs_dbm",),
        )
    if request.circuit_id is None:
        assert request.dataset_id is not None
        limit_dbm = _curve(planner, request.dataset_id).max_input_dbm
        check_extent(signal_extent(planner, signal), inputs_dbm, limit_dbm, "the curve is known")
        return Plan([request.dataset_id, *signal_parents(signal)])
    carrier_hz = named_circuit(planner, request.circuit_id).carrier_hz
    peak_dbm = check_for_circuit(signal_extent(planner, signal), inputs_dbm, carrier_hz)
    # At least the default range, so that most jobs share one characterisation.
    range_dbm = max(DEFAULT_RANGE_DBM, math.ceil(peak_dbm))
    table_id = require_characterization(planner, request.circuit_id, range_dbm)
    return Plan([table_id, *signal_parents(signal)])


def work(job: WaveformJob, catalog: Catalog) -> Work:
    from swipt_core.circuits.envelope.table import CurrentTable
    from swipt_core.harvesters.curve import CurveHarvester, SteadyCurve
    from swipt_core.waveforms.harvest import CharacterizedCircuit, ComputeHarvest

    request, signal = job.request, job.request.signal
    harvester: CharacterizedCircuit | CurveHarvester
    unmeasured = []
    if request.circuit_id is None:
        assert request.dataset_id is not None
        carrier_hz = _curve(catalog, request.dataset_id).carrier_hz
        stored = catalog.artifact(request.dataset_id, CURVE)
        harvester = CurveHarvester(SteadyCurve.from_bytes(stored))
    else:
        (table_id,) = set(job.provenance.parent_ids) - set(signal_parents(signal))
        circuit = named_circuit(catalog, request.circuit_id)
        rectenna = rectenna_of(catalog, circuit)
        extent = signal_extent(catalog, signal)
        peak_dbm = check_for_circuit(extent, request.inputs_dbm, rectenna.carrier_hz)
        unmeasured = circuit.range_warnings([min(request.inputs_dbm), peak_dbm])
        table = CurrentTable.from_bytes(catalog.artifact(table_id, TABLE))
        carrier_hz, harvester = rectenna.carrier_hz, CharacterizedCircuit(rectenna, table)
    played = signal if isinstance(signal, Tones) and signal.design else load_signal(catalog, signal)
    known = carrier_warnings(catalog, signal, carrier_hz) + unmeasured

    def conclude(done: tuple[WaveformResult, list[Notice]]) -> Outcome:
        return Outcome(done[0].model_copy(update={"carrier_hz": carrier_hz}), done[1] + known)

    return Work(conclude, ComputeHarvest(harvester, played, request.inputs_dbm))


def _curve(catalog: Catalog, dataset_id: str) -> DatasetResult:
    result = named_job(catalog, dataset_id, DatasetJob, ("dataset_id",)).result
    if result is None or result.form != "curve":
        raise InputError(
            "This dataset holds samples, not a steady-state curve: give its circuit_id instead.",
            ("dataset_id",),
        )
    return result


def _sigmf(part: str, job: WaveformJob, catalog: Catalog) -> bytes:
    from swipt_core.files.waveform_exports import waveform_sigmf
    from swipt_core.waveforms.harvest import transmitted_tones
    from swipt_core.waveforms.synthesis import tone_weights, tones_waveform

    signal, result = job.request.signal, present(job.result)
    if isinstance(signal, Tones):
        point = next(p for p in result.points if p.input_dbm == result.trace.input_dbm)
        weights = transmitted_tones(point) if signal.design else tone_weights(signal)
        waveform = tones_waveform(weights, signal.spacing_hz)
    else:
        waveform = load_signal(catalog, signal)()
    return getattr(waveform_sigmf(waveform, result), part)


def _csv(job: WaveformJob, _: Catalog) -> bytes:
    from swipt_core.files.waveform_exports import waveform_csv

    return waveform_csv(present(job.result))


def _mat(job: WaveformJob, _: Catalog) -> bytes:
    from swipt_core.files.waveform_exports import waveform_mat

    return waveform_mat(present(job.result))


def _figure(job: WaveformJob, _: Catalog, options: WaveformPlotOptions) -> "Figure":
    from swipt_core.plots.waveforms import plot_waveform

    return plot_waveform(present(job.result), options.view)


def _summary(result: WaveformResult) -> Summary:
    yield Table(
        ("input (dBm)", "power (µW)", "efficiency (%)", "over a carrier", "ripple (mV)"),
        [
            (p.input_dbm, p.power_w * 1e6, p.efficiency * 100, p.over_carrier, p.ripple_v * 1e3)
            for p in result.points
        ],
    )
    yield f"Peak over mean power: {result.papr_db:.2f} dB"
    if result.check_error is None:
        yield "The curve is taken to hold its load voltage, whatever the envelope does."
    else:
        yield f"Error against direct transients: {result.check_error:.2%}"


KIND = Kind(
    "waveform",
    "waveforms",
    WaveformJob,
    _summary,
    _figure,
    Computation(WaveformRequest, plan, work, uses_ngspice=True),
    downloads=[
        Download("waveform.csv", _csv, "One row for each input."),
        Download("waveform.mat", _mat, "The points, the tones and the trace, for MATLAB."),
        Download(
            "signal.sigmf",
            partial(_sigmf, "archive"),
            "One loop of the transmitted signal at the trace's input, as a SigMF archive.",
        ),
        Download("signal.sigmf-meta", partial(_sigmf, "meta"), "That archive's metadata."),
        Download("signal.sigmf-data", partial(_sigmf, "data"), "That archive's samples."),
    ],
    plot_options=WaveformPlotOptions,
)
