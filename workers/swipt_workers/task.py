"""The one Celery task. A pool process that is spawned, as on macOS, imports it afresh."""

import logging
import os
import re
from functools import cache

from celery import Celery, Task, shared_task, signals

from swipt_store.broker import RUN_UNIT
from swipt_store.logs import configure_logging
from swipt_workers.runner import Runner

RUNNER_ARGUMENTS = "swipt_runner_arguments"
"""A key in the app's configuration, which is all that reaches a spawned process."""


@shared_task(name=RUN_UNIT, bind=True)
def run_unit(task: Task, _job_id: str | None) -> None:
    _runner(task.app).run_units()


@signals.setup_logging.connect
def _log_as_json(**_: object) -> None:
    configure_logging()
    logging.getLogger("celery.worker.request").addFilter(_is_no_planned_exit)


@signals.worker_process_shutdown.connect
def _exit_at_once(exitcode: int, **_: object) -> None:
    """Celery's pool would have each process sleep for a second before a clean exit."""
    if exitcode == 0:
        os._exit(0)


def _is_no_planned_exit(record: logging.LogRecord) -> bool:
    """A process that stops its unit logs why and exits with 0, which Celery calls a lost worker.

    Celery's pool logs every other exit code as an error.
    """
    return not re.search(r"WorkerLostError.*exitcode 0\b", record.getMessage())


@cache
def _runner(app: Celery) -> Runner:
    """Made on first use in each process: connections must not cross a fork."""
    return Runner(*app.conf[RUNNER_ARGUMENTS])
