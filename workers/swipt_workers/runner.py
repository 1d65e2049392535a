"""What a worker process does on each wake-up: lease units, compute them, and store the results."""

import logging
import os
import shutil
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from billiard.compat import mem_rss
from sqlalchemy.exc import DBAPIError

from swipt_core.errors import SwiptError
from swipt_core.staged import reporting_progress
from swipt_store import leases, rounds
from swipt_store.broker import MAX_WAKE_UPS, Broker
from swipt_store.database import UNAVAILABLE, Database
from swipt_store.leases import Lease
from swipt_store.settings import Settings
from swipt_store.tables import JobRow
from swipt_workers import units

logger = logging.getLogger(__name__)
Value = TypeVar("Value")
RECYCLE_ABOVE_KIB = 800 * 1024
_MAX_OUTAGE_S = 600.0
_MAX_GO_ON_S = 10.0
_BRIEF_CPU_S = 0.1


def stop_file(scratch: str) -> Path:
    """It appears when the worker is told to stop, and before it releases its leases."""
    return Path(scratch, "stopping")


class Runner:
    def __init__(self, settings: Settings, worker: str, scratch: str) -> None:
        self._settings, self._worker, self._scratch = settings, worker, scratch
        # Statements are tried again anyway, and a ping would nearly double the round trips.
        self._database = Database(settings.database_url, pre_ping=False)
        self._broker = Broker(settings.broker_url)

    def run_next_unit(self) -> None:
        self.run_units(go_on=False)

    take_turn = run_next_unit  # The name in release 0.2.0.

    def run_units(self, go_on: bool = True) -> None:
        """Goes on to further units for a few seconds, which spares short ones a message each."""
        started_s = time.monotonic()
        try:
            lease = self._first_claim()
            while lease:
                self._run(lease)
                self._wake_others(lease.job_id)
                lease = self._next_claim(lease, time.monotonic() - started_s) if go_on else None
        except UNAVAILABLE as error:
            logger.warning("database unavailable: %s", error)

    def _first_claim(self) -> Lease | None:
        try:
            return self._claim(leases.claim)
        except DBAPIError as error:
            if not error.connection_invalidated:
                raise
        # The connection broke while this process was idle.
        return self._claim(leases.claim)

    def _next_claim(self, last: Lease, elapsed_s: float) -> Lease | None:
        # Celery limits time and memory by the message. Its time limit has one lease to spare.
        spare_s = min(self._settings.lease_s / 2, _MAX_GO_ON_S)
        if elapsed_s > spare_s or mem_rss() > RECYCLE_ABOVE_KIB:
            return None
        # Otherwise a job would go through the whole queue again just to assemble its result.
        if last.task is not None and (lease := self._claim(leases.claim_end_of_round, last.job_id)):
            return lease
        return self._claim(leases.claim) if elapsed_s < spare_s / 2 else None

    def _claim(self, claim: Callable[..., Lease | None], *arguments: str) -> Lease | None:
        lease = self._database.call(claim, self._worker, self._settings.lease_s, *arguments)
        # The worker may have released its leases just before this one was granted.
        if lease and stop_file(self._scratch).exists():
            self._database.call(partial(leases.change_unit, state="ready"), lease)
            return None
        if lease and lease.job_is_queued:
            _retry_on_outage(self._database.call, leases.mark_running, lease.job_id)
        return lease

    def _wake_others(self, job_id: str) -> None:
        waiting = self._broker.queue_length() or 0
        # Messages wait only while every process is busy.
        if waiting < MAX_WAKE_UPS // 2:
            ready = self._database.call(leases.count_ready, MAX_WAKE_UPS)
            self._broker.wake_workers(job_id, ready - waiting)

    def _run(self, lease: Lease) -> None:
        started_cpu_s, started_s = _cpu_s(), time.monotonic()
        # Each unit gets its own temporary folder, so that an abandoned one leaves nothing behind.
        with tempfile.TemporaryDirectory(dir=self._scratch, ignore_cleanup_errors=True) as folder:
            tempfile.tempdir = folder
            wake_another = partial(self._broker.wake_workers, lease.job_id, 1)
            heartbeat = Heartbeat(self._database, self._settings, lease, folder, wake_another)
            with heartbeat, reporting_progress(heartbeat.note_progress):
                write = self._attempt(lease)
            tempfile.tempdir = self._scratch
        cpu_s, wall_s = _cpu_s() - started_cpu_s, time.monotonic() - started_s
        lease = replace(heartbeat.lease, cpu_s=cpu_s)
        # A brief step does not end a request's turn, so its tasks need not queue again.
        if cpu_s > _BRIEF_CPU_S or not units.is_between_tasks(lease, write):
            _retry_on_outage(self._database.call, leases.advance_clock, lease, wall_s)
        try:
            outcome = self._store(lease, write)
        except UNAVAILABLE:
            raise
        except Exception as error:
            outcome = self._store(lease, self._crashed(lease, error))
        context = {"job_id": lease.job_id, "unit_id": lease.unit_id, "attempt": lease.attempt}
        logger.info("unit %s", outcome, extra=context | {"cpu_s": cpu_s, "wall_s": wall_s})

    def _attempt(self, lease: Lease) -> units.Write:
        try:
            return _retry_on_outage(units.compute, self._database, lease)
        except SwiptError as error:
            return partial(units.record_failure, code=error.code, message=str(error))
        except Exception as error:
            return self._crashed(lease, error)

    def _crashed(self, lease: Lease, error: Exception) -> units.Write:
        # A cancel removes the job's rows from under a unit that is reading them.
        if not _is_cancelled(self._database, lease):
            logger.error("unit crashed", exc_info=error, extra={"job_id": lease.job_id})
        reason = f"it stopped with {type(error).__name__}: {str(error)[:500]}"
        return partial(units.requeue, reason=reason, max_tries=self._settings.max_tries)

    def _store(self, lease: Lease, write: units.Write) -> str:
        if not _retry_on_outage(write, self._database, lease):
            return "dropped"
        return "given back" if write.func is units.requeue else "stored"


@dataclass
class Heartbeat:
    """Renews the lease from a thread, and ends the process if the unit must stop.

    Compiled code cannot be interrupted any other way. Celery replaces the process, and ngspice
    dies with it.
    """

    database: Database
    settings: Settings
    lease: Lease
    scratch: str
    before_exit: Callable[[], None]
    share_done: float = 0.0

    def note_progress(self, share: float) -> None:
        """The next beat stores it."""
        self.share_done = share

    def __enter__(self) -> None:
        self._finished = threading.Event()
        self._thread = threading.Thread(target=self._beat, name="heartbeat", daemon=True)
        self._thread.start()

    def __exit__(self, *_: object) -> None:
        self._finished.set()
        self._thread.join()

    def _beat(self) -> None:
        deadline = time.monotonic() + self.settings.unit_timeout_s
        while not self._finished.wait(min(1.0, self.settings.lease_s / 4)):
            try:
                if time.monotonic() > deadline:
                    self._report_timeout()
                elif self.database.call(leases.renew, self.lease, self.settings.lease_s):
                    self._store_progress()
                    continue
            except UNAVAILABLE:
                continue
            if not self._finished.is_set():
                self._abandon()

    def _store_progress(self) -> None:
        if (share := self.share_done) > self.lease.share_counted:
            self.database.call(rounds.count_progress, self.lease, share)
            self.lease = replace(self.lease, share_counted=share)

    def _report_timeout(self) -> None:
        limit_s = self.settings.unit_timeout_s
        self.database.call(leases.advance_clock, self.lease, limit_s)
        reason = f"it ran past the limit of {limit_s:g} s (SWIPT_UNIT_TIMEOUT_S)"
        units.requeue(self.database, self.lease, reason, self.settings.max_tries)
        logger.error("unit timed out: %s", reason, extra={"job_id": self.lease.job_id})

    def _abandon(self) -> None:
        lease = self.lease
        outcome = "cancelled" if _is_cancelled(self.database, lease) else "abandoned"
        logger.info("unit %s", outcome, extra={"job_id": lease.job_id, "unit_id": lease.unit_id})
        self.before_exit()
        # The unit still runs, and would report the loss of its folder as a crash.
        logging.disable()
        shutil.rmtree(self.scratch, ignore_errors=True)
        os._exit(0)


def _is_cancelled(database: Database, lease: Lease) -> bool:
    """Deleting a job cancels it too."""
    with suppress(*UNAVAILABLE), database.session() as session:
        job = session.get(JobRow, lease.job_id)
        return job is None or job.status == "cancelled"
    return False


def _retry_on_outage(action: Callable[..., Value], *arguments: Any, **options: Any) -> Value:
    """Waits for the database, so that a restart loses no finished work and counts as no failure."""
    deadline = time.monotonic() + _MAX_OUTAGE_S
    while True:
        try:
            return action(*arguments, **options)
        except UNAVAILABLE:
            if time.monotonic() > deadline:
                raise
            time.sleep(0.5)


def _cpu_s() -> float:
    times = os.times()
    return time.process_time() + times.children_user + times.children_system
