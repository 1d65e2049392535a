"""The web page, and the routes that serve it alone. They are no part of the API's contract."""

from pathlib import Path
from typing import Annotated, Any

from fastapi import APIRouter, Body, Request, Response
from fastapi.responses import FileResponse
from fastapi.staticfiles import StaticFiles
from matplotlib.figure import Figure
from pydantic import Field
from sqlalchemy import select

from swipt_api.parameters import JSON_BODY
from swipt_api.routers.drawing import image_response, schematic
from swipt_api.routers.jobs import read_job
from swipt_api.service import Shared
from swipt_core.circuits.description import Circuit
from swipt_core.link.budget import (
    DEFAULT_CARRIER_HZ,
    average_input_dbm,
    snr_db,
    strongest_input_dbm,
)
from swipt_core.link.description import Link
from swipt_core.plots.figure import ImageFormat
from swipt_core.plots.regions import PowerScale, RateUnit, plot_regions
from swipt_core.regions.results import InputPowers
from swipt_core.schema import Name, Spec
from swipt_jobs.catalog import succeeded
from swipt_jobs.kinds.outputs import PlotOptions, Table
from swipt_jobs.kinds.region.request import RegionJob
from swipt_jobs.kinds.registry import KINDS
from swipt_jobs.kinds.study import MAX_STUDY_REGIONS
from swipt_store import lifecycle
from swipt_store.tables import ArtifactRow

FOLDER = Path(__file__).parent.parent / "web"
_POLICY = "default-src 'self'; img-src 'self' blob: data:; frame-ancestors 'none'; base-uri 'none'"
_FILES = StaticFiles(directory=FOLDER)
_FILE_NAME = "file-name.txt"

router = APIRouter(include_in_schema=False)


class Comparison(Spec):
    labels: dict[str, str] = Field(min_length=1, max_length=MAX_STUDY_REGIONS)
    """By the regions' ids."""
    rate_unit: RateUnit = "bit"
    power_scale: PowerScale = "auto"


@router.get("/")
async def get_page() -> FileResponse:
    headers = {"Content-Security-Policy": _POLICY, "Cache-Control": "no-cache"}
    return FileResponse(FOLDER / "index.html", headers=headers)


@router.get("/static/{path:path}")
async def get_static_file(path: str, request: Request) -> Response:
    """Checked on each load, so that a browser never mixes the modules of two releases."""
    response = await _FILES.get_response(path, request.scope)
    response.headers["Cache-Control"] = "no-cache"
    return response


@router.get("/page/kinds")
async def list_kinds() -> dict[str, Any]:
    """With this and `summarise_job` the page shows any kind of job, also another package's."""
    return {
        kind.name: {
            "collection": kind.collection,
            "downloads": {file.name: file.description for file in kind.downloads},
            "plot_choices": _choices(kind.plot_options),
        }
        for kind in KINDS.values()
    }


def _choices(options: type[Spec]) -> dict[str, list[str | None]]:
    """The values of each enumerated plot option, its default first."""
    if issubclass(options, PlotOptions):
        return {}
    choices = {}
    for name, schema in options.model_json_schema().get("properties", {}).items():
        if values := [v for each in schema.get("anyOf", [schema]) for v in each.get("enum", [])]:
            choices[name] = list(dict.fromkeys([schema.get("default"), *values]))
    return choices


@router.get("/page/names")
def list_names(service: Shared) -> dict[str, str]:
    """The files that imports came from, by the imports' ids."""
    query = select(ArtifactRow.job_id, ArtifactRow.content).where(ArtifactRow.name == _FILE_NAME)
    with service.database.session() as session:
        return {job_id: name.decode() for job_id, name in session.execute(query)}


@router.post("/page/names/{id}", dependencies=JSON_BODY)
def name_import(service: Shared, id: str, name: Annotated[Name, Body(embed=True)]) -> str:
    """A name is no part of a request, so the same data under another name is the same job."""
    with service.database.changing_jobs() as session:
        job = lifecycle.existing_job(session, id)
        session.merge(ArtifactRow(job_id=job.id, name=_FILE_NAME, content=name.encode()))
    return name


@router.get("/page/summaries/{id}")
def summarise_job(service: Shared, id: str) -> list[Any]:
    job = succeeded(read_job(service, id))
    summary = KINDS[job.kind].summary(job.result)
    return [item._asdict() if isinstance(item, Table) else item for item in summary]


@router.post("/page/budget", dependencies=JSON_BODY)
async def work_out_budget(link: Link) -> dict[str, Any]:
    """The link budget: the harvester's input power and the receiver's SNR."""
    carrier_hz = link.carrier_hz or DEFAULT_CARRIER_HZ
    inputs = InputPowers(
        average=average_input_dbm(link, carrier_hz), peak=strongest_input_dbm(link, carrier_hz)
    )
    return {
        "carrier_hz": carrier_hz,
        "harvester_input_dbm": inputs,
        "snr_db": snr_db(link, carrier_hz),
    }


@router.post("/page/schematic.png", dependencies=JSON_BODY)
async def preview_schematic(service: Shared, circuit: Circuit) -> Response:
    """Of a circuit that is still being edited, so nothing is stored."""
    return await image_response(lambda: schematic(service, circuit), "schematic", "png")


@router.post("/page/regions.{format}", dependencies=JSON_BODY)
async def plot_comparison(service: Shared, format: ImageFormat, asked: Comparison) -> Response:
    def figure() -> Figure:
        regions = [
            (label, succeeded(read_job(service, region_id, RegionJob)).result)
            for region_id, label in asked.labels.items()
        ]
        return plot_regions(regions, asked.rate_unit, power_scale=asked.power_scale)

    return await image_response(figure, "regions", format)
