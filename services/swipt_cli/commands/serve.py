"""Commands that run the service."""

import os
import signal
import subprocess
import sys
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from swipt_cli.options import DEFAULT_DATA_DIR, DataDir
from swipt_cli.stack.folders import require_unix, server_url
from swipt_core.errors import InputError
from swipt_core.exports import collector_paused

if TYPE_CHECKING:
    from swipt_store.settings import Settings

commands = typer.Typer()
_CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
_DEFAULT_PROCESSES = min(_CORES, 16)
_EXIT_INTERRUPTED = 130
_STOP_SIGNALS = [s for s in signal.Signals if s.name in ("SIGINT", "SIGTERM", "SIGHUP")]

Host = Annotated[str, typer.Option(help="Any address but loopback needs API keys.")]
Port = Annotated[int, typer.Option(min=0, max=65535)]
WarmUp = Annotated[bool, typer.Option(help="Compile the kernels ahead of the first job.")]


@commands.command()
def up(
    host: Host = "127.0.0.1",
    port: Port = 8000,
    data_dir: DataDir = DEFAULT_DATA_DIR,
    workers: Annotated[int, typer.Option(min=0, help="Worker processes.")] = _DEFAULT_PROCESSES,
    example: Annotated[bool, typer.Option(help="Run `swipt example` once it is up.")] = False,
    exit_after: Annotated[bool, typer.Option("--exit", help="Then stop again.")] = False,
) -> None:
    """Start the database, the broker, workers and the API. Ctrl-C stops them all."""
    require_unix()
    from swipt_cli.stack.warm_up import BALANCE, ENVELOPES, REGIONS, warming_up

    programs = [REGIONS, BALANCE, ENVELOPES] if workers else [ENVELOPES]
    if exit_after:
        programs = [REGIONS] if example else []
    for stop_signal in _STOP_SIGNALS:
        if stop_signal != signal.SIGHUP or signal.getsignal(stop_signal) != signal.SIG_IGN:
            signal.signal(stop_signal, _interrupt_once)
    exit_code = _EXIT_INTERRUPTED if example and exit_after else 0
    with suppress(KeyboardInterrupt), ExitStack() as running:
        # With cold caches this takes longer than anything else, so it starts before the imports.
        running.enter_context(warming_up(programs, data_dir / "logs" / "warm-up.log"))
        with collector_paused():
            from swipt_cli.stack.store import explaining_outage
            from swipt_cli.stack.supervisor import SWIPT, run_stack

        _settings(database_url="", broker_url="")
        _report(f"Starting swiptlab with its data in {data_dir}")
        running.enter_context(explaining_outage())
        stack = running.enter_context(run_stack(data_dir, host, port, workers))
        _report(f"swiptlab is ready at {stack.url} (API docs at {stack.url}/docs)")
        if example:
            command = [*SWIPT, "example", "--url", stack.url]
            example_run = running.enter_context(subprocess.Popen(command))
            running.callback(example_run.kill)
            stack.supervise(lambda: example_run.poll() is not None, _report)
            exit_code = example_run.returncode if exit_after else 0
        if not exit_after:
            _report(
                f"Serving at {stack.url}. Logs: {stack.folders.data / 'logs'}. Ctrl-C stops it."
            )
            stack.supervise(lambda: False, _report)
    raise typer.Exit(exit_code)


@commands.command()
def api(
    host: Host = "127.0.0.1",
    port: Port = 8000,
    data_dir: DataDir = DEFAULT_DATA_DIR,
    warm_up: WarmUp = True,
    compose_port: Annotated[str | None, typer.Option(hidden=True)] = None,
) -> None:
    """Run the API alone."""
    require_unix()
    from swipt_cli.stack.compose import greeting
    from swipt_cli.stack.warm_up import ENVELOPES, warming_up

    with warming_up([ENVELOPES] if warm_up else []):
        with collector_paused():
            from swipt_api.server import serve

        said = greeting(compose_port) if compose_port else ""
        serve(_attached_settings(data_dir), host, port, said)


@commands.command()
def worker(
    concurrency: Annotated[int, typer.Option(min=1, help="Processes.")] = _DEFAULT_PROCESSES,
    data_dir: DataDir = DEFAULT_DATA_DIR,
    check: Annotated[bool, typer.Option("--check", help="Only test that one runs here.")] = False,
    warm_up: WarmUp = True,
) -> None:
    """Run a worker alone."""
    require_unix()
    if check:
        raise typer.Exit(0 if _has_local_worker(_attached_settings(data_dir)) else 1)
    from swipt_cli.stack.warm_up import BALANCE, ENVELOPES, REGIONS, warming_up

    with warming_up([REGIONS, BALANCE, ENVELOPES] if warm_up else []):
        with collector_paused():
            settings = _attached_settings(data_dir)
            from swipt_workers.main import run_worker

        run_worker(settings, concurrency)


@commands.command()
def openapi() -> None:
    """Print the API's OpenAPI document."""
    from swipt_api.app import contract_yaml, create_app

    sys.stdout.buffer.write(contract_yaml(create_app()).encode())


def _has_local_worker(settings: "Settings") -> bool:
    from swipt_cli.stack.store import explaining_outage
    from swipt_store.database import Database
    from swipt_store.presence import live_processes

    with explaining_outage(), Database(settings.database_url).session() as session:
        return live_processes(session, on_this_host=True) > 0


def _attached_settings(data_dir: Path) -> "Settings":
    """The servers that the environment names, else those of the stack in `data_dir`."""
    urls = {name: server_url(name, data_dir) for name in ("database_url", "broker_url")}
    if not all(urls.values()):
        raise InputError(
            "Set SWIPT_DATABASE_URL and SWIPT_BROKER_URL, or start `swipt up` with this --data-dir."
        )
    return _settings(**urls)


def _settings(database_url: str, broker_url: str) -> "Settings":
    from pydantic import ValidationError

    from swipt_store.settings import Settings

    try:
        return Settings(database_url=database_url, broker_url=broker_url)
    except ValidationError as error:
        fault = error.errors()[0]
        raise InputError(f"SWIPT_{str(fault['loc'][0]).upper()}: {fault['msg']}") from None


def _interrupt_once(*_: object) -> None:
    # A second Ctrl-C must not cut the shutdown short and leave processes behind.
    for stop_signal in _STOP_SIGNALS:
        signal.signal(stop_signal, signal.SIG_IGN)
    raise KeyboardInterrupt


def _report(message: str) -> None:
    with suppress(OSError):
        print(message, flush=True)
