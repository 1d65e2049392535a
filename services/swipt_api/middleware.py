"""ASGI middleware for what FastAPI does not do: body limits, HEAD, Accept and a lingering close."""

from abc import ABC, abstractmethod

import anyio
from fastapi import HTTPException
from starlette.datastructures import Headers, MutableHeaders
from starlette.routing import Match
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from swipt_api.downloads import ANY_BYTES
from swipt_api.problem_details import problem

_METHODS = ("GET", "POST", "PUT", "PATCH", "DELETE")
_MAX_DRAIN_S = 60.0
_MAX_IDLE_S = 5.0


class HttpMiddleware(ABC):
    """Handles HTTP requests, and passes the server's other events through."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        await (self.handle if scope["type"] == "http" else self._app)(scope, receive, send)

    @abstractmethod
    async def handle(self, scope: Scope, receive: Receive, send: Send) -> None: ...


class BodyLimit(HttpMiddleware):
    """Limits the size of a request's body, whether it is declared or arrives in chunks."""

    async def handle(self, scope: Scope, receive: Receive, send: Send) -> None:
        settings = scope["app"].state.service.settings
        is_upload = scope["path"].endswith("/import")
        limit = settings.max_upload_bytes if is_upload else settings.max_json_bytes
        detail = f"The body is larger than {limit / 2**20:.3g} MiB: send less at a time."
        if int(Headers(scope=scope).get("content-length", 0)) > limit:
            return await problem(413, detail)(scope, receive, send)
        received = 0

        async def counted() -> Message:
            nonlocal received
            message = await receive()
            received += len(message.get("body", b""))
            if received > limit:
                raise HTTPException(413, detail)
            return message

        return await self._app(scope, counted, send)


class Methods(HttpMiddleware):
    """FastAPI adds no HEAD to a GET, and its 405 names the methods of one route only."""

    async def handle(self, scope: Scope, receive: Receive, send: Send) -> None:
        is_head = scope["method"] == "HEAD"

        async def amended(message: Message) -> None:
            is_start = message["type"] == "http.response.start"
            if is_start and message["status"] == 405:
                MutableHeaders(scope=message)["Allow"] = ", ".join(_allowed(scope))
            if is_start or not is_head:
                await send(message)
            if is_start and is_head:
                # End the response now, or an event stream would stay open until its job ends.
                await send({"type": "http.response.body"})

        routed = {**scope, "method": "GET" if is_head else scope["method"]}
        routed["method_sent"] = scope["method"]
        return await self._app(routed, receive, amended)


def _allowed(scope: Scope) -> list[str]:
    def is_routed(method: str) -> bool:
        trial = {**scope, "method": method}
        return any(route.matches(trial)[0] == Match.FULL for route in scope["app"].routes)

    # A folder of static files takes any method, and then refuses all but GET.
    methods = ["GET"] if is_routed(scope["method"]) else list(filter(is_routed, _METHODS))
    return sorted([*methods, "HEAD"] if "GET" in methods else methods)


class PlainBytes(HttpMiddleware):
    """Sends a download as `application/octet-stream` to a client that accepts only that."""

    async def handle(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def amended(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                if "content-disposition" in headers:
                    headers.add_vary_header("Accept")
                    if Headers(scope=scope).get("accept", "").lower() == ANY_BYTES:
                        headers["Content-Type"] = ANY_BYTES
            await send(message)

        return await self._app(scope, receive, amended)


class DiscardUnreadBody(HttpMiddleware):
    """Drains an unread body after the response (a lingering close), so an early error arrives.

    Closing a socket with unread data resets it, and urllib reads only once it has sent all.
    """

    async def handle(self, scope: Scope, receive: Receive, send: Send) -> None:
        headers = Headers(scope=scope)
        more_body = "transfer-encoding" in headers or headers.get("content-length", "0") != "0"

        async def tracked() -> Message:
            nonlocal more_body
            message = await receive()
            more_body = message.get("more_body", False)
            return message

        async def lingering(message: Message) -> None:
            is_last = message["type"] == "http.response.body" and not message.get("more_body")
            if not (is_last and more_body):
                return await send(message)
            await send({**message, "more_body": True})
            deadline = anyio.current_time() + _MAX_DRAIN_S
            while more_body and anyio.current_time() < deadline:
                with anyio.move_on_after(_MAX_IDLE_S) as pause:
                    await tracked()
                if pause.cancelled_caught:
                    break
            return await send({"type": "http.response.body"})

        return await self._app(scope, tracked, lingering)
