"""Fits a circuit's parameters to a measurement by least squares, and stores the new circuit."""

from typing import TYPE_CHECKING, Literal

from pydantic import Field

from swipt_core.calibration.parameters import MAX_FREE
from swipt_core.calibration.results import CalibrationReport
from swipt_core.files.writers import mat_columns, mat_file, mat_numbers
from swipt_core.schema import Name, Notice, Seed, Spec
from swipt_jobs.catalog import Catalog, Planner, named_job
from swipt_jobs.circuits import circuit_warnings, imported_diode, lasting_warnings, named_circuit
from swipt_jobs.job import JobBase, present
from swipt_jobs.kinds.contract import Computation, Kind, Outcome, Plan, Work
from swipt_jobs.kinds.measurement import MeasurementJob, load_measurement
from swipt_jobs.kinds.outputs import NoPlotOptions, Plot, ResultTable, Summary, Table
from swipt_jobs.requests import example
from swipt_jobs.resources import StoredCircuit

if TYPE_CHECKING:
    from swipt_core.calibration.conclusion import Calibration
    from swipt_core.calibration.problem import Problem

MOST_FIT_ROWS = 1000
# These warnings of an earlier calibration do not apply to this one.
_SUPERSEDED = ("poor_fit", "rows_unsolved", "check_failed", "outside_measured_range", "ideal_parts")
_ERRORS = ("fit_error", "held_out_error", "held_out_carrier_error")


class CalibrationRequest(Spec):
    model_config = example(circuit_id="half-wave-m13dbm", measurement_id="MEASUREMENT_ID")

    circuit_id: Name
    """The initial guess: the board's topology, with values that may be off by 30 %."""
    measurement_id: Name
    """From `POST /v1/measurements/import`."""
    fit_rows: int = Field(200, ge=1, le=MOST_FIT_ROWS)
    """How many rows to fit, at most. The others are held out, and always a fifth of all."""
    free: list[Name] | None = Field(None, min_length=1, max_length=MAX_FREE)
    """The parameters to adjust, such as `matching[1].inductance_h`, `L1` or `diode.IS`. If left
    out: the components that tune the circuit, their losses, the diode and its package."""
    seed: Seed = 0
    """Chooses the rows and the starting points."""


class CalibrationResult(CalibrationReport):
    circuit_id: str
    """The new circuit, which any other job can use."""


class CalibrationJob(JobBase):
    kind: Literal["calibration"]
    request: CalibrationRequest
    result: CalibrationResult | None


def plan(request: CalibrationRequest, planner: Planner) -> Plan:
    _problem(request, planner)
    return Plan([request.measurement_id])


def work(job: CalibrationJob, catalog: Catalog) -> Work:
    from swipt_core.calibration.calibrate import Calibrate

    original = named_circuit(catalog, job.request.circuit_id)
    inherited, of_job = (
        [notice for notice in warnings if notice.code not in _SUPERSEDED]
        for warnings in (lasting_warnings(catalog, original), circuit_warnings(catalog, original))
    )
    assumed = []
    if not load_measurement(catalog, job.request.measurement_id).has_carrier:
        message = (
            f"The measurement names no carrier, so the circuit's {original.carrier_hz / 1e6:g} MHz "
            "is taken."
        )
        assumed.append(Notice(code="carrier_assumed", message=message))

    def conclude(done: "Calibration") -> Outcome:
        name = original.name and f"{original.name.removesuffix(', calibrated')[:180]}, calibrated"
        circuit = StoredCircuit.of(
            done.circuit.model_copy(update={"name": name}),
            inherited + done.circuit_warnings,
            measured_range=done.report.measured_range,
        )
        result = CalibrationResult(circuit_id=circuit.id, **dict(done.report))
        return Outcome(result, [*done.warnings, *assumed, *of_job], new_circuit=circuit)

    return Work(conclude, Calibrate(_problem(job.request, catalog)))


def _problem(request: CalibrationRequest, catalog: Catalog) -> "Problem":
    from swipt_core.calibration.problem import Problem

    circuit = named_circuit(catalog, request.circuit_id)
    measurement = named_job(catalog, request.measurement_id, MeasurementJob, ("measurement_id",))
    return Problem(
        circuit.description,
        imported_diode(catalog, circuit),
        load_measurement(catalog, measurement.id),
        request.fit_rows,
        request.free,
        request.seed,
    )


def _figure(job: CalibrationJob, catalog: Catalog, _: NoPlotOptions) -> Plot:
    from swipt_core.plots.calibrations import plot_calibration

    return plot_calibration(
        present(job.result), named_circuit(catalog, job.request.circuit_id).name
    )


def _summary(result: CalibrationResult) -> Summary:
    yield f"New circuit {result.circuit_id}"
    yield Table(
        ("parameter", "unit", "start", "value", "from", "to", "fixed by the data"),
        [
            (p.name, p.unit, p.start, p.value, p.low, p.high, "yes" if p.determined else "no")
            for p in result.parameters
        ],
    )
    errors = {
        "fitted": result.fit_error,
        "held out": result.held_out_error,
        "at held-out carriers": result.held_out_carrier_error,
    }
    yield Table(
        ("rows", "count", "median error (%)", "90th percentile (%)"),
        [(name, e.rows, 100 * e.median, 100 * e.p90) for name, e in errors.items() if e],
    )


def calibration_mat(report: CalibrationReport) -> bytes:
    """The errors, and `points` and `parameters` as structs of vectors. A missing value is NaN."""
    tables = {"points": mat_columns(report.points), "parameters": mat_columns(report.parameters)}
    errors = {name: mat_numbers(error) for name in _ERRORS if (error := getattr(report, name))}
    return mat_file(tables | mat_numbers(report, "check_error") | errors)


KIND = Kind(
    "calibration",
    "calibrations",
    CalibrationJob,
    _summary,
    _figure,
    Computation(CalibrationRequest, plan, work, uses_ngspice=True),
    tables=[
        ResultTable("calibration", "Measured and modelled voltage.", "points", calibration_mat),
        ResultTable("parameters", "Each parameter with its interval.", "parameters", mat=False),
    ],
    plot_options=NoPlotOptions,
    description="Fits a circuit's parameters to a measured board by least squares, and stores the "
    "fitted circuit under the result's `circuit_id`.",
)
