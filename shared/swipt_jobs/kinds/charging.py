"""The time that a circuit or a measured rectenna takes to charge a storage capacitor."""

import math
from typing import Literal, Self

from pydantic import Field, model_validator

from swipt_core.circuits.results import Engine
from swipt_core.errors import InputError
from swipt_core.files.writers import mat_cells, mat_columns, mat_file, mat_numbers
from swipt_core.schema import Notice, Voltage, added_later
from swipt_core.waveforms.description import Signal, Tones
from swipt_core.waveforms.results import ChargingResult
from swipt_jobs.catalog import Catalog, Planner
from swipt_jobs.circuits import circuit_warnings, named_circuit, rectenna_of
from swipt_jobs.job import JobBase, present
from swipt_jobs.kinds.contract import Computation, Kind, Outcome, Plan, Work
from swipt_jobs.kinds.outputs import NoPlotOptions, Plot, ResultTable, Summary, Table
from swipt_jobs.kinds.rectenna_inputs import InputFields, RectennaFields, distance_first
from swipt_jobs.kinds.signal_sources import (
    carrier_warnings,
    load_signal,
    signal_extent,
    signal_parents,
)
from swipt_jobs.requests import example

_TABLE_S = {"ngspice": 10.0, "balance": 3.0}
"""About the CPU time that the circuit's table takes. It only divides the job's progress."""


class ChargingRequest(InputFields, RectennaFields):
    model_config = example(
        circuit_id="half-wave-m13dbm", inputs_dbm=[-13], storage_f=1e-4, target_v=0.6
    )

    storage_f: float = Field(ge=1e-12, le=1e4)
    """The storage capacitor, in farads. It replaces a circuit's load_ohm and load_f."""
    target_v: Voltage
    """The voltage to reach, in volts."""
    start_v: float = Field(0.0, ge=0)
    """The capacitor's voltage at the start, in volts."""
    leakage_ohm: float | None = Field(None, ge=1)
    """A resistor across the capacitor for its leakage and a sleeping load, in ohms."""
    signal: Signal | None = None
    """What is sent; a plain carrier if left out."""
    engine: Engine | None = added_later(None)
    """What simulates the circuit. If left out, the faster harmonic balance does, and ngspice
    checks it."""

    @model_validator(mode="after")
    def _target_is_above_start(self) -> Self:
        if self.start_v >= self.target_v:
            raise ValueError("target_v must lie above start_v")
        return self


class ChargingJob(JobBase):
    kind: Literal["charging"]
    request: ChargingRequest
    result: ChargingResult | None


def plan(request: ChargingRequest, planner: Planner) -> Plan:
    source = request.source(planner)
    if isinstance(request.signal, Tones) and request.signal.design == "optimized":
        raise InputError(
            "Tones are optimized for a load resistor, not for charging. Run a waveforms job, and "
            "give the amplitudes and phases in its point's `tones` here.",
            ("signal", "design"),
        )
    inputs = request.inputs(source)
    source.check(signal_extent(planner, request.signal), inputs.inputs_dbm, inputs.path)
    return Plan([*source.parent_ids, *signal_parents(request.signal)])


def work(job: ChargingJob, catalog: Catalog) -> Work:
    from swipt_core.waveforms.charging import Storage, charge, charge_measured, charging_cost_s
    from swipt_core.waveforms.open_circuit import CharacterizeOpen

    request, source = job.request, job.request.source(catalog)
    inputs, make_waveform = request.inputs(source), load_signal(catalog, request.signal)
    inputs_dbm, leakage_ohm = inputs.inputs_dbm, request.leakage_ohm or math.inf
    storage = Storage(request.storage_f, request.target_v, request.start_v, leakage_ohm)
    input_warnings = carrier_warnings(catalog, request.signal, source.carrier_hz) + inputs.warnings

    def outcome(result: ChargingResult, warnings: list[Notice]) -> Outcome:
        return Outcome(inputs.with_distances(result), input_warnings + warnings)

    if table := source.measured:
        return Work(
            lambda _: outcome(*charge_measured(table, storage, make_waveform(), inputs_dbm))
        )
    circuit = named_circuit(catalog, present(request.circuit_id))
    rectenna, extent = rectenna_of(catalog, circuit), signal_extent(catalog, request.signal)
    peak_dbm = source.check(extent, inputs_dbm, inputs.path)
    input_warnings += circuit_warnings(catalog, circuit)
    input_warnings += circuit.range_warnings([min(inputs_dbm), peak_dbm])
    engine = request.engine or "balance"
    table_s = _TABLE_S[engine]
    return Work(
        lambda done: outcome(*charge(rectenna, done, storage, make_waveform(), inputs_dbm)),
        CharacterizeOpen(rectenna, storage, peak_dbm, extent.papr_db, engine),
        table_s / (table_s + charging_cost_s(extent.steps, len(inputs_dbm))),
    )


def _figure(job: ChargingJob, _: Catalog, options: NoPlotOptions) -> Plot:
    from swipt_core.plots.waveforms import plot_charging

    return plot_charging(present(job.result), job.request.target_v)


def _summary(result: ChargingResult) -> Summary:
    placed = result.points[0].distance_m is not None
    yield Table(
        ("distance (m)",) * placed
        + ("input (dBm)", "time (s)", "ends at (V)", "best voltage (V)", "its power (µW)"),
        [
            (p.distance_m,) * placed
            + (p.input_dbm, p.time_s or "never", p.final_v, p.best_v, p.best_power_w * 1e6)
            for p in result.points
        ],
    )
    if result.sensitivity_dbm is not None:
        yield f"The weakest input that reaches the target: {result.sensitivity_dbm:.2f} dBm"
    if result.check_error is not None:
        yield f"Made by {result.engine}. Error against direct transients: {result.check_error:.2%}"


def charging_mat(result: ChargingResult) -> bytes:
    """The points and the charging curves."""
    numbers = mat_numbers(result, "sensitivity_dbm", "papr_db", "check_error")
    curves = mat_cells([mat_numbers(curve) for curve in result.curves])
    return mat_file(mat_columns(distance_first(result.points)) | numbers | {"curves": curves})


KIND = Kind(
    "charging",
    "chargings",
    ChargingJob,
    _summary,
    _figure,
    Computation(ChargingRequest, plan, work, uses_ngspice=True),
    tables=[
        ResultTable(
            "charging",
            "One row for each input. A time never reached is empty.",
            lambda result: distance_first(result.points),
            charging_mat,
        )
    ],
    plot_options=NoPlotOptions,
)
