"""The source of an earlier release, from this repository's history."""

import os
import subprocess
import tarfile
from io import BytesIO
from pathlib import Path

COMMITS = {"0.1.0": "06cb711", "0.2.0": "e75f1d7"}
PACKAGE_FOLDERS = ("shared", "services", "workers", "migrations")


def unpack(release: str, folder: Path) -> dict[str, str]:
    """The environment in which Python imports that release in place of today's code."""
    command = ["git", "archive", COMMITS[release], *PACKAGE_FOLDERS]
    done = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True)
    assert done.returncode == 0, f"this test needs a clone with its history: {done.stderr!r}"
    with tarfile.open(fileobj=BytesIO(done.stdout)) as archive:
        archive.extractall(folder, filter="data")
    paths = (str(folder / name) for name in PACKAGE_FOLDERS)
    return os.environ | {"PYTHONPATH": os.pathsep.join(paths)}
