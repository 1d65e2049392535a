"""Reads the variables of a MAT-file of version 5 to 7, after MathWorks' "MAT-File Format".

SciPy's reader trusts the sizes and type codes in a file, so a damaged one can crash the process.
This one takes only arrays, text, cells and structs, and checks every size against the file.
"""

import math
import struct
import zlib
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from swipt_core.errors import InputError
from swipt_core.files.tables.grid import MAX_CELL_CHARACTERS, MAX_COLUMNS, MAX_UNPACKED_BYTES
from swipt_core.formats import refusing_damage

MAX_ARRAYS = 200_000
HEADER_BYTES = 128

_MAX_DEPTH = 8
_MAX_DIMENSIONS = 32
_COMPRESSED = 15
_NUMBER_TYPES = {1: "i1", 2: "u1", 3: "i2", 4: "u2", 5: "i4", 6: "u4", 7: "f4", 9: "f8"}
_NUMBER_TYPES |= {12: "i8", 13: "u8"}
_CHARACTER_BITS = {4: 16, 17: 16, 18: 32}
_CELL, _STRUCT, _CHAR = 1, 2, 4
NUMERIC_CLASSES = range(6, 16)
COMPLEX_FLAG = 0x800
DAMAGE = (struct.error, zlib.error, ValueError, LookupError, ArithmeticError)


@dataclass(frozen=True)
class CellArray:
    rows: int
    items: list["Value"]
    """Column by column."""


@dataclass(frozen=True)
class StructArray:
    fields: dict[str, list["Value"]]
    """Each field's value in every element of the struct array."""


# Real arrays always have two dimensions. None is anything that is not read, such as an object.
Value = np.ndarray | str | CellArray | StructArray | None
# The type code and the bytes of each data element.
_DataElements = Iterator[tuple[int, memoryview]]


def read_variables(content: bytes) -> dict[str, Value]:
    with refusing_damage(DAMAGE, "The MATLAB file is damaged. Save it again, with save -v7."):
        return dict(MatReader(content[126:HEADER_BYTES]).variables(memoryview(content)))


class MatReader:
    def __init__(self, byte_order_mark: bytes, keep_complex: bool = False) -> None:
        self._keep_complex = keep_complex
        self._order = {b"IM": "<", b"MI": ">"}[byte_order_mark]
        self._unpacked_bytes = 0
        self._arrays = 0

    def variables(self, content: memoryview) -> Iterator[tuple[str, Value]]:
        for kind, data in self._elements(content[HEADER_BYTES:]):
            if kind == _COMPRESSED:
                _, data = _next_element(self._elements(self._unpack(data)))
            name, value = self._array(data, depth=0)
            if name:
                yield name, value

    def _unpack(self, data: memoryview) -> memoryview:
        stream = zlib.decompressobj()
        unpacked = stream.decompress(data, MAX_UNPACKED_BYTES - self._unpacked_bytes + 1)
        self._unpacked_bytes += len(unpacked)
        if self._unpacked_bytes > MAX_UNPACKED_BYTES:
            raise InputError(
                f"A MATLAB file may unpack to at most {MAX_UNPACKED_BYTES // 10**6} MB. Save only "
                "the table's variables."
            )
        if not stream.eof:
            raise zlib.error
        return memoryview(unpacked)

    def _elements(self, data: memoryview) -> _DataElements:
        at = 0
        while at < len(data):
            kind, size = struct.unpack_from(f"{self._order}II", data, at)
            if kind >> 16:  # Up to four bytes are packed into the tag itself.
                kind, size, start, at = kind & 0xFFFF, kind >> 16, at + 4, at + 8
            else:
                start = at + 8
                at = start + size + (0 if kind == _COMPRESSED else -size % 8)
            if start + size > min(at, len(data)):
                raise ValueError
            yield kind, data[start : start + size]

    def _numbers(self, elements: _DataElements) -> np.ndarray:
        kind, data = _next_element(elements)
        return np.frombuffer(data, self._order + _NUMBER_TYPES[kind])

    def _array(self, data: memoryview, depth: int) -> tuple[str, Value]:
        self._arrays += 1
        if self._arrays > MAX_ARRAYS:
            raise InputError(
                f"A MATLAB file may hold at most {MAX_ARRAYS:,} arrays. Save each column as one "
                "numeric vector."
            )
        if not data or depth > _MAX_DEPTH:
            return "", None
        elements = self._elements(data)
        flags = int(self._numbers(elements)[0])
        array_class = flags & 0xFF
        if array_class not in (_CELL, _STRUCT, _CHAR, *NUMERIC_CLASSES):
            return "", None
        sizes = [int(size) for size in self._numbers(elements)[:_MAX_DIMENSIONS]]
        name = _name(_next_element(elements)[1])
        if self._keep_complex and flags & COMPLEX_FLAG and array_class in NUMERIC_CLASSES:
            real, imaginary = self._numbers(elements), self._numbers(elements)
            values = np.empty(len(real), np.result_type(real, imaginary, np.complex64))
            values.real, values.imag = real, imaginary
            return name, values.reshape(sizes, order="F")
        rows, columns = [*(sizes if len(sizes) == 2 else (n for n in sizes if n != 1)), 1, 1][:2]
        if min(sizes) <= 0 or rows * columns != math.prod(sizes):
            return name, None
        if array_class == _CHAR:
            return name, self._text(elements, rows, columns)
        if array_class == _CELL:
            return name, CellArray(rows, self._children(elements, rows * columns, depth))
        if array_class == _STRUCT:
            return name, self._struct(elements, rows * columns, depth)
        values = self._numbers(elements).reshape((rows, columns), order="F")
        has_imaginary_part = flags & COMPLEX_FLAG and self._numbers(elements).any()
        return name, None if has_imaginary_part else values

    def _children(self, elements: _DataElements, count: int, depth: int) -> list[Value]:
        return [self._array(_next_element(elements)[1], depth + 1)[1] for _ in range(count)]

    def _struct(self, elements: _DataElements, count: int, depth: int) -> Value:
        width = int(self._numbers(elements)[0])
        _, packed_names = _next_element(elements)
        if not 0 < len(packed_names) <= width * MAX_COLUMNS:
            return None
        names = [_name(packed_names[at : at + width]) for at in range(0, len(packed_names), width)]
        values = self._children(elements, count * len(names), depth)
        return StructArray({name: values[at :: len(names)] for at, name in enumerate(names)})

    def _text(self, elements: _DataElements, rows: int, columns: int) -> Value:
        kind, data = _next_element(elements)
        bits = _CHARACTER_BITS.get(kind)
        encoding = f"utf-{bits}-{'le' if self._order == '<' else 'be'}" if bits else "utf-8"
        text = str(data, encoding, "replace").replace("\0", " ")
        if rows == 1:
            return text[: MAX_CELL_CHARACTERS + 1]
        self._arrays += rows
        if len(text) != rows * columns or self._arrays > MAX_ARRAYS:
            return None
        return CellArray(rows, [text[row::rows] for row in range(rows)])


def _next_element(elements: _DataElements) -> tuple[int, memoryview]:
    if (element := next(elements, None)) is None:
        raise ValueError
    return element


def _name(data: memoryview) -> str:
    return bytes(data[:64]).partition(b"\0")[0].decode("latin-1")
