"""How far from a transmitter a sensor works, how reliably under fading, and how often it wakes."""

import math
from dataclasses import replace
from typing import TYPE_CHECKING, Literal, Self

from pydantic import model_validator

from swipt_core.circuits.results import Engine
from swipt_core.files.writers import Rows, mat_columns, mat_file, mat_numbers
from swipt_core.link.path import PowerPath
from swipt_core.schema import Notice
from swipt_core.sensors.description import SensorSettings
from swipt_core.sensors.results import PowerPercentiles, SensorResult
from swipt_core.waveforms.description import Signal, Tones
from swipt_jobs.catalog import Catalog, Planner
from swipt_jobs.circuits import circuit_warnings, named_circuit, rectenna_of
from swipt_jobs.job import JobBase, present
from swipt_jobs.kinds.contract import Computation, Kind, Outcome, Plan, Work
from swipt_jobs.kinds.dataset import load_curve
from swipt_jobs.kinds.outputs import NoPlotOptions, Plot, ResultTable, Summary, Table
from swipt_jobs.kinds.rectenna_inputs import (
    Distances,
    Eirp,
    PathFields,
    RectennaOrCurveFields,
    RectennaSource,
)
from swipt_jobs.kinds.signal_sources import (
    Extent,
    carrier_warnings,
    load_signal,
    signal_extent,
    signal_parents,
)
from swipt_jobs.requests import example

if TYPE_CHECKING:
    from swipt_core.circuits.characterization import Characterization
    from swipt_core.harvesters.curve import CurveHarvester
    from swipt_core.sensors.assessment import SimulatedRectenna
    from swipt_core.waveforms.measured import MeasuredTable

_TABLE_SHARE = 0.7
_RANGES = {
    "range_m": "Range without fading",
    "reliable_range_m": "Range at the reliability asked for",
    "cold_start_range_m": "Range of a cold start",
}


class SensorRequest(PathFields, SensorSettings, RectennaOrCurveFields):
    model_config = example(circuit_id="half-wave-m13dbm", eirp_dbm=36, need_w=1e-5, rician_k=3)

    eirp_dbm: Eirp
    """The transmitter's mean EIRP, in dBm; 4 W is 36 dBm."""
    distances_m: Distances | None = None
    """From the transmitter, in m. They are chosen around the range if left out."""
    signal: Signal | None = None
    """What is sent; a plain carrier if left out."""
    engine: Engine | None = None
    """What simulates a circuit. If left out, the faster harmonic balance does, and ngspice checks
    it."""

    @model_validator(mode="after")
    def _load_suits_the_rectenna(self) -> Self:
        converter = self.converter
        if self.dataset_id is None:
            if converter and converter.held_v is None and converter.open_circuit_fraction is None:
                raise ValueError("give the converter either held_v or open_circuit_fraction")
            if self.measurement_id is not None and not self.replaces_load:
                raise ValueError("a measurement has no load of its own: give converter or storage")
            return self
        voltages = ("held_v", "open_circuit_fraction", "min_input_v", "cold_start_v")
        advice = "or name a circuit or a measurement at several loads"
        if given := [name for name in voltages if getattr(converter, name, None)]:
            raise ValueError(
                f"a curve holds at its own load only: remove {' and '.join(given)}, {advice}"
            )
        if self.storage and not converter:
            raise ValueError(f"a curve cannot charge a store directly: give a converter, {advice}")
        return self


class SensorJob(JobBase):
    kind: Literal["sensor"]
    request: SensorRequest
    result: SensorResult | None


def plan(request: SensorRequest, planner: Planner) -> Plan:
    source = request.source(planner)
    _checked_path(request, source, signal_extent(planner, request.signal))
    return Plan([*source.parent_ids, *signal_parents(request.signal)])


def work(job: SensorJob, catalog: Catalog) -> Work:
    from swipt_core.harvesters.curve import CurveHarvester
    from swipt_core.sensors.assessment import SimulatedRectenna, assess_sensor
    from swipt_core.sensors.tabulation import characterize_for

    request, signal, source = job.request, job.request.signal, job.request.source(catalog)
    extent, make_waveform = signal_extent(catalog, signal), load_signal(catalog, signal)
    path, peak_dbm = _checked_path(request, source, extent)
    input_warnings = carrier_warnings(catalog, signal, source.carrier_hz)
    if request.rician_k is None and not request.assumed_fields():
        message = "Without rician_k nothing fades, so reliability had no effect: 0 gives Rayleigh."
        input_warnings.append(Notice(code="reliability_unused", message=message))

    def assess(rectenna: "SimulatedRectenna | MeasuredTable | CurveHarvester") -> Outcome:
        sent = (
            signal
            if isinstance(signal, Tones) and signal.design == "optimized"
            else make_waveform()
        )
        result, warnings = assess_sensor(rectenna, request, path, sent, request.distances_m)
        return Outcome(result, warnings + input_warnings)

    if request.circuit_id is None:
        data = source.measured or CurveHarvester(load_curve(catalog, present(request.dataset_id)))
        return Work(lambda _: assess(data))
    circuit = named_circuit(catalog, request.circuit_id)
    rectenna = rectenna_of(catalog, circuit)
    input_warnings += circuit_warnings(catalog, circuit)

    def conclude(done: "Characterization") -> Outcome:
        outcome = assess(SimulatedRectenna(rectenna, done))
        result = outcome.result
        assert isinstance(result, SensorResult)
        inputs_dbm = [point.input_dbm for point in result.points]
        inputs_dbm += [present(result.sensitivity_dbm)] if result.range_m else []
        outside = circuit.range_warnings([min(inputs_dbm), max(inputs_dbm) + extent.peak_db])
        return replace(outcome, warnings=[*outcome.warnings, *outside])

    deliverable_dbm, engine = (
        path.input_dbm(path.wavelength_m) + extent.peak_db,
        request.engine or "balance",
    )
    table = characterize_for(rectenna, request, peak_dbm, extent.papr_db, engine, deliverable_dbm)
    return Work(conclude, table, _TABLE_SHARE)


def _checked_path(
    request: SensorRequest, source: RectennaSource, extent: Extent
) -> tuple[PowerPath, float]:
    """Also the signal's peak at the nearest distance that is asked for, in dBm."""
    path, strongest_dbm = request.path_from(request.eirp_dbm, source), -math.inf
    if request.distances_m is not None:
        path.check_distances(request.distances_m)
        strongest_dbm = path.input_dbm(min(request.distances_m))
    return path, source.check(extent, [strongest_dbm], path)


def sensor_rows(result: SensorResult) -> Rows:
    """The percentiles become the columns `p10_w`, `p50_w` and `p90_w`."""
    return [
        point.model_dump(exclude={"percentiles"})
        | {
            f"{name}_w": getattr(point.percentiles, name, None)
            for name in PowerPercentiles.model_fields
        }
        for point in result.points
    ]


def sensor_mat(result: SensorResult) -> bytes:
    """The points and the ranges."""
    numbers = mat_numbers(
        result, *_RANGES, "sensitivity_dbm", "carrier_hz", "papr_db", "check_error"
    )
    return mat_file(mat_columns(sensor_rows(result)) | numbers)


def _figure(job: SensorJob, _: Catalog, options: NoPlotOptions) -> Plot:
    from swipt_core.plots.sensors import plot_sensor

    return plot_sensor(present(job.result), job.request)


def _summary(result: SensorResult) -> Summary:
    rows = sensor_rows(result)
    names = ("distance_m", "input_dbm", "power_w", "p10_w", "outage", "first_wake_s", "interval_s")
    yield Table.of(rows, *(n for n in names if any(dict(row)[n] is not None for row in rows)))
    if result.range_m is None:
        yield "The sensor works at no known distance."
    for name, words in _RANGES.items():
        if (range_m := getattr(result, name)) is not None:
            yield f"{words}: {range_m:.3g} m"
    if result.check_error is not None:
        yield f"Made by {result.engine}. Error against direct transients: {result.check_error:.2%}"


KIND = Kind(
    "sensor",
    "sensors",
    SensorJob,
    _summary,
    _figure,
    Computation(SensorRequest, plan, work, uses_ngspice=True),
    tables=[
        ResultTable(
            "sensor",
            "One row for each distance. A time never reached is empty.",
            sensor_rows,
            sensor_mat,
        )
    ],
    plot_options=NoPlotOptions,
)
