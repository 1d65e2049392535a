"""Imports one or several tables as the measurement of a board."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from swipt_core.calibration.measurement import MAX_MEASURED_ROWS, Measurement
from swipt_core.errors import InputError
from swipt_core.files.table_options import ColumnReading, MeasuredFile, MeasurementOptions
from swipt_core.files.tables.conditions import named_carriers, named_loads
from swipt_core.files.tables.headers import OUTPUTS
from swipt_core.files.tables.importing import open_table
from swipt_core.files.tables.steady_states import read_steady_states, side_by_side
from swipt_core.files.tables.table import DataTable, name_rows
from swipt_core.schema import Notice
from swipt_core.text import listing, printable

# The highest load counts as the instrument's limit if it is this large, repeats this many times as
# often as the median load, and the next one reaches this fraction of it.
_LIMIT_FROM_OHM = 1e5
_LIMIT_REPEATS = 10
_LIMIT_APPROACH = 0.5


@dataclass(frozen=True)
class ImportedMeasurement:
    measurement: Measurement
    files: list[MeasuredFile]
    warnings: list[Notice]


@dataclass(frozen=True)
class _FileResult:
    rows: Measurement
    left_out: int
    columns: list[ColumnReading]
    notices: list[Notice]


def read_measurement(
    files: Sequence[tuple[str | None, bytes]], options: MeasurementOptions
) -> ImportedMeasurement:
    """`files` are names, where known, and contents."""
    names = [printable(name or f"file {at + 1}") for at, (name, _) in enumerate(files)]
    results: list[_FileResult] = []
    for at, (name, content) in enumerate(files):
        try:
            results.append(_read_file(name or "", content, options, at + 1))
        except InputError as error:
            raise InputError(f"{_prefix([names[at]], names)}{error}", error.field) from None
        if sum(len(result.rows) for result in results) > MAX_MEASURED_ROWS:
            raise InputError(f"A measurement may have at most {MAX_MEASURED_ROWS:,} rows. Thin it.")
    measured = Measurement.joined([result.rows for result in results])
    _check_whole(measured, names)
    at_limit = _at_limit(measured) & (not options.keep_limit)
    summaries = []
    files_by_notice: dict[Notice, list[str]] = {}
    for at, result in enumerate(results):
        stopped = measured[at_limit & (measured.file_number == at + 1)]
        for notice in result.notices + ([_limit_notice(stopped)] if len(stopped) else []):
            files_by_notice.setdefault(notice, []).append(names[at])
        rows, left_out = len(result.rows) - len(stopped), result.left_out + len(stopped)
        summaries.append(
            MeasuredFile(name=names[at], rows=rows, rows_left_out=left_out, columns=result.columns)
        )
    warnings = [
        Notice(code=notice.code, message=_prefix(affected, names) + notice.message)
        for notice, affected in files_by_notice.items()
    ]
    return ImportedMeasurement(measured[~at_limit], summaries, warnings)


def _prefix(affected: Sequence[str], names: Sequence[str]) -> str:
    if len(affected) < len(names):
        return f"{listing(affected)}: "
    return "Each file: " * (len(names) > 1)


def _read_file(name: str, content: bytes, options: MeasurementOptions, file: int) -> _FileResult:
    whole = open_table(content, options)
    if not (named_carriers(whole.title) or named_loads(whole.title)):
        whole.title += " " + name.replace("_", " ")
    tables = _wanted_tables(whole, options)
    left_out = whole.left_out
    measurements = [read_steady_states(table, options, file) for table in tables]
    readings = zip(*(table.readings() for table in tables), strict=False)
    return _FileResult(
        Measurement.joined(measurements),
        left_out + sum(table.left_out - left_out for table in tables),
        [min(column, key=lambda reading: reading.role == "ignored") for column in readings],
        whole.notices,
    )


def _wanted_tables(whole: DataTable, options: MeasurementOptions) -> list[DataTable]:
    """The tables that stand side by side, less those for another load or carrier than asked."""

    def is_wanted(table: DataTable) -> bool:
        text = " ".join(f"{c.header} {c.series or ''}" for c in table.columns if c.role in OUTPUTS)
        asked = (options.load_ohm, named_loads(text)), (options.carrier_hz, named_carriers(text))
        return all(value is None or not named or value in named for value, named in asked)

    tables = side_by_side(whole)
    return list(filter(is_wanted, tables)) or tables


def _check_whole(measured: Measurement, names: Sequence[str]) -> None:
    if not len(measured):
        raise InputError("No row has an output above zero. Check which column holds it.")
    unknown = np.isnan(measured.carrier_hz)
    if unknown.any() and not unknown.all():
        name = names[measured.file_number[unknown.argmax()] - 1]
        raise InputError(
            f"{name} names no carrier, and other files do. "
            "Give it a column such as 'Frequency (MHz)', or a title such as '915 MHz'."
        )


def _at_limit(measured: Measurement) -> NDArray[np.bool_]:
    """The rows at which a load, raised to hold a voltage, has reached the instrument's limit."""
    loads_ohm, counts = np.unique(measured.load_ohm, return_counts=True)
    has_stopped = (
        len(loads_ohm) > _LIMIT_REPEATS
        and loads_ohm[-1] > _LIMIT_FROM_OHM
        and loads_ohm[-2] > _LIMIT_APPROACH * loads_ohm[-1]
        and counts[-1] >= _LIMIT_REPEATS * np.median(counts)
    )
    return (measured.load_ohm == loads_ohm[-1]) & has_stopped


def _limit_notice(stopped: Measurement) -> Notice:
    message = (
        f"In {len(stopped):,} rows the load has stopped at {stopped.load_ohm[0]:.6g} Ω, the "
        "instrument's limit, where its own leakage matters. They are left out: "
        f"{name_rows(stopped.row_number)}. To keep them, add keep_limit=true."
    )
    return Notice(code="rows_at_limit", message=message)
