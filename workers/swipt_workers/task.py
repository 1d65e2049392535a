"""The one Celery task. A pool process that is spawned, as on macOS, imports it afresh."""

from functools import cache

from celery import Celery, Task, shared_task, signals

from swipt_store.broker import RUN_UNIT
from swipt_store.logs import configure_logging
from swipt_workers.runner import Runner

RUNNER_ARGUMENTS = "swipt_runner_arguments"
"""A key in the app's configuration, which is all that reaches a spawned process."""


@shared_task(name=RUN_UNIT, bind=True)
def run_unit(task: Task, _job_id: str | None) -> None:
    _runner(task.app).run_next_unit()


@signals.setup_logging.connect
def _log_as_json(**_: object) -> None:
    configure_logging()


@cache
def _runner(app: Celery) -> Runner:
    """Made on first use in each process: connections must not cross a fork."""
    return Runner(*app.conf[RUNNER_ARGUMENTS])
