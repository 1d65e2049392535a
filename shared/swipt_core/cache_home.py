"""The folder for a user's caches, also where the home folder is missing or cannot be written."""

import os
import stat
import sys
import tempfile
from contextlib import suppress
from pathlib import Path


def usual_cache_home() -> Path:
    """It is relative for a user who has no home at all."""
    return Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))  # noqa: PTH111


def settle_cache_home() -> Path | None:
    """The usual folder, else a private temporary one, else None.

    The temporary one becomes XDG_CACHE_HOME, so that Numba and child processes use it too.
    """
    usual = usual_cache_home()
    if usual.is_absolute() and can_write_in(usual / "numba"):
        return usual
    if sys.platform != "win32":
        with suppress(OSError):
            private = Path(tempfile.gettempdir(), f"swiptlab-cache-{os.geteuid()}")
            private.mkdir(mode=0o700, exist_ok=True)
            found = private.lstat()
            # A cache holds code, so one that another user could have filled must not be loaded.
            is_ours = found.st_uid == os.geteuid() and not found.st_mode & 0o077
            if is_ours and stat.S_ISDIR(found.st_mode) and can_write_in(private):
                os.environ["XDG_CACHE_HOME"] = str(private)
                return private
    return None


def can_write_in(folder: Path) -> bool:
    """Whether the folder takes a file, or could be made. Permissions alone do not tell."""
    folder = folder.absolute()
    with suppress(OSError):
        nearest = next(path for path in (folder, *folder.parents) if os.path.lexists(path))
        tempfile.TemporaryFile(dir=nearest).close()
        return True
    return False
