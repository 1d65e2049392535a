"""Reads a SigMF recording, and checks its samples against its metadata.

The `sigmf` package reads from paths and follows the names in a file, so it is not used on uploads.
"""

import hashlib
import json
import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from swipt_core.errors import InputError
from swipt_core.files.recordings.found import UncheckedRecording, pairs_in, real_only
from swipt_core.formats import refusing_damage
from swipt_core.schema import Notice

META, DATA = ".sigmf-meta", ".sigmf-data"
_DATATYPE = re.compile(r"([rc])(f64|f32|[iu]32|[iu]16|[iu]8)(?:_([lb])e)?")
_BOTH_FILES = f"Send the {META} and {DATA} files in one multipart form, or a .sigmf archive."
_DAMAGE = (ValueError, TypeError, LookupError, AttributeError, OverflowError, RecursionError)
_DAMAGED = (
    "The SigMF metadata is damaged. It needs an object `global` with `core:datatype`, "
    "and numbers as its rates, frequencies and positions."
)


def is_metadata(content: bytes) -> bool:
    start = content[:256].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
    return re.match(rb'\s*\{\s*"', start) is not None


def read_archive(members: Mapping[str, bytes]) -> UncheckedRecording:
    stems = [name.removesuffix(META) for name in members if name.endswith(META)]
    if len(stems) != 1:
        raise InputError(f"The archive holds {len(stems)} SigMF recordings. Send exactly one.")
    return read_sigmf(members[stems[0] + META], members.get(stems[0] + DATA))


def read_sigmf(metadata: bytes, data: bytes | None) -> UncheckedRecording:
    with refusing_damage(_DAMAGE, _DAMAGED):
        # Free text in a legacy code page does no harm, since only names and numbers are read.
        text = metadata.decode(json.detect_encoding(metadata), "replace")
        try:
            return _read(json.loads(text), data)
        except json.JSONDecodeError as error:
            cause = f"{error.msg} in line {error.lineno}"
            raise InputError(f"The SigMF metadata is truncated or is not JSON: {cause}.") from None


def _read(document: dict[str, Any], data: bytes | None) -> UncheckedRecording:
    fields, captures = document["global"], document.get("captures") or []
    datatype = str(fields["core:datatype"])[:40]
    if not (match := _DATATYPE.fullmatch(datatype.strip().lower())):
        raise InputError(f"SigMF has no datatype {datatype!r}. Use one such as cf32_le or ci16_le.")
    if match[1] == "r":
        raise real_only(f"its SigMF datatype is {datatype}")
    if (channels := int(fields.get("core:num_channels", 1))) != 1:
        raise InputError(f"The recording has {channels} channels. Send one of them alone.")
    if data is None:
        raise InputError(f"This is SigMF metadata without its samples. {_BOTH_FILES}")
    dtype = np.dtype(f"{'>' if match[3] == 'b' else '<'}{match[2][0]}{int(match[2][1:]) // 8}")
    offset = int(fields.get("core:offset", 0))
    pairs = pairs_in(_without_headers(data, fields, captures, offset, 2 * dtype.itemsize), dtype)
    ends = [
        int(segment.get("core:sample_start", 0)) + int(segment.get("core:sample_count", 0)) - offset
        for segment in [*captures, *(document.get("annotations") or [])]
    ]
    if len(pairs) and max(ends, default=0) > len(pairs):
        raise InputError(
            f"The recording is truncated: its metadata refers to sample {max(ends):,}, and its "
            f"data holds {len(pairs):,}. Copy the file again."
        )
    digest = fields.get("core:sha512")
    if len(pairs) and digest and hashlib.sha512(data).hexdigest() != digest.strip().lower():
        raise InputError(
            "The recording is truncated or changed: its data does not match core:sha512. Copy the "
            "file again, or remove that field if the change is meant."
        )
    carriers_hz = [float(c["core:frequency"]) for c in captures if c.get("core:frequency")]
    warnings = []
    if len(set(carriers_hz)) > 1:
        message = (
            f"The recording's captures lie at {len(set(carriers_hz))} frequencies. All are played "
            "around the harvester's one carrier."
        )
        warnings.append(Notice(code="several_carriers", message=message))
    rate = fields.get("core:sample_rate")
    rate_hz, carrier_hz = None if rate is None else float(rate), next(iter(carriers_hz), None)
    return UncheckedRecording(pairs, f"sigmf {match[0]}", rate_hz, carrier_hz, warnings)


def _without_headers(
    data: bytes, fields: dict[str, Any], captures: list[Any], offset: int, sample_bytes: int
) -> bytes | memoryview:
    """A non-conforming dataset has bytes that are no samples before captures and at its end."""
    body = memoryview(data)[: max(0, len(data) - int(fields.get("core:trailing_bytes", 0)))]
    pieces, position, sample = [], 0, offset
    for capture in captures:
        if header_bytes := int(capture.get("core:header_bytes", 0)):
            size = (int(capture.get("core:sample_start", 0)) - sample) * sample_bytes
            if size < 0 or header_bytes < 0:
                raise ValueError
            pieces.append(body[position : position + size])
            position, sample = position + size + header_bytes, sample + size // sample_bytes
    return b"".join([*pieces, body[position:]]) if pieces else body
