"""How long the lock on jobs is held, beside the CPU time that the workers spend on the jobs."""

import subprocess
import tempfile
import time
from collections.abc import Callable

from benchmarks.report import Row
from benchmarks.stack import SWIPT, LiveStack, live_stack
from swipt_store.database import LOCK_RELEASED

_MOST_SHARE = 0.005


def run(quick: bool) -> list[Row]:
    # The lock is taken as often for any number of draws, so few are the harder case.
    draws = 25 if quick else 100
    with live_stack(log_level="debug") as stack:
        example = _share(stack, "the example", lambda: _example(stack))
        fading = _share(stack, f"a region over {draws:,} draws", lambda: _fading(stack, draws))
        return [example, fading, _study(stack)]


def _example(stack: LiveStack) -> None:
    with tempfile.TemporaryDirectory() as folder:
        command = [*SWIPT, "example", "--url", stack.url]
        subprocess.run(command, cwd=folder, check=True, capture_output=True)


def _fading(stack: LiveStack, draws: int) -> None:
    (surrogate,) = stack.http.get("/v1/surrogates").json()["items"]
    region = stack.submit(
        "regions",
        harvester={"type": "surrogate", "surrogate_id": surrogate["id"]},
        schemes=["state_unknown"],
        fading={"realizations": draws},
    )
    stack.result(region, timeout_s=1800)


def _share(stack: LiveStack, work: str, do: Callable[[], None]) -> Row:
    held_before, cpu_before_s = _holds_s(stack), _cpu_s(stack)
    do()
    held = _holds_s(stack)
    held_s, cpu_s = sum(held) - sum(held_before), _cpu_s(stack) - cpu_before_s
    share = held_s / cpu_s
    return Row(
        work,
        f"{held_s * 1e3:.0f} ms under the lock, in {len(held) - len(held_before)} turns",
        f"{cpu_s:.1f} s of the workers' CPU",
        f"{share:.2%}",
        f"≤ {_MOST_SHARE:.1%}",
        share <= _MOST_SHARE,
    )


def _study(stack: LiveStack) -> Row:
    turns, started_s = len(_holds_s(stack, "api")), time.perf_counter()
    stack.submit(
        "studies",
        circuit_ids=["half-wave-m13dbm", "full-wave-m13dbm"],
        symbol_durations_s=[n * 1e-5 for n in range(1, 11)],
        links=[{"harvester_distance_m": distance_m} for distance_m in (10, 12, 14, 16, 18)],
    )
    whole_s, held_s = time.perf_counter() - started_s, sum(_holds_s(stack, "api")[turns:])
    times = f"{held_s * 1e3:.0f} ms under the lock", f"{whole_s * 1e3:.0f} ms for the request"
    share = held_s / whole_s
    return Row("accept a study of 100 regions", *times, f"{share:.0%}", "≤ 50%", share <= 0.5)


def _holds_s(stack: LiveStack, *parts: str) -> list[float]:
    """Wall times, each from getting the lock to the end of the commit."""
    lines = [line for part in parts or ("api", "worker") for line in stack.log(part)]
    return [line["held_s"] for line in lines if line["message"] == LOCK_RELEASED]


def _cpu_s(stack: LiveStack) -> float:
    return sum(job["provenance"]["cpu_s"] for job in stack.http.get("/v1/jobs").json()["items"])
