"""What docker-compose.yml needs of swipt: its passwords, its cache folder and its greeting."""

import os
import secrets
import sys
from pathlib import Path

from swipt_core.cache_home import usual_cache_home
from swipt_core.errors import InputError


def keep_password(file: Path, chosen: str | None) -> None:
    """Stores the chosen password. Without one it keeps the stored one, or makes the first."""
    if chosen and not chosen.isprintable():
        raise InputError(f"{file.name.upper()}_PASSWORD must be one line of printable characters.")
    stored = file.read_text().removesuffix("\n") if file.exists() else ""
    password = chosen or stored or secrets.token_hex(24)
    if password != stored:
        draft = file.with_suffix(".draft")
        with draft.open("w") as opened:
            draft.chmod(0o640)
            print(password, file=opened, flush=True)
            os.fsync(opened.fileno())
        draft.replace(file)


def greeting(published: str) -> str:
    """`published` is the host's side of a Compose port: `[ADDRESS:]PORT`.

    >>> print(greeting("0.0.0.0:8080"))
    swiptlab is at http://localhost:8080 (API docs at http://localhost:8080/docs)
    Make a key with: docker compose exec api swipt keys create NAME
    """
    host, _, port = published.rpartition(":")
    host = host.strip("[]")
    host = "localhost" if host in ("", "0.0.0.0", "::") else f"[{host}]" if ":" in host else host
    if port.isdecimal() and int(port):
        where = f"http://{host}:{port} (API docs at http://{host}:{port}/docs)"
    else:
        where = "the address that `docker compose port api 8000` prints"
    return (
        f"swiptlab is at {where}\nMake a key with: docker compose exec api swipt keys create NAME"
    )


def _set_up(passwords: Path) -> None:
    for server in ("postgres", "redis"):
        keep_password(passwords / server, os.environ.get(f"CHOSEN_{server.upper()}_PASSWORD"))
    # It links to this image's own folder, which a volume that another image filled lacks.
    usual_cache_home().resolve().mkdir(exist_ok=True)


if __name__ == "__main__":
    try:
        _set_up(Path(sys.argv[1]))
    except (InputError, OSError) as error:
        sys.exit(f"swipt: {error}")
