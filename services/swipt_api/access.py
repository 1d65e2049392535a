"""Access control: bearer keys, or on loopback a check of the Host and Origin headers."""

import ipaddress
import re

from fastapi import Request, Response
from starlette.concurrency import run_in_threadpool
from starlette.types import ASGIApp, Receive, Scope, Send

from swipt_api.errors import database_down
from swipt_api.problem_details import problem
from swipt_store import keys
from swipt_store.database import UNAVAILABLE

# These hold no user's data. The page must load in order to ask for a key.
_PUBLIC = re.compile(r"/(|healthz|readyz|docs|openapi\.json|(static|static-offline-docs)/.*)")
_HOST = re.compile(r"(?:\[(?P<ipv6>[0-9a-f:.]+)\]|(?P<name>[a-z0-9.]+))(?::\d+)?")


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


class AccessGuard:
    def __init__(self, app: ASGIApp, keyless: bool) -> None:
        self._app, self._keyless = app, keyless

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        refusal = None
        if scope["type"] == "http":
            request = Request(scope)
            refusal = _check_origin(request) if self._keyless else await _check_key(request)
        await (refusal or self._app)(scope, receive, send)


def _check_origin(request: Request) -> Response | None:
    """Without keys, these checks are all that stops DNS rebinding and cross-site requests."""
    host = request.headers.get("host", "").lower()
    named = _HOST.fullmatch(host)
    if named is None or not is_loopback(named["ipv6"] or named["name"]):
        return problem(
            403,
            "Without API keys this server answers only as localhost. To serve another name, set "
            "SWIPT_REQUIRE_KEY=true and make a key with `swipt keys create`.",
            "foreign_host",
        )
    if request.headers.get("origin", f"http://{host}").lower() != f"http://{host}":
        return problem(403, "Requests from other web pages are refused.", "foreign_origin")
    return None


async def _check_key(request: Request) -> Response | None:
    if _PUBLIC.fullmatch(request.scope["path"]):
        return None
    scheme, _, secret = request.headers.get("authorization", "").partition(" ")
    if scheme.lower() != "bearer":
        return _ask_for_key("This server needs an API key")
    try:
        database = request.app.state.service.database
        is_valid = await run_in_threadpool(database.call, keys.is_valid, secret.strip())
    except UNAVAILABLE as error:
        return await database_down(request, error)
    return None if is_valid else _ask_for_key("This API key is unknown or revoked")


def _ask_for_key(reason: str) -> Response:
    detail = (
        f"{reason}. Send `Authorization: Bearer KEY`; `swipt keys create` on the server makes one."
    )
    return problem(401, detail, headers={"WWW-Authenticate": "Bearer"})
