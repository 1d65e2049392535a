"""Finds the tables in a MATLAB file: vectors side by side, structs, cell arrays and matrices."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice, repeat

import numpy as np

from swipt_core.errors import InputError
from swipt_core.files.tables.grid import MAX_SHEETS, CellGrid, GridBuilder, Row, check_size
from swipt_core.files.tables.mat_format import CellArray, StructArray, Value, read_variables

_MAX_SERIES_IN_ROWS = 5

NamedRows = tuple[str, Iterable[Row]]


def read_matlab(content: bytes, variable: str | None) -> list[CellGrid]:
    """Every table; or only the one asked for, with the others left empty."""
    if content.startswith(b"MATLAB 7.3"):
        raise InputError("MATLAB 7.3 (HDF5) files are not read. Save it with save -v7, or as CSV.")
    tables = list(islice(_tables("", read_variables(content)), MAX_SHEETS + 1))
    if not 0 < len(tables) <= MAX_SHEETS:
        raise InputError(
            f"A MATLAB file must hold 1 to {MAX_SHEETS} tables: real vectors of equal length, "
            "structs of them, matrices or cell arrays. Convert a MATLAB table with "
            "table2struct(T, 'ToScalar', true), or save it with writetable."
        )
    builder = GridBuilder()
    return [
        builder.build(name, rows if (variable or name).casefold() == name.casefold() else ())
        for name, rows in tables
    ]


def _tables(parent: str, variables: dict[str, Value]) -> Iterator[NamedRows]:
    vectors = {name: v for name, value in variables.items() if (v := _vector(value)) is not None}
    counts = Counter(map(len, vectors.values()))
    lengths = [length for length, count in counts.items() if length > 1 and count > 1]
    for length in lengths:
        columns = {name: v for name, v in vectors.items() if len(v) in (1, length)}
        suffix = f"_{length}" if len(lengths) > 1 else ""
        yield (parent or "workspace") + suffix, _side_by_side(columns, length)
    for name, value in variables.items():
        path = f"{parent}.{name}" if parent else name
        if isinstance(value, StructArray):
            fields = {key: _one_value(values) for key, values in value.fields.items()}
            yield from _tables(path, fields)
        elif name not in vectors and isinstance(value, np.ndarray | CellArray):
            yield path, _matrix_rows(value)


def _one_value(values: list[Value]) -> Value:
    """A field of a struct array is a column."""
    return values[0] if len(values) == 1 else CellArray(len(values), values)


def _vector(value: Value) -> Sequence[Value] | np.ndarray | None:
    if isinstance(value, np.ndarray) and 1 in value.shape:
        return value.ravel()
    if isinstance(value, CellArray) and value.rows in (1, len(value.items)):
        return value.items
    return None


def _side_by_side(columns: dict[str, Sequence[Value] | np.ndarray], length: int) -> Iterator[Row]:
    """Row numbers are the vectors' indices. A scalar, such as the load, fills its column."""
    check_size(length, len(columns))
    texts = [map(_text, v) if len(v) > 1 else repeat(_text(v[0])) for v in columns.values()]
    yield from enumerate(chain([list(columns)], zip(*texts, strict=False)))


def _matrix_rows(cells: np.ndarray | CellArray) -> Iterator[Row]:
    if isinstance(cells, CellArray):
        cells = np.fromiter(cells.items, dtype=object).reshape((cells.rows, -1), order="F")
    if len(cells) <= _MAX_SERIES_IN_ROWS < cells.shape[1]:
        cells = cells.T
    check_size(*cells.shape)
    for number, row in enumerate(cells, start=1):
        yield number, [_text(cell) for cell in row]


def _text(value: object) -> str:
    if isinstance(value, np.ndarray) and value.size == 1:
        value = value.flat[0]
    if isinstance(value, np.number | str):
        return str(value)
    return "" if value is None else "an array"
