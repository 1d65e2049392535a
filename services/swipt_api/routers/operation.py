"""Health, readiness and metrics."""

from fastapi import APIRouter, Response
from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4, generate_latest

from swipt_api.metrics import registry
from swipt_api.problem_details import documented, problem
from swipt_api.service import Shared
from swipt_core.schema import Record
from swipt_store import presence

router = APIRouter(tags=["operation"], responses=documented(403))


class Health(Record):
    status: str = "ok"
    """Always `ok`: anything else is an error status."""


class Readiness(Health):
    worker_processes: int
    """How many are alive."""


@router.get("/healthz")
async def check_health() -> Health:
    """The API process is alive."""
    return Health()


@router.get("/readyz", response_model=Readiness, responses=documented(503))
def check_readiness(service: Shared) -> Readiness | Response:
    """The database, the broker and at least one worker are up."""
    with service.database.session() as session:
        processes = presence.live_processes(session)
    if service.broker.queue_length() is None:
        return problem(503, "The broker is down. Jobs are accepted and wait.", "broker_unavailable")
    if not processes:
        return problem(503, "No worker is running. Start one with `swipt worker`.", "no_worker")
    return Readiness(worker_processes=processes)


@router.get(
    "/metrics",
    response_class=Response,
    responses={200: {"content": {"text/plain": {"schema": {"type": "string"}}}}, **documented(401)},
)
def get_metrics(service: Shared) -> Response:
    """Measures of the jobs, the workers and the requests, in Prometheus's text format."""
    return Response(generate_latest(registry(service)), media_type=CONTENT_TYPE_PLAIN_0_0_4)
