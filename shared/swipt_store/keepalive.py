"""TCP keepalives. A cut cable sends no reset, so a reader would otherwise wait for hours."""

import socket

IDLE_S, INTERVAL_S, PROBES = 4, 2, 3
SILENCE_MS = 1000 * (IDLE_S + INTERVAL_S * PROBES)
"""When the probes give up. It also limits how long sent data may go unacknowledged."""


def tcp_options(
    idle_s: int = IDLE_S, interval_s: int = INTERVAL_S, silence_ms: int = SILENCE_MS
) -> dict[int, int]:
    """Those that this system has. A `silence_ms` of 0 leaves sent data to the system's limit."""
    options = {
        "TCP_KEEPIDLE": idle_s,
        "TCP_KEEPALIVE": idle_s,  # macOS's name for it
        "TCP_KEEPINTVL": interval_s,
        "TCP_KEEPCNT": PROBES,
        "TCP_USER_TIMEOUT": silence_ms,
    }
    return {
        getattr(socket, name): value for name, value in options.items() if hasattr(socket, name)
    }
