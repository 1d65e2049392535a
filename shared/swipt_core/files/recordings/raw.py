"""Reads headerless interleaved I and Q, as GNU Radio, UHD and other radio software write them."""

import re
from pathlib import PurePosixPath

import numpy as np

from swipt_core.errors import InputError
from swipt_core.files.recordings.found import UncheckedRecording, pairs_in
from swipt_core.files.recordings.options import RawFormat
from swipt_core.schema import Notice

_TYPES = {"cf32": "<f4", "cf64": "<f8", "ci16": "<i2", "ci8": "i1", "cu8": "u1"}
_ENDINGS: dict[RawFormat, tuple[str, ...]] = {
    "cf32": (".cf32", ".fc32", ".cfile", ".c64", ".complex"),
    "cf64": (".cf64", ".fc64"),
    "ci16": (".ci16", ".cs16", ".sc16", ".c16"),
    "ci8": (".ci8", ".cs8", ".sc8"),
    "cu8": (".cu8",),
}
_OTHER_FILES = {
    rb"RIFF....WAVE|RF64": "a WAV file",
    rb"\x80[\x02-\x05](?:\x95|c[a-z_]{4}|[}\]]q)": "a Python pickle, which is never opened",
    rb"\x89HDF": "an HDF5 file",
    rb"\x89PNG|%PDF-": "a picture or a document",
    rb"\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!": "packed in a way that is not read",
}
_SNIFFED_WORDS = 2**16
_CHOICES = "Give the query parameter format: cf32, cf64, ci16, ci8 or cu8."
_READ_FORMATS = "Send SigMF, .npy, .npz, .mat, or raw float32 or int16 with I and Q in turn."


def read_raw(content: bytes, name: str | None, chosen: RawFormat | None) -> UncheckedRecording:
    for signature, kind in _OTHER_FILES.items():
        if re.match(signature, content, re.DOTALL):
            raise InputError(f"The file is {kind}. {_READ_FORMATS}")
    ending = PurePosixPath(name or "").suffix.lower()
    known = chosen or next((f for f, endings in _ENDINGS.items() if ending in endings), None)
    raw_format = known or _guess_format(content)
    pairs = pairs_in(content, np.dtype(_TYPES[raw_format]))
    warnings = []
    if known is None and raw_format == "ci16":
        message = (
            "The file does not say its format. Its bytes are no floating-point samples, so they "
            f"were read as int16 I and Q. If that is wrong, the result is too. {_CHOICES}"
        )
        warnings.append(Notice(code="format_guessed", message=message))
    return UncheckedRecording(pairs, f"raw {raw_format}", warnings=warnings)


def _guess_format(content: bytes) -> RawFormat:
    """Tells formats apart by magnitude: other bytes, read as floats, have extreme exponents."""
    is_utf16 = content[:2] in (b"\xff\xfe", b"\xfe\xff")
    start = content[:4096].replace(b"\0", b"") if is_utf16 else content
    if re.fullmatch(rb"(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?[\t\n\r -~]{8,}", start[:256]):
        raise InputError(f"The file is text. {_READ_FORMATS}")
    if _holds_floats(content, "<f4"):
        # Integers near half of full scale, such as QPSK's, look like floats at either alignment.
        if _holds_floats(content[2:], "<f4", allow_zeros=False):
            raise InputError(f"The file could hold float32 or int16. {_CHOICES}", ("format",))
        return "cf32"
    return "cf64" if _holds_floats(content, "<f8") else "ci16"


def _holds_floats(content: bytes, dtype: str, allow_zeros: bool = True) -> bool:
    """Whether nearly all values have a signal's magnitude when read as this type."""
    values = np.frombuffer(content, dtype, len(content) // np.dtype(dtype).itemsize)
    if allow_zeros:
        values = values[values.view(dtype.replace("f", "u")) != 0]
    with np.errstate(invalid="ignore"):
        magnitudes = np.abs(values[:: 1 + 2 * (len(values) // _SNIFFED_WORDS)].astype(float))
    # One pattern of NaN or infinity may be a fault in floats; many patterns are integers.
    non_finite = ~np.isfinite(magnitudes)
    if len(np.unique(magnitudes[non_finite].view(np.uint64))) <= 2:
        magnitudes = magnitudes[~non_finite]
    if allow_zeros:
        magnitudes = magnitudes[magnitudes != 0]
    if not len(magnitudes):
        return allow_zeros
    plausible = (magnitudes > 1e-24) & (magnitudes < 1e10)
    return bool(plausible.mean() > 0.98 and np.median(magnitudes[plausible]) > 1e-12)
