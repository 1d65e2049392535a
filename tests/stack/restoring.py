"""Stacks that start from a backup."""

import json
import subprocess
from contextlib import contextmanager
from pathlib import Path

from benchmarks.stack import SWIPT, LiveStack, clean_environment
from swipt_jobs.kinds.registry import KINDS

RELEASES = sorted(path.parent for path in Path(__file__).parents[1].glob("releases/*/store.dump"))
# A kind that was added since the last release has no stored job yet.
_ANSWERS = json.loads((RELEASES[-1] / "answers.json").read_text())
STORED_KINDS = {
    job["kind"]: KINDS[job["kind"]]
    for route, job in _ANSWERS.items()
    if route.startswith("/v1/jobs/")
}


def swipt(*arguments):
    command = [*SWIPT, *map(str, arguments)]
    return subprocess.run(command, env=clean_environment(), capture_output=True, text=True)


@contextmanager
def serving(archive, data_dir, workers=0):
    done = swipt("restore", archive, "--data-dir", data_dir)
    assert done.returncode == 0, done.stderr
    stack = LiveStack(data_dir, workers)
    try:
        stack.start()
        yield stack
    finally:
        stack.stop()
