"""An embedded stack's data and socket folders, and the file locks that mark them as in use."""

import json
import os
import re
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import quote

from swipt_core.errors import SwiptError

if sys.platform != "win32":
    import fcntl

_RUNTIME_PREFIX = "swiptlab-run-"
_URL_WITHOUT_PASSWORD = re.compile(
    r"(?P<scheme>[\w+]+://)(?:(?P<user>[^:@/]*)@)?(?P<server>[^@/]*(?:/.*)?)"
)


class StackError(SwiptError):
    code = "stack"


def require_unix() -> None:
    if sys.platform == "win32":
        raise StackError(
            "On Windows, swipt is only a client: run the server in WSL or on another machine, "
            "and name it with --url or SWIPT_URL."
        )


def default_data_dir() -> Path:
    try:
        home = Path.home()
    except RuntimeError:  # A user id without an account has none, and most commands need none.
        home = Path("/nonexistent")
    return Path(os.environ.get("XDG_DATA_HOME") or home / ".local/share") / "swiptlab"


@dataclass(frozen=True)
class Folders:
    data: Path
    runtime: Path
    """Holds the Unix sockets, whose paths must be short and free of special characters."""

    def log(self, name: str) -> Path:
        return self.data / "logs" / f"{name}.log"

    def private(self, name: str) -> Path:
        folder = self.runtime / name
        folder.mkdir(mode=0o700, exist_ok=True)
        return folder

    def publish(self, **facts: Any) -> None:
        """Replaces running.json atomically. It tells other commands how to reach this stack."""
        draft = self.data / "running.draft"
        draft.touch(mode=0o600)
        draft.write_text(json.dumps({"runtime": str(self.runtime), **facts}))
        draft.replace(self.data / "running.json")


def running_stack(data: Path) -> dict[str, Any] | None:
    """What the stack that holds this folder has published, if one does."""
    is_running = sys.platform != "win32" and _is_locked(data / "lock", fcntl.LOCK_SH)
    return _published(data) if is_running else None


def external_url(name: str) -> str | None:
    """The user's own server, from the environment. `name` is `database_url` or `broker_url`.

    A URL without a password takes the one in the server's password file, if that is named.
    """
    url = os.environ.get(f"SWIPT_{name.upper()}")
    variable = f"SWIPT_{name.removesuffix('_url').upper()}_PASSWORD_FILE"
    file = os.environ.get(variable)
    parts = _URL_WITHOUT_PASSWORD.fullmatch(url or "")
    if not (file and parts):
        return url
    try:
        password = quote(Path(file).read_bytes().rstrip(b"\r\n"), safe="")
    except OSError as error:
        raise StackError(f"{variable} cannot be read: {error}") from None
    return f"{parts['scheme']}{parts['user'] or ''}:{password}@{parts['server']}"


def server_url(name: str, data: Path) -> str:
    """The user's own server, else that of the stack running in `data`, else an empty string."""
    return external_url(name) or (running_stack(data) or {}).get(name, "")


@contextmanager
def claim_folders(data: Path) -> Iterator[Folders]:
    data = data.absolute()
    data.mkdir(mode=0o700, parents=True, exist_ok=True)
    (data / "logs").mkdir(mode=0o700, exist_ok=True)
    with (data / "lock").open("a") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise StackError(
                f"Another swipt is using {data}: stop it, or choose another --data-dir."
            ) from None
        _remove_stale_runtime(data)
        folders = Folders(data, Path(tempfile.mkdtemp(prefix=_RUNTIME_PREFIX, dir="/tmp")))
        # Postgres's user must be able to traverse it. Each socket is in a private subfolder.
        folders.runtime.chmod(0o711)
        folders.publish()
        in_use = os.open(folders.runtime, os.O_RDONLY)
        try:
            # Cleaners such as systemd-tmpfiles leave a locked folder alone.
            fcntl.flock(in_use, fcntl.LOCK_SH)
            yield folders
        finally:
            os.close(in_use)
            shutil.rmtree(folders.runtime, ignore_errors=True)
            (data / "running.json").unlink(missing_ok=True)


def _published(data: Path) -> dict[str, Any]:
    try:
        return json.loads((data / "running.json").read_text())
    except (FileNotFoundError, ValueError):
        return {}


def _remove_stale_runtime(data: Path) -> None:
    runtime = Path(_published(data).get("runtime", ""))
    # In a copy of a running stack's data, this record names a folder that is still in use.
    with suppress(OSError):
        if runtime.name.startswith(_RUNTIME_PREFIX) and not _is_locked(runtime, fcntl.LOCK_EX):
            shutil.rmtree(runtime, ignore_errors=True)


def _is_locked(path: Path, mode: int) -> bool:
    """Whether another process holds a lock on `path` that conflicts with `mode`."""
    try:
        descriptor = os.open(path, os.O_RDONLY)
    except (FileNotFoundError, NotADirectoryError):
        return False
    try:
        fcntl.flock(descriptor, mode | fcntl.LOCK_NB)
    except BlockingIOError:
        return True
    finally:
        os.close(descriptor)
    return False
