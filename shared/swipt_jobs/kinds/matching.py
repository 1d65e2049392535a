"""Optimises a circuit's L or pi matching network, and stores the new circuit."""

from typing import Any, Literal

from swipt_core.circuits.description import MatchingElement
from swipt_core.circuits.matching.settings import MatchingGoal
from swipt_core.circuits.results import (
    CarrierPoint,
    Engine,
    MatchingNetwork,
    SteadyStatePoint,
    ValueSeries,
)
from swipt_core.files.writers import Rows, mat_columns, mat_file
from swipt_core.schema import Record
from swipt_core.text import with_prefix
from swipt_jobs.catalog import Catalog, Planner
from swipt_jobs.circuits import circuit_warnings, imported_diode, named_circuit
from swipt_jobs.job import JobBase, present
from swipt_jobs.kinds.contract import Computation, Kind, Outcome, Plan, Work
from swipt_jobs.kinds.outputs import Plot, ResultTable, Summary, Table
from swipt_jobs.requests import CircuitId, InputPower, example
from swipt_jobs.resources import StoredCircuit


class MatchingRequest(MatchingGoal):
    """A network for one input, or for the highest mean efficiency over a range, band or load."""

    model_config = example(circuit_id="half-wave-m13dbm", input_dbm=-13)

    circuit_id: CircuitId
    input_dbm: InputPower
    """The design input, in dBm, as power available from the antenna."""
    network: MatchingNetwork = "l"
    """Two components (`l`) or three (`pi`). One that brings no gain is left out."""
    series: ValueSeries | None = None
    """Rounds each element, and a load that is chosen, to a standard value."""


class MatchingResult(Record):
    circuit_id: str
    """The new circuit."""
    return_loss_db: float
    """At `input_dbm` and the circuit's carrier, in dB."""
    power_w: float
    """Into the load there, in W."""
    before: list[SteadyStatePoint]
    """The original circuit at its carrier, from 15 dB below `input_dbm` to 10 dB above."""
    after: list[SteadyStatePoint]
    """The new circuit, likewise."""
    matching: list[MatchingElement] = []
    """The new network, from the antenna. In results of release 0.1.0, only the circuit has it."""
    load_ohm: float | None = None
    """The new circuit's load, in Ω."""
    aimed_before: list[CarrierPoint] = []
    """The original circuit at each of the design's target inputs and carriers."""
    aimed_after: list[CarrierPoint] = []
    """The new circuit, likewise."""
    min_capacitance_f: float = 0.0
    """The smallest capacitor that the design could use, in F."""
    min_inductance_h: float = 0.0
    """The smallest inductor that the design could use, in H."""
    engine: Engine = "ngspice"
    """The search's simulator. It is ngspice where harmonic balance failed, or failed its check."""
    check_error: float | None = None
    """The worst relative error of harmonic balance's output voltage, or absolute error of its
    reflection coefficient, at the points that ngspice checked. Null where ngspice searched."""
    breakdown_dbm: float | None = None
    """Above this input, in dBm, the new circuit's diodes reach their reverse breakdown voltage.
    Null if the design's target inputs stay below it."""


class MatchingJob(JobBase):
    kind: Literal["matching"]
    request: MatchingRequest
    result: MatchingResult | None


def plan(request: MatchingRequest, planner: Planner) -> Plan:
    request.check_encloses(request.input_dbm, named_circuit(planner, request.circuit_id).carrier_hz)
    return Plan()


def work(job: MatchingJob, catalog: Catalog) -> Work:
    from swipt_core.circuits.matching.design import DesignMatching
    from swipt_core.circuits.matching.ideal_parts import IDEAL_PARTS

    request = job.request
    original = named_circuit(catalog, request.circuit_id)
    # A warning about the old network's parts goes with that network.
    inherited, stored = (
        [notice for notice in warnings if notice.code != IDEAL_PARTS]
        for warnings in (circuit_warnings(catalog, original), original.warnings)
    )

    def conclude(design: Any) -> Outcome:
        flattered = [notice for notice in design.warnings if notice.code == IDEAL_PARTS]
        circuit = StoredCircuit.of(
            design.circuit, stored + flattered, measured_range=original.measured_range
        )
        # The design holds the result's other fields under the same names.
        result = MatchingResult(
            **vars(design),
            circuit_id=circuit.id,
            matching=design.circuit.matching,
            load_ohm=design.circuit.load_ohm,
            min_capacitance_f=request.min_capacitance_f,
            min_inductance_h=request.min_inductance_h,
        )
        out_of_range = original.range_warnings(
            request.input_range_dbm or [request.input_dbm], request.band_hz, [circuit.load_ohm]
        )
        warnings = [*inherited, *out_of_range, *design.warnings]
        return Outcome(result, warnings, new_circuit=circuit)

    diode = imported_diode(catalog, original)
    return Work(
        conclude,
        DesignMatching(
            original.description, diode, request.input_dbm, request.network, request.series, request
        ),
    )


def matching_figure(job: MatchingJob, title: str | None = None) -> Plot:
    """Against the carrier for a design for a band, else against the input."""
    from swipt_core.plots.harvesters import plot_band, plot_steady_state

    design = present(job.result)
    matched = f"Matched: {_components(design)}" if design.load_ohm else "Matched"
    if job.request.band_hz is None:
        return plot_steady_state([("Before", design.before), (matched, design.after)], title)
    inputs_dbm = [point.input_dbm for point in design.aimed_after]
    input_dbm = min(inputs_dbm, key=lambda dbm: abs(dbm - job.request.input_dbm))
    curves = [
        (name, [point for point in points if point.input_dbm == input_dbm])
        for name, points in (("Before", design.aimed_before), (matched, design.aimed_after))
    ]
    return plot_band(curves, title or f"At {input_dbm:g} dBm".replace("-", "−"))


def _components(design: MatchingResult) -> str:
    elements = [
        f"{element.placement} {with_prefix(element.inductance_h, 'H')}"
        if element.inductance_h
        else f"{element.placement} {with_prefix(element.capacitance_f or 0.0, 'F')}"
        for element in design.matching
    ]
    return ", ".join([*elements, f"load {with_prefix(design.load_ohm or 0.0, 'Ω')}"])


def _summary(design: MatchingResult) -> Summary:
    yield (
        f"New circuit {design.circuit_id}: return loss {design.return_loss_db:.1f} dB, "
        f"{design.power_w * 1e6:.4g} µW"
    )
    if design.load_ohm:
        yield f"From the antenna: {_components(design)}"
    if len(design.aimed_after) > 1:
        columns = ("carrier_hz", "input_dbm", "efficiency", "return_loss_db")
        yield Table.of(design.aimed_after, *columns)
    if design.check_error is not None:
        yield f"Error against ngspice: {design.check_error:.2%}"


def _rows(design: MatchingResult) -> Rows:
    curves = {"before": design.before, "after": design.after}
    return [{"circuit": name} | dict(p) for name, curve in curves.items() for p in curve]


def _mat(design: MatchingResult) -> bytes:
    """The steady states before and after, and the new network's elements."""
    fields = design.model_dump(include={"before", "after", "matching"})
    return mat_file({name: mat_columns(rows) for name, rows in fields.items()})


KIND = Kind(
    "matching",
    "matchings",
    MatchingJob,
    _summary,
    lambda job, catalog, options: matching_figure(job),
    Computation(MatchingRequest, plan, work, uses_ngspice=True),
    tables=[ResultTable("matching", "The steady states before and after.", _rows, _mat)],
    description="Optimises a circuit's L or pi matching network, and stores the matched circuit "
    "under the result's `circuit_id`.",
)
