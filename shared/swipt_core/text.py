"""Decodes users' files in any common encoding, and makes their text safe to quote in messages."""

import codecs
import json
import math
import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import chain

from swipt_core.errors import InputError

# The little-endian mark of UTF-32 starts with that of UTF-16.
_BYTE_ORDER_MARKS = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE, codecs.BOM_UTF32_BE)
# Byte patterns that Western text lacks: kana, Greek or two kanji in cp932; μ or η in the others.
_EAST_ASIAN_SIGNATURES = {
    "cp932": re.compile(rb"\x81\x40|[\x82\x83][\x40-\xfc]|(?:[\x88-\x9f][\x40-\xfc]){2}"),
    "gbk": re.compile(rb"\xa6[\xcc\xc7]"),
    "cp949": re.compile(rb"\xa5[\xec\xe7]"),
}
_STRAY_BYTES_AS_WESTERN = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(0x80, 0x100)
}
# The last is µ in UTF-8, once read as Latin-1 and saved again.
_LOOK_ALIKES = {"\r\n": "\n", "\r": "\n", "\ufeff": "", "\u200b": "", "−": "-", "Âµ": "µ"}
_SNIFFED_BYTES = 4096
_MAX_QUOTED_CHARACTERS = 60


def decode_text(content: bytes) -> str:
    """Decode UTF-8, UTF-16, UTF-32, Shift-JIS or Latin-1, with any line ends."""
    text = plain_text(_decode(content)).rstrip("\0\x1a")
    if "\0" in text:
        raise InputError("The file is not text: it holds NUL bytes. Save it as plain text.")
    return text


def plain_text(text: str) -> str:
    """With Unix line ends and ASCII minus signs, and without invisible characters."""
    for look_alike, plain in _LOOK_ALIKES.items():
        text = text.replace(look_alike, plain)
    return text


def printable(text: str) -> str:
    """A short form of any text that is safe to store and to show."""
    kept = "".join(char if char.isprintable() else " " for char in text[:_MAX_QUOTED_CHARACTERS])
    return kept + "…" * (len(text) > _MAX_QUOTED_CHARACTERS)


def quoted(text: str) -> str:
    return f"'{printable(text)}'"


def listing(texts: Sequence[str], limit: int = 12) -> str:
    shown = ", ".join(printable(text) for text in texts[:limit])
    return shown if len(texts) <= limit else f"{shown} and {len(texts) - limit} more"


def span_text(values: Sequence[float]) -> str:
    """
    >>> span_text([-5, -12.34567, -10]), span_text([3])
    ('-12.35 to -5', '3')
    """
    return " to ".join(dict.fromkeys(f"{value:.4g}" for value in (min(values), max(values))))


def with_prefix(value: float, unit: str) -> str:
    """A positive value as in `4.7 kΩ`."""
    thousands = min(max(math.floor(math.log10(value) / 3 + 1e-9), -5), 3)
    return f"{value / 1e3**thousands:.6g} {'fpnµm kMG'[thousands + 5].strip()}{unit}"


def _decode(content: bytes) -> str:
    if wide_encoding := _wide_encoding(content):
        return content.decode(wide_encoding, "replace")
    likely = (
        name for name, signature in _EAST_ASIAN_SIGNATURES.items() if signature.search(content)
    )
    for encoding in chain(["utf-8"], likely):
        with suppress(UnicodeDecodeError):
            return content.decode(encoding)
    # Catalogues that were pasted together mix UTF-8 with Latin-1.
    return content.decode("utf-8", "surrogateescape").translate(_STRAY_BYTES_AS_WESTERN)


def _wide_encoding(content: bytes) -> str | None:
    if content.startswith(_BYTE_ORDER_MARKS):
        return json.detect_encoding(content)
    start = content[:_SNIFFED_BYTES]
    even_nuls, odd_nuls = start[::2].count(0), start[1::2].count(0)
    if abs(even_nuls - odd_nuls) > len(start) / 4:
        return "utf-16-le" if odd_nuls > even_nuls else "utf-16-be"
    return None
