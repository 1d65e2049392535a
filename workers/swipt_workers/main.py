"""Starts a Celery worker: a pool of processes that run units, and a reconciler thread."""

import os
import tempfile
import warnings
from contextlib import suppress

import billiard
from celery import signals
from celery.exceptions import SecurityWarning

from swipt_jobs.identity import software_versions
from swipt_jobs.kinds.registry import load_science
from swipt_store.broker import QUEUE, celery_app
from swipt_store.logs import configure_logging
from swipt_store.presence import new_worker_id
from swipt_store.settings import Settings
from swipt_workers import task
from swipt_workers.reconciler import Reconciler
from swipt_workers.runner import RECYCLE_ABOVE_KIB, stop_file


def run_worker(settings: Settings, processes: int) -> None:
    configure_logging()
    # Before the fork, so that the processes share the memory and a replacement starts at once.
    load_science(without=("files", "plots"))
    software_versions()  # It is cached.
    if billiard.get_start_method() != "fork":
        # Older Celery sets a spawned process up for tasks only if it finds this.
        os.environ["FORKED_BY_MULTIPROCESSING"] = "1"
    worker = new_worker_id()
    app = celery_app(settings.broker_url)
    app.conf.update(
        imports=[task.__name__],
        worker_prefetch_multiplier=1,
        worker_enable_remote_control=False,
        worker_redirect_stdouts=False,
        worker_max_memory_per_child=RECYCLE_ABOVE_KIB,
        worker_proc_alive_timeout=60,
        worker_lost_wait=1,
        worker_cancel_long_running_tasks_on_connection_loss=False,
        # This catches a hang that also stops the heartbeat thread.
        task_time_limit=settings.unit_timeout_s + settings.lease_s,
    )
    reconciler = Reconciler(settings, worker, processes)
    signals.worker_ready.connect(lambda **_: reconciler.start(), weak=False)

    with tempfile.TemporaryDirectory(prefix="swiptlab-worker-") as scratch:

        def stop(**_: object) -> None:
            with suppress(OSError):
                stop_file(scratch).touch()
            reconciler.stop()

        signals.worker_shutting_down.connect(stop, weak=False)
        app.conf[task.RUNNER_ARGUMENTS] = (settings, worker, scratch)
        # Celery objects to root because of pickle, which this worker does not accept.
        warnings.simplefilter("ignore", SecurityWarning)
        app.Worker(
            hostname=worker,
            concurrency=processes,
            queues=[QUEUE],
            quiet=True,
            without_gossip=True,
            without_mingle=True,
            without_heartbeat=True,
        ).start()
        stop()
        reconciler.wait()
