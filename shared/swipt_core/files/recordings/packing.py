"""Unpacks zip and tar files and compressed streams, in memory and within a size limit."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable
from itertools import islice
from pathlib import PurePosixPath
from typing import Any

from swipt_core.files.recordings.found import MAX_UNPACKED_BYTES, too_large
from swipt_core.formats import refusing_damage

_MAX_MEMBERS = 1000
_STREAMS: dict[bytes, Callable[[io.BytesIO], Any]] = {
    rb"\x1f\x8b\x08[\x00-\x1f]": gzip.open,
    rb"\xfd7zXZ\x00": lzma.open,
    rb"BZh[1-9]1AY&SY": bz2.open,
}
_DAMAGED = "The archive is truncated, damaged or encrypted. Copy the file again."
_DAMAGE = (
    *(tarfile.TarError, zipfile.BadZipFile, zlib.error, lzma.LZMAError),
    *(EOFError, OSError, ValueError, RuntimeError, OverflowError),
)


def decompressed(content: bytes) -> bytes:
    for signature, opener in _STREAMS.items():
        if re.match(signature, content):
            with refusing_damage(_DAMAGE, _DAMAGED), opener(io.BytesIO(content)) as stream:
                content = stream.read(MAX_UNPACKED_BYTES + 1)
            _check_size(len(content))
            break
    return content


def members_of(content: bytes) -> dict[str, bytes] | None:
    """An archive's files by name; None if this is no archive."""
    with refusing_damage(_DAMAGE, _DAMAGED):
        if content.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            with zipfile.ZipFile(io.BytesIO(content)) as archive:
                entries = [e for e in archive.infolist()[:_MAX_MEMBERS] if _is_content(e.filename)]
                _check_size(sum(entry.file_size for entry in entries))
                return {e.filename: archive.open(e).read(e.file_size + 1) for e in entries}
        if content[257:262] == b"ustar":
            with tarfile.open(fileobj=io.BytesIO(content), mode="r:") as tar:
                files = [m for m in islice(tar, _MAX_MEMBERS) if m.isfile() and _is_content(m.name)]
                _check_size(sum(member.size for member in files))
                return {m.name: file.read() for m in files if (file := tar.extractfile(m))}
    return None


def _is_content(name: str) -> bool:
    """False for folders, and for the hidden `._` file that macOS adds beside each file."""
    return not name.endswith("/") and not PurePosixPath(name).name.startswith("._")


def _check_size(unpacked_bytes: int) -> None:
    if unpacked_bytes > MAX_UNPACKED_BYTES:
        raise too_large()
