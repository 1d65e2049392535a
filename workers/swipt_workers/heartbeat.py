"""The heartbeat that renews a lease while its unit runs."""

import logging
import os
import shutil
import threading
import time
from collections.abc import Callable

from swipt_store import leases
from swipt_store.database import UNAVAILABLE, Database
from swipt_store.leases import Lease
from swipt_store.settings import Settings
from swipt_workers.units import requeue

logger = logging.getLogger(__name__)


class Heartbeat:
    """Renews the lease from a thread, and ends the process if the unit must stop.

    Compiled code cannot be interrupted any other way. Celery replaces the process, and ngspice
    dies with it.
    """

    def __init__(
        self,
        database: Database,
        settings: Settings,
        lease: Lease,
        scratch: str,
        before_exit: Callable[[], None],
    ) -> None:
        self._database, self._settings, self._lease = database, settings, lease
        self._scratch, self._before_exit = scratch, before_exit
        self._finished = threading.Event()
        self._thread = threading.Thread(target=self._beat, name="heartbeat", daemon=True)

    def __enter__(self) -> None:
        self._thread.start()

    def __exit__(self, *_: object) -> None:
        self._finished.set()
        self._thread.join()

    def _beat(self) -> None:
        deadline = time.monotonic() + self._settings.unit_timeout_s
        while not self._finished.wait(min(1.0, self._settings.lease_s / 4)):
            try:
                if time.monotonic() > deadline:
                    self._report_timeout()
                elif self._database.call(leases.renew, self._lease, self._settings.lease_s):
                    continue
            except UNAVAILABLE:
                continue
            if not self._finished.is_set():
                self._abandon()

    def _report_timeout(self) -> None:
        limit_s = self._settings.unit_timeout_s
        self._database.call(leases.charge_time, self._lease, 0.0, limit_s)
        reason = f"it ran past the limit of {limit_s:g} s (SWIPT_UNIT_TIMEOUT_S)"
        requeue(self._database, self._lease, reason, self._settings.max_tries)

    def _abandon(self) -> None:
        lease = self._lease
        logger.info("unit abandoned", extra={"job_id": lease.job_id, "unit_id": lease.unit_id})
        shutil.rmtree(self._scratch, ignore_errors=True)
        self._before_exit()
        os._exit(0)
