"""The reconciliation loop: it requeues units with expired leases and replaces lost wake-ups.

Every worker runs one, so no leader has to be elected.
"""

import logging
import threading

from swipt_store import leases, lifecycle, presence
from swipt_store.broker import Broker
from swipt_store.database import UNAVAILABLE, Database
from swipt_store.idempotency import forget_old_keys
from swipt_store.settings import Settings

logger = logging.getLogger(__name__)
_PERIOD_S = 1.0


class Reconciler(threading.Thread):
    def __init__(self, settings: Settings, worker: str, processes: int) -> None:
        super().__init__(name="reconciler", daemon=True)
        self._settings, self._worker, self._processes = settings, worker, processes
        self._database = Database(settings.database_url, connections=1)
        self._broker = Broker(settings.broker_url)
        self._stopping = threading.Event()

    def stop(self) -> None:
        """Releases this worker's leases, which also stops the processes that run them."""
        self._stopping.set()

    def wait(self) -> None:
        if self.is_alive():
            self.join(timeout=5)

    def run(self) -> None:
        while not self._stopping.is_set():
            try:
                self._reconcile()
            except UNAVAILABLE as error:
                logger.warning("database unavailable: %s", error)
            except Exception:
                logger.exception("reconciling failed")
            self._stopping.wait(_PERIOD_S)
        try:
            with self._database.changing_jobs() as session:
                leases.release_all(session, self._worker)
                presence.withdraw(session, self._worker)
        except UNAVAILABLE:
            logger.warning("database unavailable: this worker's leases will run out")

    def _reconcile(self) -> None:
        lease_s = self._settings.lease_s
        with self._database.session() as session:
            presence.announce(session, self._worker, self._processes)
            forget_old_keys(session)
            overdue = leases.overdue(session, lease_s)
        if overdue:
            self._database.call(leases.expire, lease_s, self._settings.max_tries, locked=True)
        ready = self._database.call(leases.count_ready, self._processes)
        # Sending only to an empty queue caps the messages at the number of worker processes.
        if ready and self._broker.queue_length() == 0:
            if self._database.call(lifecycle.count_stranded):
                self._database.call(lifecycle.free_stranded, locked=True)
            self._broker.wake_workers(None, ready)
