"""A circuit's steady states by harmonic balance, with Monte Carlo component tolerances."""

import math
from typing import Any, Literal

import numpy as np

from swipt_core.circuits.wiring.antenna import reflection_of
from swipt_core.errors import InputError
from swipt_core.files.writers import Columns, mat_file
from swipt_core.schema import Spec
from swipt_core.sweeps.results import SweepResult
from swipt_core.sweeps.settings import SweepSettings
from swipt_core.sweeps.table import AXES, STATUSES, SweepTable
from swipt_jobs.catalog import Catalog, Planner
from swipt_jobs.circuits import circuit_warnings, imported_diode, named_circuit
from swipt_jobs.job import JobBase
from swipt_jobs.kinds.contract import Computation, Kind, Outcome, Plan, Work
from swipt_jobs.kinds.outputs import Download, Plot, ResultTable, Summary, Table
from swipt_jobs.requests import CircuitId, example

TABLE = "sweep.npz"
_SUMMARY_ROWS = 50


class SweepRequest(SweepSettings):
    model_config = example(circuit_id="half-wave-m13dbm", inputs_dbm=[-30, -20, -13, -5, 0])

    circuit_id: CircuitId


class SweepJob(JobBase):
    kind: Literal["sweep"]
    request: SweepRequest
    result: SweepResult | None


class SweepPlotOptions(Spec):
    view: Literal["curves", "map", "smith"] | None = None
    """What to draw. If left out: a map for a sweep along two axes, else curves."""
    along: Literal["input_dbm", "carrier_hz", "load_ohm", "temperature_c"] | None = None
    """The axis of the curves, or of the Smith chart's paths; the longest if left out."""
    quantity: Literal["efficiency", "output_v", "power_w", "return_loss_db"] = "efficiency"
    """What a map shows."""


def plan(request: SweepRequest, planner: Planner) -> Plan:
    from swipt_core.sweeps.computation import ComputeSweep

    circuit = named_circuit(planner, request.circuit_id)
    ComputeSweep(circuit.description, imported_diode(planner, circuit), request)
    return Plan()


def work(job: SweepJob, catalog: Catalog) -> Work:
    from swipt_core.circuits.matching.ideal_parts import IDEAL_PARTS
    from swipt_core.sweeps.computation import ComputeSweep, Sweep

    request, circuit = job.request, named_circuit(catalog, job.request.circuit_id)
    out_of_range = circuit.range_warnings(
        request.inputs_dbm, request.carriers_hz, request.loads_ohm, request.temperatures_c
    )
    warnings = [*circuit_warnings(catalog, circuit, request.temperatures_c), *out_of_range]
    # A matched circuit brings this warning with it.
    repeated = {IDEAL_PARTS} & {notice.code for notice in warnings}

    def conclude(done: Sweep) -> Outcome:
        own = [notice for notice in done.warnings if notice.code not in repeated]
        return Outcome(done.result, warnings + own, {TABLE: done.table.to_bytes()})

    diode = imported_diode(catalog, circuit)
    return Work(conclude, ComputeSweep(circuit.description, diode, request))


def _npz(job: SweepJob, catalog: Catalog) -> bytes:
    return catalog.artifact(job.id, TABLE)


def _load(job: SweepJob, catalog: Catalog) -> SweepTable:
    return SweepTable.from_bytes(_npz(job, catalog))


def _touchstone(job: SweepJob, catalog: Catalog) -> str:
    return sweep_touchstone(_load(job, catalog))


def _figure(job: SweepJob, catalog: Catalog, options: SweepPlotOptions) -> Plot:
    from swipt_core.plots.sweeps import plot_sweep_curves, plot_sweep_map, plot_sweep_smith

    table = _load(job, catalog)
    title = named_circuit(catalog, job.request.circuit_id).name
    suits_map = len(table.swept) == 2 and options.along is None
    if options.view == "map" or (options.view is None and suits_map):
        return plot_sweep_map(table, options.quantity, title)
    plot = plot_sweep_smith if options.view == "smith" else plot_sweep_curves
    return plot(table, options.along, title)


def _summary(result: SweepResult) -> Summary:
    shown = result.points[:: math.ceil(len(result.points) / _SUMMARY_ROWS)]
    axes = ("input_dbm", "carrier_hz", "load_ohm", "temperature_c")
    yield Table.of(shown, *axes, "output_v", "efficiency", "return_loss_db", "status")
    if len(shown) < result.point_count:
        yield f"These are {len(shown)} of {result.point_count:,} points; sweep.csv has all."
    error = "not known" if result.check_error is None else f"{result.check_error:.3%}"
    yield f"Error against direct transients: {error}"


def sweep_columns(table: SweepTable) -> Columns:
    """The axes and results are views, so a million points need no second copy."""
    grids = dict(zip(AXES, np.ix_(*(table.axes[name] for name in AXES)), strict=True))
    arrays = {name: grids[name] for name in (AXES[-1], *AXES[:-1])}
    for name, values in table.columns.items():
        if name == "impedance_ohm":
            arrays |= {"resistance_ohm": values.real, "reactance_ohm": values.imag}
        else:
            arrays[name] = np.array(STATUSES, object)[values] if name == "status" else values
    return {name: np.broadcast_to(values, table.shape).flat for name, values in arrays.items()}


def sweep_mat(table: SweepTable) -> bytes:
    """The axes as vectors, and each result as an array with one dimension for each axis."""
    variables: dict[str, Any] = table.axes | table.columns
    variables["status"] = table.columns["status"] + 1
    variables["harmonics"] = table.columns["harmonics"].astype(float)
    variables |= {"statuses": np.array(STATUSES, object), "dimensions": np.array(AXES, object)}
    return mat_file(variables | {"antenna_ohm": table.antenna_ohm}, compress=False)


def sweep_touchstone(table: SweepTable) -> str:
    """Version 1: large-signal S11 against the carrier, referred to the antenna's resistance."""
    if others := [name for name in table.swept if name != "carrier_hz"]:
        raise InputError(
            f"Touchstone holds a sweep of the carrier alone, and this one also has several values "
            f"of {' and '.join(others)}. Sweep with one value of each, or download the CSV."
        )
    carriers_hz, first = np.unique(table.axes["carrier_hz"], return_index=True)
    reference_ohm = table.antenna_ohm.real
    with np.errstate(invalid="ignore"):
        s11 = reflection_of(table.columns["impedance_ohm"][first, 0, 0, 0], complex(reference_ohm))
    if np.isnan(s11).all():
        raise InputError("No point of this sweep has a steady state: see its warnings.")
    drive = ", ".join(f"{name} = {table.axes[name][0]:g}" for name in AXES[1:])
    lines = [
        "! Large-signal S11 of a rectenna, from swiptlab. It holds only for this drive:",
        f"! {drive}, antenna = {reference_ohm:g}{table.antenna_ohm.imag:+g}j ohm",
        f"# Hz S RI R {reference_ohm!r}",
    ]
    statuses = table.columns["status"][first, 0, 0, 0]
    for hz, value, status in zip(carriers_hz.tolist(), s11.tolist(), statuses, strict=True):
        if status:
            lines.append(f"! {hz!r} Hz: {STATUSES[status]}")
        if not np.isnan(value):
            lines.append(f"{hz!r} {value.real!r} {value.imag!r}")
    return "\n".join(lines) + "\n"


KIND = Kind(
    "sweep",
    "sweeps",
    SweepJob,
    _summary,
    _figure,
    Computation(SweepRequest, plan, work, uses_ngspice=True),
    tables=[ResultTable("sweep", "One row for each point.", sweep_columns, sweep_mat, _load)],
    downloads=[
        Download("sweep.s1p", _touchstone, "Touchstone, for a sweep of the carrier alone."),
        Download(TABLE, _npz, "An array for each result, for NumPy."),
    ],
    plot_options=SweepPlotOptions,
    description="A circuit's steady states over inputs, carriers, loads and temperatures, by "
    "harmonic balance, and optionally their spread under component tolerances.",
)
