"""Measurements and calibrations as tables and MATLAB files."""

from typing import Any

from swipt_core.calibration.measurement import Measurement
from swipt_core.calibration.results import CalibrationReport
from swipt_core.files.writers import Columns, mat_columns, mat_file, mat_numbers, table_csv

_ERRORS = ("fit_error", "held_out_error", "held_out_carrier_error")


def measurement_columns(measured: Measurement) -> Columns:
    """A row's origin is text, so that an import does not take it for a measured quantity."""
    columns = _numeric_columns(measured)
    origins = zip(columns.pop("file_number"), columns.pop("row_number"), strict=True)
    return columns | {"source": [f"file {file} row {row}" for file, row in origins]}


def measurement_csv(measured: Measurement) -> bytes:
    """A file that can be imported as a measurement."""
    return table_csv(measurement_columns(measured))


def measurement_mat(measured: Measurement) -> bytes:
    """The rows that are used, as column vectors."""
    return mat_file(mat_columns(_numeric_columns(measured)))


def calibration_mat(report: CalibrationReport) -> bytes:
    """The errors, and `points` and `parameters` as structs of vectors. A missing value is NaN."""
    tables = {"points": mat_columns(report.points), "parameters": mat_columns(report.parameters)}
    errors = {name: mat_numbers(error) for name in _ERRORS if (error := getattr(report, name))}
    return mat_file(tables | mat_numbers(report, "check_error") | errors)


def _numeric_columns(measured: Measurement) -> dict[str, Any]:
    return {k: v for k, v in vars(measured).items() if k != "carrier_hz" or measured.has_carrier}
