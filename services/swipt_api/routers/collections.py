"""The routes that follow from a kind's record: start, import, list, read, plot and download."""

import re
from collections.abc import Sequence
from typing import Annotated, Any

from fastapi import APIRouter, Query, Request, Response

from swipt_api import descriptions
from swipt_api.downloads import download, file_route
from swipt_api.memory import job_file
from swipt_api.parameters import JSON_BODY, Format, Id, IdempotencyKey, JobPaging, WaitSeconds
from swipt_api.problem_details import documented
from swipt_api.routers.drawing import DRAWING
from swipt_api.routers.jobs import await_job, read_job
from swipt_api.service import Shared
from swipt_api.uploads import parse_uploads, upload_body
from swipt_jobs.catalog import Catalog, find_job, succeeded
from swipt_jobs.figures import draw
from swipt_jobs.identity import digest
from swipt_jobs.job import Page
from swipt_jobs.kinds.contract import Import, Kind, Upload
from swipt_jobs.kinds.outputs import Download
from swipt_jobs.kinds.registry import KINDS
from swipt_store.idempotency import create_once
from swipt_store.submission import accept, store_import


def _routes(kind: Kind) -> APIRouter:
    routes = APIRouter(prefix=f"/{kind.collection}", tags=[kind.collection])
    if kind.computation is not None:
        _add_start(routes, kind, kind.computation.request)
    if kind.importing is not None:
        _add_import(routes, kind, kind.importing)
    _add_reading(routes, kind)
    for file in kind.downloads:
        _add_download(routes, kind, file)
    return routes


def _add_start(routes: APIRouter, kind: Kind, request_type: Any) -> None:
    existing = {"model": kind.job, "description": "The job that already answers this request."}

    @routes.post(
        "",
        name=f"start_{kind.name}",
        description=descriptions.of_start(kind),
        status_code=202,
        response_model=kind.job,
        response_description="The new job.",
        responses={200: existing, **documented(400, 409, 413, 429)},
        dependencies=JSON_BODY,
    )
    def start(
        service: Shared, request: request_type, key: IdempotencyKey, response: Response
    ) -> Any:
        max_queued = service.settings.max_queued_jobs
        job_id, is_new = accept(service.database, kind.name, request, max_queued, key)
        job = read_job(service, job_id)
        if is_new:
            service.wake_worker(job_id)
        response.status_code = 202 if is_new else 200
        response.headers["Location"] = f"/v1/{kind.collection}/{job_id}"
        return job


def _add_import(routes: APIRouter, kind: Kind, importing: Import) -> None:
    options_type: Any = importing.options

    @routes.post(
        "/import",
        name=f"import_{kind.name}",
        description=descriptions.of_import(kind, importing),
        status_code=201,
        response_model=kind.job,
        response_description="The finished job.",
        responses=documented(400, 409, 413),
        openapi_extra=upload_body(importing.example, importing.most_files),
    )
    async def import_files(
        service: Shared,
        request: Request,
        options: Annotated[options_type, Query()],
        key: IdempotencyKey,
        response: Response,
    ) -> Any:
        def store(files: Sequence[Upload]) -> Any:
            stored_request, outcome = importing.read(files, options)
            with service.database.transaction() as session:
                job_id, _ = create_once(
                    session,
                    key,
                    digest(stored_request),
                    lambda: store_import(session, stored_request, outcome, kind.name),
                    needs_lock=False,
                )
            return read_job(service, job_id)

        job = await parse_uploads(request, store, importing.most_files)
        response.headers["Location"] = f"/v1/{kind.collection}/{job.id}"
        return job


def _add_reading(routes: APIRouter, kind: Kind) -> None:
    job_type: Any = kind.job
    options_type: Any = kind.plot_options

    @routes.get(
        "",
        name=f"list_{kind.collection}",
        description=descriptions.of_listing(kind),
        response_model=Page[job_type],
    )
    def browse(service: Shared, paging: Annotated[JobPaging, Query()]) -> Any:
        with service.catalog() as catalog:
            return dict(catalog.job_page(kind.name, paging.status, paging.cursor, paging.limit))

    @routes.get(
        "/{id}",
        name=f"get_{kind.name}",
        description=descriptions.of_reading(kind),
        response_model=job_type,
    )
    async def read(service: Shared, id: Id, wait_s: WaitSeconds = 0) -> Any:
        return await await_job(service, id, job_type, wait_s)

    @routes.get(
        "/{id}/plot.{format}",
        name=f"plot_{kind.name}",
        description=descriptions.of_plot(kind),
        **file_route("png", "svg", "pdf"),
    )
    async def plot(
        service: Shared, id: Id, format: Format, options: Annotated[options_type, Query()]
    ) -> Response:
        def render(catalog: Catalog) -> Response:
            job = find_job(catalog, id, job_type)
            return download(draw(catalog, job, options, format), job.id, format, inline=True)

        return await job_file(service, render, DRAWING)


def _add_download(routes: APIRouter, kind: Kind, file: Download) -> None:
    stem, _, extension = file.name.rpartition(".")
    words = re.split(r"\W", file.name)
    operation_id = "_".join(dict.fromkeys(["download", kind.name, *words]))

    @routes.get(
        f"/{{id}}/{file.name}",
        name=file.operation_id or operation_id,
        description=descriptions.of_download(file.description),
        **file_route(extension),
    )
    async def fetch(service: Shared, id: Id) -> Response:
        def make(catalog: Catalog) -> Response:
            job = succeeded(find_job(catalog, id, kind.job))
            # MATLAB and Python call code by its file's name, which must be an identifier.
            saved_as = stem if extension in ("m", "py") else job.id
            return download(file.content(job, catalog), saved_as, extension)

        return await job_file(service, make)


router = APIRouter()
for _kind in KINDS.values():
    router.include_router(_routes(_kind))
