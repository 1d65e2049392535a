"""Drains an unread request body (a lingering close), so that the client gets an early error."""

import anyio
from starlette.datastructures import Headers
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_MAX_DRAIN_S = 60.0
_MAX_IDLE_S = 5.0


class DiscardUnreadBody:
    """Closing a socket with unread data resets it, and urllib reads only once it has sent all.

    The response goes out first, so a client that reads while it sends can stop early.
    """

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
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
