"""The API under uvicorn."""

import logging
import socket
from contextlib import suppress

import uvicorn

from swipt_api.access import is_loopback
from swipt_api.app import create_app
from swipt_api.memory import limit_kept_memory
from swipt_store.keepalive import tcp_options
from swipt_store.logs import configure_logging
from swipt_store.settings import Settings

logger = logging.getLogger(__name__)
# A client may pause for as long as it likes, provided that its machine still answers.
_KEEPALIVE = tcp_options(idle_s=60, interval_s=20, silence_ms=0)
_EXIT_NOT_STARTED = 3


class _Server(uvicorn.Server):
    greeting = ""

    async def startup(self, sockets: list[socket.socket] | None = None) -> None:
        await super().startup(sockets)
        if not self.started:
            raise SystemExit(_EXIT_NOT_STARTED)
        # Connections inherit this. Without it, an upload that is cut off would wait for ever.
        for listener in (each for server in self.servers for each in server.sockets):
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE, 1)
            for option, value in _KEEPALIVE.items():
                listener.setsockopt(socket.IPPROTO_TCP, option, value)
        if self.greeting:
            print(self.greeting, flush=True)


def serve(settings: Settings, host: str, port: int, greeting: str = "") -> None:
    """Prints `greeting` once it listens."""
    configure_logging()
    limit_kept_memory()
    keyless = is_loopback(host) and not settings.require_key
    if not keyless:
        logger.info("API keys are required: make one with `swipt keys create NAME`")
    config = uvicorn.Config(
        create_app(settings, keyless),
        host=host,
        port=port,
        log_config=None,
        timeout_keep_alive=30,
        # Clients that wait for a job would otherwise hold a shutdown up for minutes.
        timeout_graceful_shutdown=2,
    )
    server = _Server(config)
    server.greeting = greeting
    with suppress(KeyboardInterrupt):
        server.run()
