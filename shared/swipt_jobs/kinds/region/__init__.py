"""The rate-power region of one harvester and one link."""

from typing import Any

from swipt_core.files.exports import (
    draw_table,
    draws_mat,
    region_mat,
    region_rows,
    schedule_columns,
)
from swipt_core.regions.draws import RegionDraws
from swipt_jobs.catalog import Catalog, Planner
from swipt_jobs.kinds.contract import Computation, Kind, Outcome, Plan, Work
from swipt_jobs.kinds.harvesters.registry import LinkedHarvester
from swipt_jobs.kinds.outputs import ResultTable
from swipt_jobs.kinds.region.display import RegionPlotOptions, figure, summary
from swipt_jobs.kinds.region.request import (
    Details,
    RegionJob,
    RegionRequest,
    StoredRegion,
    draw_artifacts,
    point_artifacts,
)

__all__ = ["KIND", "plan", "work"]


def plan(request: RegionRequest, planner: Planner) -> Plan:
    from swipt_core.regions.execution.cost import check_effort, check_frame

    harvester = LinkedHarvester.of(planner, request.harvester, request.link, request.fading)
    check_effort(request.link, harvester.drive.carrier_hz, request, harvester.source.uses_memory)
    check_frame(request, getattr(request.harvester, "symbol_duration_s", None))
    return Plan(harvester.parent_ids(planner))


def work(job: RegionJob, catalog: Catalog) -> Work:
    from swipt_core.circuits.main_junction import main_junction
    from swipt_core.regions.region import ComputeRegion, Region

    request = job.request
    harvester = LinkedHarvester.of(catalog, request.harvester, request.link, request.fading)
    loaded = harvester.load(catalog, job.provenance.parent_ids)
    circuit: dict[str, Any] = {}
    if (envelope := loaded.envelope) is not None:
        circuit = {
            "reference": None if loaded.model is envelope.harvester else envelope.harvester,
            "load_ohm": envelope.rectenna.load_ohm,
            "junction": main_junction(envelope.rectenna),
        }
    staged = ComputeRegion(
        loaded.model, request.link, harvester.drive.carrier_hz, request, **circuit
    )

    def conclude(region: Region) -> Outcome:
        warnings = [*loaded.warnings, *region.warnings]
        artifacts = point_artifacts(region.details) | draw_artifacts(region.draws)
        return Outcome(region.result, warnings, artifacts)

    return Work(conclude, staged)


def _details(job: RegionJob, catalog: Catalog) -> Details:
    return StoredRegion(catalog, job.id).details()


def _with_details(job: RegionJob, catalog: Catalog) -> tuple[Any, Details]:
    return job.result, _details(job, catalog)


def _with_draws(job: RegionJob, catalog: Catalog) -> tuple[Any, RegionDraws]:
    return job.result, StoredRegion(catalog, job.id).draws()


KIND = Kind(
    "region",
    "regions",
    RegionJob,
    summary,
    figure,
    Computation(RegionRequest, plan, work),
    tables=[
        ResultTable("region", "One row for each point.", region_rows, region_mat, _with_details),
        ResultTable(
            "schedules",
            "The probabilities in each mode of each point.",
            schedule_columns,
            mat=False,
            load=_details,
        ),
        ResultTable(
            "draws",
            "Under fading, the gains, rate and power of each draw at each point.",
            draw_table,
            draws_mat,
            _with_draws,
        ),
    ],
    plot_options=RegionPlotOptions,
    description="The most power that a link can bring a harvester at each required data rate.",
)
