"""Regions for every combination of circuits, symbol durations and links."""

from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any, Literal, Self

from pydantic import Field, model_validator

from swipt_core.errors import SwiptError
from swipt_core.files.exports import LabelledRegion, study_mat, study_rows
from swipt_core.link.description import Link
from swipt_core.regions.settings import RegionSettings
from swipt_core.schema import Name, Notice, Record, SymbolDuration, added_later
from swipt_jobs.catalog import Catalog, ConflictError, Planner, find_job
from swipt_jobs.circuits import named_circuit
from swipt_jobs.job import JobBase, Status, present
from swipt_jobs.kinds.characterization import Engine, require_characterization
from swipt_jobs.kinds.contract import Computation, Kind, Outcome, Plan, Work
from swipt_jobs.kinds.dataset import DatasetRequest
from swipt_jobs.kinds.harvesters.circuit import CircuitChoice
from swipt_jobs.kinds.harvesters.surrogate import SurrogateChoice
from swipt_jobs.kinds.outputs import Plot, PlotOptions, ResultTable, Summary, Table
from swipt_jobs.kinds.region.request import RegionJob, RegionRequest, StoredRegion
from swipt_jobs.kinds.surrogate import SurrogateRequest
from swipt_jobs.requests import example, surrogate_range_dbm, table_range_dbm
from swipt_jobs.resources import StoredCircuit

MAX_STUDY_REGIONS = 100
_LINK_LABELS = {
    "harvester_distance_m": "{:g} m",
    "harvester_gain_db": "harvester gain {:g} dB",
    "harvester_exponent": "harvester exponent {:g}",
    "receiver_distance_m": "receiver at {:g} m",
    "receiver_gain_db": "receiver gain {:g} dB",
    "receiver_exponent": "receiver exponent {:g}",
    "transmitter_antenna_dbi": "transmit antenna {:g} dBi",
    "receiver_antenna_dbi": "receiver antenna {:g} dBi",
    "harvester_antenna_dbi": "harvester antenna {:g} dBi",
    "peak_power_dbm": "peak {:g} dBm",
    "average_power_dbm": "average {:g} dBm",
    "noise_dbm": "noise {:g} dBm",
    "antenna_noise_dbm": "antenna noise {:g} dBm",
}


class StudyRequest(RegionSettings):
    """One region for each circuit, symbol duration and link."""

    model_config = example(
        circuit_ids=["half-wave-m13dbm"],
        symbol_durations_s=[1e-5],
        links=[{"harvester_distance_m": 10}, {"harvester_distance_m": 20}],
        schemes=["state_unknown"],
        via="circuit",
        points=5,
    )

    circuit_ids: list[Name] = Field(min_length=1, max_length=MAX_STUDY_REGIONS)
    """Built-in circuits, or the ids of stored ones."""
    symbol_durations_s: list[SymbolDuration] = Field(min_length=1, max_length=MAX_STUDY_REGIONS)
    """How long one symbol lasts, in s."""
    links: list[Link] = Field([Link()], min_length=1, max_length=MAX_STUDY_REGIONS)
    """The links to try."""
    via: Literal["surrogate", "circuit"] = "surrogate"
    """Whether each region uses a trained surrogate, or the envelope model itself."""
    engine: Engine = added_later("ngspice")
    """What simulates the circuit: ngspice, or the faster harmonic balance, which ngspice checks."""

    @model_validator(mode="after")
    def _is_small_enough(self) -> Self:
        count = len(self.circuit_ids) * len(self.symbol_durations_s) * len(self.links)
        if count > MAX_STUDY_REGIONS:
            raise ValueError(
                f"circuits × durations × links makes {count} regions: "
                f"split this into studies of at most {MAX_STUDY_REGIONS}"
            )
        return self


class StudyRegion(Record):
    circuit_id: str
    """This region's circuit."""
    symbol_duration_s: float
    """How long one symbol lasts, in s."""
    link: Link
    """This region's link."""
    region_id: str
    """The job that computes it."""
    label: str
    """What sets this region apart from the others."""
    status: Status = "queued"
    """That job's status."""


class StudyResult(Record):
    """Present from the start, so that each region can be read as it finishes."""

    regions: list[StudyRegion]
    """In the order circuits × durations × links."""


class StudyJob(JobBase):
    kind: Literal["study"]
    request: StudyRequest
    result: StudyResult | None


class RegionFailedError(SwiptError):
    code = "parent_failed"


def plan(request: StudyRequest, planner: Planner) -> Plan:
    from swipt_core.regions.execution.cost import check_frame

    check_frame(request, max(request.symbol_durations_s))
    settings = {name: getattr(request, name) for name in RegionSettings.model_fields}
    circuits = [
        named_circuit(planner, circuit_id, ("circuit_ids", index))
        for index, circuit_id in enumerate(request.circuit_ids)
    ]
    regions = []
    for circuit in circuits:
        # The widest range goes first, so that every region of this circuit shares it.
        widest_dbm = max(
            table_range_dbm(link, circuit.carrier_hz, request.fading, ("links", position))
            for position, link in enumerate(request.links)
        )
        require_characterization(planner, circuit.id, widest_dbm, request.engine)
        for duration_s, link in product(request.symbol_durations_s, request.links):
            harvester = _harvester(request, circuit, duration_s, link, planner)
            region = RegionRequest(harvester=harvester, link=link, **settings)
            regions.append(
                StudyRegion(
                    circuit_id=circuit.id,
                    symbol_duration_s=duration_s,
                    link=link,
                    region_id=planner.require("region", region),
                    label=_label(request, _distinct_name(circuit, circuits), duration_s, link),
                )
            )
    return Plan([region.region_id for region in regions], StudyResult(regions=regions))


def work(job: StudyJob, catalog: Catalog) -> Work:
    result = present(job.result)
    regions = [(entry, find_job(catalog, entry.region_id, RegionJob)) for entry in result.regions]

    def conclude(_: None) -> Outcome:
        failed = [(entry, region) for entry, region in regions if region.status != "succeeded"]
        if failed:
            entry, region = failed[0]
            reason = region.error.message if region.error else "It was cancelled."
            raise RegionFailedError(
                f"{len(failed)} of {len(regions)} regions did not finish; any others can be read. "
                f"The first is {entry.label}: {reason}"
            )
        warnings = [
            Notice(code=warning.code, message=f"{entry.label}: {warning.message}")
            for entry, region in regions
            for warning in region.warnings
        ]
        return Outcome(result, warnings)

    return Work(conclude)


def _harvester(
    request: StudyRequest, circuit: StoredCircuit, duration_s: float, link: Link, planner: Planner
) -> CircuitChoice | SurrogateChoice:
    if request.via == "circuit":
        return CircuitChoice(
            type="circuit",
            circuit_id=circuit.id,
            symbol_duration_s=duration_s,
            engine=request.engine,
        )
    dataset = DatasetRequest(
        circuit_id=circuit.id,
        symbol_duration_s=duration_s,
        max_input_dbm=surrogate_range_dbm(link, circuit.carrier_hz, request.fading),
        engine=request.engine,
    )
    surrogate = SurrogateRequest(dataset_id=planner.require("dataset", dataset))
    return SurrogateChoice(type="surrogate", surrogate_id=planner.require("surrogate", surrogate))


def _distinct_name(circuit: StoredCircuit, circuits: list[StoredCircuit]) -> str:
    is_shared = any(other.name == circuit.name and other.id != circuit.id for other in circuits)
    return (
        f"{circuit.name} ({circuit.id})"
        if circuit.name and is_shared
        else circuit.name or circuit.id
    )


def _label(request: StudyRequest, name: str, duration_s: float, link: Link) -> str:
    phrases = [name] if len(set(request.circuit_ids)) > 1 else []
    if len(set(request.symbol_durations_s)) > 1:
        phrases.append(f"{duration_s * 1e6:g} µs")
    if any(other.sharing != link.sharing for other in request.links):
        phrases.append(link.sharing.replace("_", " ") if link.is_shared else "separate antennas")
    for field, template in _LINK_LABELS.items():
        # With a shared antenna, the receiver's own path fields are unused.
        links = [each for each in request.links if not (each.is_shared and "receiver" in field)]
        value = getattr(link, field) if link in links else None
        if value is not None and any(getattr(other, field) != value for other in links):
            phrases.append(template.format(value))
    return ", ".join(phrases) or name


def _with_statuses(stored: dict[str, Any], statuses: Mapping[str, Status]) -> dict[str, Any]:
    # A study that is being deleted has already lost its parents.
    regions = [r | {"status": statuses.get(r["region_id"], "cancelled")} for r in stored["regions"]]
    return {"regions": regions}


def _figure(job: StudyJob, catalog: Catalog, options: PlotOptions) -> Plot:
    """Shows the regions that have finished so far."""
    from swipt_core.plots.regions import plot_regions

    entries = job.result.regions if job.result else []
    results = [(e.label, find_job(catalog, e.region_id, RegionJob).result) for e in entries]
    finished = [(label, result) for label, result in results if result is not None]
    if not finished:
        raise ConflictError("None of this study's regions has succeeded yet.")
    return plot_regions(finished, options.rate_unit)


def _summary(result: StudyResult) -> Summary:
    rows = [(entry.label, entry.region_id, entry.status) for entry in result.regions]
    yield Table(("region", "id", "status"), rows)


def _regions(job: StudyJob, catalog: Catalog) -> Iterator[LabelledRegion]:
    for entry in present(job.result).regions:
        region = StoredRegion(catalog, entry.region_id)
        yield entry.model_dump(exclude={"link", "status"}), region.result, region.details()


KIND = Kind(
    "study",
    "studies",
    StudyJob,
    _summary,
    _figure,
    Computation(StudyRequest, plan, work),
    tables=[
        ResultTable(
            "study", "One row for each point of each region.", study_rows, study_mat, _regions
        )
    ],
    gather=_with_statuses,
    description="A rate-power region for every combination of circuits, symbol durations and "
    "links. A study starts the jobs that those need, and its result lists each "
    "region's id and status.",
)
