"""Tabulates a circuit's mean output current by ngspice or harmonic balance.

The table defines the circuit's envelope model.
"""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from swipt_core.circuits.results import CharacterizationResult
from swipt_core.circuits.results import Engine as Engine
from swipt_core.circuits.wiring.elements import Rectenna
from swipt_core.errors import InputError
from swipt_core.schema import Notice, Spec, Voltage, added_later
from swipt_jobs.catalog import Catalog, Planner, find_job
from swipt_jobs.circuits import circuit_warnings, named_circuit, rectenna_of
from swipt_jobs.job import JobBase, present
from swipt_jobs.kinds.contract import Computation, Kind, Outcome, Plan, Work
from swipt_jobs.kinds.outputs import Plot, PlotOptions, ResultTable, Summary, Table
from swipt_jobs.requests import DEFAULT_RANGE_DBM, CircuitId, InputPower, example
from swipt_jobs.resources import StoredCircuit

if TYPE_CHECKING:
    from swipt_core.circuits.envelope.harvester import EnvelopeHarvester
    from swipt_core.circuits.envelope.table import CurrentTable

TABLE = "table.npz"
# A much wider characterisation is not shared, because it was validated at other input powers.
_MAX_EXCESS_RANGE_DB = 10.0


class CharacterizationRequest(Spec):
    model_config = example(circuit_id="half-wave-m13dbm")

    circuit_id: CircuitId
    max_input_dbm: InputPower = DEFAULT_RANGE_DBM
    """The strongest input to simulate, as power available from the antenna."""
    engine: Engine = added_later("ngspice")
    """What simulates the circuit: ngspice, or the faster harmonic balance, which ngspice checks."""
    held_v: Voltage | None = added_later(None)
    """Makes the table for a converter that holds the output at this voltage, in V. The load is
    removed, so the steady states are open-circuit voltages, and the range is widened until they
    reach this one."""


class CharacterizationJob(JobBase):
    kind: Literal["characterization"]
    request: CharacterizationRequest
    result: CharacterizationResult | None


@dataclass(frozen=True)
class Envelope:
    harvester: "EnvelopeHarvester"
    rectenna: Rectenna
    warnings: list[Notice]
    breakdown_dbm: float | None = None
    circuit: StoredCircuit | None = None

    def warnings_up_to(self, strongest_dbm: float) -> list[Notice]:
        """The warnings for a result whose strongest input is this."""
        from swipt_core.circuits.envelope.breakdown import breakdown_warnings

        out_of_range = self.circuit.range_warnings([strongest_dbm]) if self.circuit else []
        return self.warnings + breakdown_warnings(self.breakdown_dbm, strongest_dbm) + out_of_range


def require_characterization(
    planner: Planner,
    circuit_id: str,
    max_input_dbm: float,
    engine: Engine | None = "ngspice",
    held_v: float | None = None,
) -> str:
    """The id of a characterisation that covers inputs up to `max_input_dbm`.

    Without an `engine`, ngspice's serves if it is finished, and otherwise harmonic balance's.
    """
    widest_dbm = max(max_input_dbm, DEFAULT_RANGE_DBM) + _MAX_EXCESS_RANGE_DB
    covering = [
        job
        for job in planner.reusable("characterization", circuit_id=circuit_id)
        if max_input_dbm <= job.request.max_input_dbm <= widest_dbm and job.request.held_v == held_v
    ]
    if engine is None:
        finished = {job.request.engine for job in covering if job.status == "succeeded"}
        engine = "ngspice" if "ngspice" in finished else "balance"
    if covering := [job for job in covering if job.request.engine == engine]:
        return min(covering, key=lambda job: (not job.is_finished, job.request.max_input_dbm)).id
    request = CharacterizationRequest(
        circuit_id=circuit_id, max_input_dbm=max_input_dbm, engine=engine, held_v=held_v
    )
    return planner.require("characterization", request)


def load_table(catalog: Catalog, characterization_id: str) -> "CurrentTable":
    from swipt_core.circuits.envelope.table import CurrentTable

    return CurrentTable.from_bytes(catalog.artifact(characterization_id, TABLE))


def load_envelope(
    catalog: Catalog,
    characterization_id: str,
    symbol_duration_s: float,
    max_input_dbm: float | None = None,
) -> Envelope:
    """`max_input_dbm` truncates the table, so that a result does not depend on how wide it was."""
    from swipt_core.circuits.envelope.harvester import EnvelopeHarvester, duration_warnings

    request = find_job(catalog, characterization_id, CharacterizationJob).request
    if request.held_v is not None:
        raise InputError("A held output has no memory: use a characterisation without held_v.")
    circuit = named_circuit(catalog, request.circuit_id)
    rectenna = rectenna_of(catalog, circuit)
    table = load_table(catalog, characterization_id)
    if max_input_dbm is not None:
        table = table.up_to(max_input_dbm)
    return Envelope(
        EnvelopeHarvester(table, rectenna.load_ohm, rectenna.load_f, symbol_duration_s),
        rectenna,
        duration_warnings(rectenna.carrier_hz, symbol_duration_s),
        table.breakdown_dbm,
        circuit,
    )


def plan(request: CharacterizationRequest, planner: Planner) -> Plan:
    named_circuit(planner, request.circuit_id)
    return Plan()


def work(job: CharacterizationJob, catalog: Catalog) -> Work:
    from swipt_core.circuits.characterization import Characterize
    from swipt_core.waveforms.charging import Storage
    from swipt_core.waveforms.open_circuit import CharacterizeOpen
    from swipt_core.waveforms.responses import HOLDING_F

    request = job.request
    circuit = named_circuit(catalog, request.circuit_id)
    rectenna, warnings = rectenna_of(catalog, circuit), circuit_warnings(catalog, circuit)
    range_dbm, engine = request.max_input_dbm, request.engine
    return Work(
        lambda done: Outcome(
            done.result, [*warnings, *done.warnings], {TABLE: done.table.to_bytes()}
        ),
        Characterize(rectenna, range_dbm, engine)
        if request.held_v is None
        else CharacterizeOpen(rectenna, Storage(HOLDING_F, request.held_v), range_dbm, 0.0, engine),
    )


def _figure(job: CharacterizationJob, catalog: Catalog, _: PlotOptions) -> Plot:
    from swipt_core.plots.harvesters import plot_steady_state

    circuit = named_circuit(catalog, job.request.circuit_id)
    return plot_steady_state([(circuit.name or circuit.id, present(job.result).steady_state)])


def _summary(result: CharacterizationResult) -> Summary:
    columns = ("input_dbm", "output_v", "power_w", "efficiency", "return_loss_db")
    yield Table.of(result.steady_state, *columns)
    yield f"Made by {result.engine}. Error against direct transients: {result.check_error:.2%}"
    if result.breakdown_dbm is not None:
        yield f"Above {result.breakdown_dbm:g} dBm, the diodes' breakdown limits the output."


KIND = Kind(
    "characterization",
    "characterizations",
    CharacterizationJob,
    _summary,
    _figure,
    Computation(CharacterizationRequest, plan, work, uses_ngspice=True),
    tables=[ResultTable("steady_state", "One row for each input power.", "steady_state")],
    description="A table of a circuit's mean output current over input power and load voltage, by "
    "ngspice or harmonic balance. It defines the circuit's envelope model. Jobs that "
    "need one start it themselves.",
)
