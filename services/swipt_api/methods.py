"""HEAD for every GET, and an `Allow` header that names every method of a path."""

from starlette.datastructures import MutableHeaders
from starlette.routing import Match
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_METHODS = ("GET", "POST", "PUT", "PATCH", "DELETE")


class Methods:
    """FastAPI adds no HEAD to a GET, and its 405 names the methods of one route only."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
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
