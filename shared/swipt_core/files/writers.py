"""Writes a table as a CSV file or a MATLAB 5 file. Numbers keep every digit."""

import csv
import io
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from swipt_core.schema import Record

Columns = Mapping[str, Any]
"""Lists or one-dimensional arrays of one length. A missing value is None, or NaN in an array."""
Rows = Sequence[Mapping[str, Any] | Record]
"""Every row has the fields of the first."""
TableData = Columns | Rows

_CHUNK_ROWS = 10_000


def as_columns(table: TableData) -> Columns:
    if isinstance(table, Mapping):
        return table
    rows = [row if isinstance(row, Mapping) else dict(row) for row in table]
    return {name: [row[name] for row in rows] for name in (rows[0] if rows else ())}


def table_csv(table: TableData) -> bytes:
    """A missing value is an empty cell."""
    columns, content = as_columns(table), io.BytesIO()
    with io.TextIOWrapper(content, "utf-8", newline="") as text:
        writer = csv.writer(text, lineterminator="\n")
        writer.writerow(columns)
        writer.writerows(zip(*map(_cells, columns.values()), strict=True))
        text.flush()
        return content.getvalue()


def mat_file(variables: Mapping[str, Any], compress: bool = True) -> bytes:
    from scipy.io import savemat

    buffer = io.BytesIO()
    savemat(buffer, variables, long_field_names=True, do_compression=compress, oned_as="column")
    return buffer.getvalue()


def mat_columns(rows: TableData) -> dict[str, Any]:
    """A vector for each column, with NaN for None, or a cell array if the column holds text."""
    return {
        name: mat_cells([value or "" for value in values])
        if any(isinstance(value, str) for value in values)
        else np.array(values, float)
        for name, values in as_columns(rows).items()
    }


def mat_numbers(record: Record, *names: str) -> dict[str, Any]:
    """The named fields, or all, as doubles. None becomes NaN."""
    fields = dict(record)
    return {name: np.array(fields[name], float) for name in names or fields}


def mat_cells(items: Sequence[object]) -> np.ndarray:
    cells = np.empty((len(items), 1), dtype=object)
    for index, item in enumerate(items):
        cells[index, 0] = item
    return cells


def _cells(column: Any) -> Iterator[object]:
    """Converts an array in chunks, since a Python float takes four times an element's memory."""
    for first in range(0, len(column), _CHUNK_ROWS):
        chunk = column[first : first + _CHUNK_ROWS]
        if not isinstance(chunk, np.ndarray):
            yield from map(_cell, chunk)
        elif chunk.dtype.kind in "fiu":
            yield from np.where(np.isnan(chunk), np.array(None), chunk).tolist()
        else:
            yield from map(_cell, chunk.tolist())


def _cell(value: object) -> object:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str) and value.startswith(("=", "+", "-", "@", "\t", "\r")):
        return f"'{value}"  # A spreadsheet would run it as a formula.
    return value
