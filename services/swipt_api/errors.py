"""Turns exceptions into RFC 9457 problem responses."""

import logging
from collections.abc import Sequence
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from swipt_api.problem_details import FieldProblem, printable, problem
from swipt_core.errors import InputError, SwiptError
from swipt_jobs.catalog import ConflictError, NotFoundError
from swipt_store.database import UNAVAILABLE
from swipt_store.submission import QueueFullError

logger = logging.getLogger(__name__)
_STATUSES = ((NotFoundError, 404), (ConflictError, 409), (QueueFullError, 429))
_MAX_FIELDS = 20
_ADVICE = {
    "extra_forbidden": "unknown field; remove it or check its spelling",
    "missing": "this is required",
}


def install(app: FastAPI) -> None:
    app.exception_handler(SwiptError)(_refused)
    app.exception_handler(RequestValidationError)(_invalid)
    app.exception_handler(HTTPException)(_http_error)
    app.exception_handler(ClientDisconnect)(_disconnected)
    for outage in UNAVAILABLE:
        app.exception_handler(outage)(database_down)
    app.exception_handler(Exception)(_unexpected)


async def database_down(_: Request, error: Exception) -> Response:
    logger.warning("database unavailable: %s", error)
    detail = "The database is unavailable. Nothing is lost: try again shortly."
    return problem(503, detail, "database_unavailable", headers={"Retry-After": "2"})


async def _refused(_: Request, error: SwiptError) -> Response:
    status = next((status for kind, status in _STATUSES if isinstance(error, kind)), 422)
    path = error.field if isinstance(error, InputError) else ()
    fields = [FieldProblem(pointer=_pointer(path), detail=printable(str(error)))] if path else []
    headers = {"Retry-After": "30"} if status == 429 else None
    return problem(status, str(error), error.code, fields, headers)


async def _invalid(_: Request, error: RequestValidationError) -> Response:
    if isinstance(error.body, bytes):
        detail = "Send the body as JSON, with the header Content-Type: application/json."
        return problem(422, detail, InputError.code)
    fields = [_field_problem(fault, error.body) for fault in error.errors()[:_MAX_FIELDS]]
    detail = "; ".join(f"{f.pointer[1:].replace('/', '.') or 'body'}: {f.detail}" for f in fields)
    return problem(422, detail, InputError.code, fields)


async def _http_error(_: Request, error: HTTPException) -> Response:
    return problem(error.status_code, error.detail, headers=error.headers)


async def _disconnected(_: Request, error: ClientDisconnect) -> Response:
    return problem(400, "The connection closed before the body was complete.")


async def _unexpected(_: Request, error: Exception) -> Response:
    return problem(500, "This is a fault in swiptlab. The API's log has the details.")


def _field_problem(fault: dict[str, Any], body: Any) -> FieldProblem:
    place, *path = fault["loc"]
    if fault["type"] == "json_invalid":
        return FieldProblem(
            pointer="", detail=f"not JSON: {fault['ctx']['error']} at character {path[0]}"
        )
    if place == "body":
        path = _path_in(body, path, keep_last=fault["type"] == "missing")
    message = _ADVICE.get(fault["type"], fault["msg"].removeprefix("Value error, "))
    return FieldProblem(pointer=_pointer(path), detail=printable(message[:500]))


def _path_in(body: Any, path: list[str | int], keep_last: bool) -> list[str | int]:
    """Drops the steps that name a member of a union rather than a place in the body."""
    found: list[str | int] = []
    for step in path[:-1] if keep_last else path:
        in_object = isinstance(body, dict) and step in body
        if in_object or (isinstance(body, list) and isinstance(step, int) and step < len(body)):
            found.append(step)
            body = body[step]
    return found + path[-1:] if keep_last else found


def _pointer(path: Sequence[str | int]) -> str:
    steps = (str(step)[:100].replace("~", "~0").replace("/", "~1") for step in path)
    return printable("".join(f"/{step}" for step in steps))
