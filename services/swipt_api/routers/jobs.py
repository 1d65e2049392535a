"""Any job: read, wait, follow, cancel, delete."""

import time
from collections.abc import AsyncIterator
from typing import Annotated, Any

from fastapi import APIRouter, Header, Query, Response
from fastapi.responses import StreamingResponse
from starlette.concurrency import run_in_threadpool

from swipt_api.downloads import download
from swipt_api.memory import job_file
from swipt_api.parameters import Id, JobPaging, WaitSeconds
from swipt_api.problem_details import documented
from swipt_api.service import Service, Shared
from swipt_core.schema import Name
from swipt_jobs.catalog import Catalog, NotFoundError, find_job, succeeded
from swipt_jobs.job import JobBase
from swipt_jobs.kinds.registry import Job, JobPage, KindName
from swipt_store import lifecycle

router = APIRouter(prefix="/jobs", tags=["jobs"])
_KEEP_ALIVE_S = 15
_LAST_EVENT = "end"

LastEventId = Annotated[
    str | None, Header(description="Sent by `EventSource`. Only the last event has an id.")
]


class AnyJobPaging(JobPaging):
    kind: KindName | None = None
    """Lists only the jobs of this kind."""


def read_job(service: Service, job_id: str, job_type: type[JobBase] = JobBase) -> Any:
    with service.catalog() as catalog:
        return find_job(catalog, job_id, job_type)


async def await_job(service: Service, job_id: str, job_type: type[JobBase], wait_s: float) -> Job:
    deadline = time.monotonic() + wait_s
    with service.watcher.watch(await run_in_threadpool(read_job, service, job_id, job_type)) as w:
        while w.job and not w.job.is_finished and (left_s := deadline - time.monotonic()) > 0:
            await w.change(left_s)
    if w.job is None:
        raise NotFoundError(f"Job {job_id} has been deleted.")
    return w.job


@router.get("")
def list_jobs(service: Shared, paging: Annotated[AnyJobPaging, Query()]) -> JobPage:
    """Lists the jobs of every kind, newest first, a page at a time."""
    with service.catalog() as catalog:
        page = catalog.job_page(paging.kind, paging.status, paging.cursor, paging.limit)
    return JobPage(**dict(page))


@router.get("/{id}")
async def get_job(service: Shared, id: Id, wait_s: WaitSeconds = 0) -> Job:
    """Reads a job of any kind: its status, progress and warnings, and its result or error.

    With `wait_s`, the answer comes when the job ends or that time has passed. Call again until
    `finished_at` is set.
    """
    return await await_job(service, id, JobBase, wait_s)


@router.get(
    "/{id}/events",
    response_class=StreamingResponse,
    responses={
        200: {"content": {"text/event-stream": {"schema": {"type": "string"}}}},
        204: {"description": "The client already has the last event."},
    },
)
async def follow_job(service: Shared, id: Id, last_event_id: LastEventId = None) -> Response:
    """Server-sent events. Each carries the whole job; the stream ends when the job does."""
    job = await run_in_threadpool(read_job, service, id)
    if job.is_finished and last_event_id == _LAST_EVENT:
        # `EventSource` reconnects after every stream, until it gets this.
        return Response(status_code=204, headers={"Cache-Control": "no-store"})

    async def events() -> AsyncIterator[str]:
        with service.watcher.watch(job) as watch:
            while (current := watch.job) is not None:
                id_line = f"id: {_LAST_EVENT}\n" if current.is_finished else ""
                yield f"data: {current.model_dump_json()}\n{id_line}\n"
                if current.is_finished:
                    return
                while not await watch.change(_KEEP_ALIVE_S):
                    yield ": waiting\n\n"

    headers = {"Cache-Control": "no-store", "X-Accel-Buffering": "no"}
    return StreamingResponse(events(), headers=headers, media_type="text/event-stream")


@router.get("/{id}/artifacts/{name:path}", include_in_schema=False)
async def get_artifact(service: Shared, id: Id, name: Name) -> Response:
    """A stored file, from which the client draws a plot. Its format is not part of the contract."""

    def make(catalog: Catalog) -> Response:
        job = succeeded(find_job(catalog, id, JobBase))
        return download(catalog.artifact(job.id, name), job.id, "bin")

    return await job_file(service, make)


@router.post("/{id}/cancel")
def cancel_job(service: Shared, id: Id) -> Job:
    """Stops a job, and the parents that only it needed. A job that has ended stays as it is."""
    with service.database.changing_jobs() as session:
        lifecycle.cancel(session, lifecycle.existing_job(session, id))
    return read_job(service, id)


@router.delete("/{id}", status_code=204, responses=documented(409))
def delete_job(service: Shared, id: Id) -> None:
    """Stops the job if it is running, and removes it with its files."""
    with service.database.changing_jobs() as session:
        lifecycle.remove(session, lifecycle.existing_job(session, id))
