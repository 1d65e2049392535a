"""Wake-up messages for the workers, sent through Celery and Redis.

A message carries no work: the worker that gets it leases whichever unit is next in Postgres. So a
lost message only delays a unit, and a duplicate is harmless. Its job id is only for tracing.
"""

import logging
import os
import ssl
from typing import Any
from urllib.parse import parse_qsl, urlencode

import redis
from celery import Celery
from kombu.exceptions import OperationalError

from swipt_core.errors import InputError
from swipt_store.keepalive import tcp_options

logger = logging.getLogger(__name__)

RUN_UNIT = "swiptlab.run_unit"
QUEUE = "swiptlab"
MAX_WAKE_UPS = 32
_TIMEOUT_S = 2.0


def celery_app(broker_url: str) -> Celery:
    # These variables would override our settings at any time, and are meant for another program.
    for name in [name for name in os.environ if name.startswith("CELERY_")]:
        os.environ.pop(name, None)
    url, tls = _split_off_tls(broker_url)
    app = Celery("swiptlab", broker=url, set_as_current=False)
    app.conf.update(
        broker_use_ssl=tls,
        task_default_queue=QUEUE,
        task_ignore_result=True,
        task_publish_retry=False,
        broker_connection_retry_on_startup=True,
        broker_connection_max_retries=None,
        broker_channel_error_retry=True,
        broker_transport_options={
            "socket_connect_timeout": _TIMEOUT_S,
            "socket_timeout": 10,
            # A worker waits for messages in an event loop, where the timeout does not apply.
            "socket_keepalive": True,
            "socket_keepalive_options": tcp_options(),
            # An acknowledgement that Redis never gets would hold a prefetch slot for ever, and so
            # leave the worker deaf. A message need not be redelivered, so none is sent.
            "ack_emulation": False,
        },
    )
    return app


class Broker:
    def __init__(self, broker_url: str) -> None:
        self._app = celery_app(broker_url)
        self._app.conf.broker_transport_options |= {"socket_timeout": _TIMEOUT_S, "max_retries": 0}
        url, tls = _split_off_tls(broker_url)
        plain_url = url.replace("redis+socket://", "unix://").replace("virtual_host=", "db=")
        self._redis = redis.Redis.from_url(
            plain_url,
            socket_timeout=_TIMEOUT_S,
            socket_connect_timeout=_TIMEOUT_S,
            retry=None,
            **tls,
        )

    def wake_workers(self, job_id: str | None, times: int) -> None:
        """Sends `times` messages. It never raises, since the reconciler makes up for lost ones."""
        try:
            for _ in range(min(times, MAX_WAKE_UPS)):
                self._app.send_task(RUN_UNIT, args=[job_id])
        except (OperationalError, redis.RedisError, OSError) as error:
            logger.warning("broker unreachable: %s", error, extra={"job_id": job_id})

    def queue_length(self) -> int | None:
        """How many messages wait in the broker; None if it is down."""
        try:
            return int(self._redis.llen(QUEUE))
        except (redis.RedisError, OSError):
            return None

    def check(self) -> None:
        """Raises a `redis.RedisError` that says why the broker cannot be used."""
        self._redis.llen(QUEUE)

    ring, unanswered = wake_workers, queue_length  # The names in release 0.2.0.


def _split_off_tls(broker_url: str) -> tuple[str, dict[str, Any]]:
    """The URL without its `ssl_` options, and those as arguments for redis-py.

    Left in the URL, they would be read by kombu, which checks no certificate unless told to, and
    by redis-py, which does not know kombu's spelling.
    """
    if not broker_url.lower().startswith("rediss://"):
        return broker_url, {}
    address, _, query = broker_url.partition("?")
    options = dict(parse_qsl(query))
    tls: dict[str, Any] = {k: options.pop(k) for k in list(options) if k.startswith("ssl_")}
    verify_mode = tls.get("ssl_cert_reqs", "required").upper().removeprefix("CERT_")
    if verify_mode not in ("REQUIRED", "OPTIONAL", "NONE"):
        raise InputError("SWIPT_BROKER_URL: give ssl_cert_reqs as required, optional or none.")
    checks_hostname = tls.get("ssl_check_hostname", "true").lower() not in ("false", "no", "0")
    tls["ssl_cert_reqs"] = ssl.VerifyMode[f"CERT_{verify_mode}"]
    tls["ssl_check_hostname"] = checks_hostname and verify_mode != "NONE"
    return f"{address}?{urlencode(options)}" if options else address, tls
