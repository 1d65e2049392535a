"""The FastAPI application, and its OpenAPI document."""

import asyncio
import json
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from functools import cache
from importlib.metadata import version
from typing import Any

import yaml
from fastapi import APIRouter, FastAPI
from fastapi_offline import FastAPIOffline

from swipt_api import descriptions, errors
from swipt_api.access import AccessGuard
from swipt_api.generators import suit_generators
from swipt_api.metrics import RequestTimer
from swipt_api.middleware import BodyLimit, DiscardUnreadBody, Methods, PlainBytes
from swipt_api.problem_details import Problem, documented
from swipt_api.routers import circuits, collections, diodes, jobs, models, operation, page
from swipt_api.service import Service
from swipt_jobs.kinds.registry import load_science
from swipt_store.settings import Settings

_SELDOM_USED = ("regions", "plots.schematic")
"""These are slow to import, and the API needs little or nothing of them."""


def create_app(settings: Settings | None = None, keyless: bool = False) -> FastAPI:
    """Pass `keyless` only for a server that listens on loopback alone."""

    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        # Threads that first import SciPy or Matplotlib at the same time can break each other.
        load_science(without=_SELDOM_USED)
        service = app.state.service = Service(settings or Settings())
        polling = asyncio.create_task(service.watcher.poll_forever())
        yield
        polling.cancel()
        service.close()

    app = FastAPIOffline(
        title="swiptlab",
        summary="Rate-power regions of SWIPT links, from a rectenna's circuit.",
        description=descriptions.INTRODUCTION,
        openapi_tags=descriptions.tags(),
        version=version("swiptlab"),
        lifespan=lifespan,
        redoc_url=None,
        swagger_ui_parameters={"validatorUrl": None},
        generate_unique_id_function=lambda route: route.name,
        separate_input_output_schemas=False,
    )
    v1 = APIRouter(prefix="/v1", responses=documented(401, 403, 404, 409, 422, 503))
    for module in (circuits, diodes, collections, models, jobs):
        v1.include_router(module.router)
    for router in (v1, operation.router, page.router):
        app.include_router(router)
    errors.install(app)
    app.add_middleware(PlainBytes)
    app.add_middleware(BodyLimit)
    app.add_middleware(AccessGuard, keyless=keyless)
    app.add_middleware(RequestTimer)
    app.add_middleware(Methods)
    app.add_middleware(DiscardUnreadBody)
    complete_contract(app)
    return app


def complete_contract(app: FastAPI) -> None:
    """Adds what the routes cannot declare: problems and the keys that middleware checks."""
    generate = app.openapi

    @cache
    def completed() -> dict[str, Any]:
        document = generate()
        problem = Problem.model_json_schema(ref_template="#/components/schemas/{model}")
        components = document["components"]
        components["schemas"] |= problem.pop("$defs") | {"Problem": problem}
        components["securitySchemes"] = {"key": {"type": "http", "scheme": "bearer"}}
        document["security"] = [{}, {"key": []}]
        document["paths"] = _in_order_of_tags(document)
        suit_generators(document)
        return document

    app.openapi = completed  # type: ignore[method-assign]


def _in_order_of_tags(document: dict[str, Any]) -> dict[str, Any]:
    places = {tag["name"]: place for place, tag in enumerate(document.get("tags", []))}

    def place(path: str) -> int:
        operations = document["paths"][path].values()
        tags = [tag for operation in operations for tag in operation.get("tags", [])]
        return min((places[tag] for tag in tags if tag in places), default=len(places))

    return {path: document["paths"][path] for path in sorted(document["paths"], key=place)}


def contract_yaml(app: FastAPI) -> str:
    # The round trip copies shared objects, which YAML would otherwise write as aliases.
    document = json.loads(json.dumps(app.openapi()))
    return yaml.safe_dump(document, sort_keys=False, allow_unicode=True, width=100)
