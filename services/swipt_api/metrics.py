"""Prometheus metrics. Those on jobs come from Postgres, so they cover every worker."""

import time
from collections.abc import Iterator

from prometheus_client import CollectorRegistry, Histogram, ProcessCollector
from prometheus_client.core import GaugeMetricFamily
from prometheus_client.registry import Collector
from sqlalchemy import func, select
from starlette.types import Message, Receive, Scope, Send

from swipt_api.middleware import HttpMiddleware
from swipt_api.service import Service
from swipt_store import presence
from swipt_store.database import UNAVAILABLE
from swipt_store.leases import CAN_START
from swipt_store.tables import JobRow, UnitRow

_METHODS = {"GET", "HEAD", "POST", "DELETE"}
_REQUESTS = Histogram(
    "swipt_http_request_seconds",
    "Time until a response starts.",
    ["method", "route", "status"],
    buckets=(0.01, 0.05, 0.25, 1, 5, 30),
    registry=None,
)


class RequestTimer(HttpMiddleware):
    async def handle(self, scope: Scope, receive: Receive, send: Send) -> None:
        started_s = time.monotonic()

        async def timed(message: Message) -> None:
            if message["type"] == "http.response.start":
                method = scope["method_sent"] if scope["method_sent"] in _METHODS else "other"
                elapsed_s = time.monotonic() - started_s
                _REQUESTS.labels(method, _route(scope), message["status"]).observe(elapsed_s)
            await send(message)

        await self._app(scope, receive, timed)


def _route(scope: Scope) -> str:
    """The route's template, such as `/v1/jobs/{id}`."""
    template = getattr(scope.get("route"), "path", None)
    if template is None:
        return "other"
    # Newer FastAPI leaves the prefix of an enclosing router out of a route's path.
    is_versioned = scope["path"].startswith("/v1/")
    return f"/v1{template.removeprefix('/v1')}" if is_versioned else template


class _StoreCollector(Collector):
    def __init__(self, service: Service) -> None:
        self._service = service

    def collect(self) -> Iterator[GaugeMetricFamily]:
        broker_up = self._service.broker.queue_length() is not None
        yield GaugeMetricFamily("swipt_broker_up", "1 if the broker answers.", broker_up)
        try:
            stored = self._read_store()
        except UNAVAILABLE:
            stored = []
        yield GaugeMetricFamily("swipt_database_up", "1 if Postgres answers.", bool(stored))
        yield from stored

    def _read_store(self) -> list[GaugeMetricFamily]:
        labels = ["kind", "status"]
        jobs = GaugeMetricFamily("swipt_jobs", "Stored jobs.", labels=labels)
        cpu = GaugeMetricFamily("swipt_job_cpu_seconds", "Their CPU time.", labels=labels)
        retries = GaugeMetricFamily("swipt_job_retries", "Their units run again.", labels=labels)
        units = GaugeMetricFamily("swipt_units", "Unfinished units of work.", labels=["state"])
        totals = (func.count(), func.sum(JobRow.cpu_s), func.sum(JobRow.retries))
        by_kind = select(JobRow.kind, JobRow.status, *totals).group_by(JobRow.kind, JobRow.status)
        with self._service.database.session() as session:
            for kind, status, *values in session.execute(by_kind):
                for family, value in zip((jobs, cpu, retries), values, strict=True):
                    family.add_metric([kind, status], value)
            for state, condition in (("ready", CAN_START), ("leased", UnitRow.state == "leased")):
                count = select(func.count()).select_from(UnitRow).where(condition)
                units.add_metric([state], session.execute(count).scalar_one())
            alive = presence.live_processes(session)
        workers = GaugeMetricFamily("swipt_worker_processes", "Live worker processes.", alive)
        return [jobs, cpu, retries, units, workers]


def registry(service: Service) -> CollectorRegistry:
    metrics = CollectorRegistry()
    metrics.register(_REQUESTS)
    metrics.register(_StoreCollector(service))
    ProcessCollector(registry=metrics)
    return metrics
