"""A board's steady states at any carriers, inputs and loads, imported from tables."""

import hashlib
import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from swipt_core.calibration.measurement import Measurement
from swipt_core.errors import InputError
from swipt_core.files.table_options import MeasuredFile, MeasurementOptions
from swipt_core.files.writers import Columns, mat_columns, mat_file
from swipt_core.schema import Record
from swipt_jobs.catalog import Catalog, FieldPath, named_job
from swipt_jobs.job import JobBase
from swipt_jobs.kinds.contract import Import, Kind, Outcome, Upload
from swipt_jobs.kinds.dataset import Span
from swipt_jobs.kinds.outputs import NoPlotOptions, Plot, ResultTable, Summary, Table

if TYPE_CHECKING:
    from swipt_core.waveforms.measured import MeasuredTable

ROWS = "measurement.npz"
MOST_FILES = 64
_MAX_LISTED_POINTS = 2000
_QUANTITIES = ("carrier_hz", "input_dbm", "load_ohm", "output_v")


class MeasurementImport(MeasurementOptions):
    """The options with which the tables were imported."""

    files_sha256: list[str]
    """Of each file's bytes and name, since a name may give the carrier or the load."""


class MeasuredPoint(Record):
    carrier_hz: float | None
    """In Hz. Null where the files name none: a calibration then takes its circuit's."""
    input_dbm: float
    """Power available at the board's input, in dBm."""
    load_ohm: float
    """In Ω."""
    output_v: float
    """Across the load, in V, without its sign."""


class MeasurementResult(Record):
    rows: int
    """How many steady states can be used."""
    rows_left_out: int
    """How many rows cannot. The warnings name them."""
    carriers_hz: list[float]
    """The different carriers in Hz, up to 2,000. Empty where the files name none."""
    ranges: dict[str, Span]
    """Of each field of the points."""
    files: list[MeasuredFile]
    """How each file was read."""
    points: list[MeasuredPoint]
    """Subsampled to at most 2,000. The downloads have all."""


class MeasurementJob(JobBase):
    kind: Literal["measurement"]
    request: MeasurementImport
    result: MeasurementResult | None


def load_measurement(catalog: Catalog, measurement_id: str) -> Measurement:
    return Measurement.from_bytes(catalog.artifact(measurement_id, ROWS))


def measured_table(
    catalog: Catalog, measurement_id: str, carrier_hz: float | None, at: FieldPath = ()
) -> "MeasuredTable":
    """The currents of the measurement that a request names, in its fields under `at`."""
    from swipt_core.waveforms.measured import MeasuredTable

    named_job(catalog, measurement_id, MeasurementJob, (*at, "measurement_id"))
    try:
        return MeasuredTable.of(load_measurement(catalog, measurement_id), carrier_hz)
    except InputError as error:
        raise InputError(str(error), (*at, *error.field)) from None


def _read(
    files: Sequence[Upload], options: MeasurementOptions
) -> tuple[MeasurementImport, Outcome]:
    from swipt_core.files.tables.measurements import read_measurement

    imported = read_measurement(files, options)
    measured = imported.measurement
    names = _QUANTITIES if measured.has_carrier else _QUANTITIES[1:]
    known = {name: getattr(measured, name) for name in names}
    shown = range(0, len(measured), math.ceil(len(measured) / _MAX_LISTED_POINTS))
    result = MeasurementResult(
        rows=len(measured),
        rows_left_out=sum(file.rows_left_out for file in imported.files),
        carriers_hz=np.unique(known.get("carrier_hz", []))[:_MAX_LISTED_POINTS].tolist(),
        ranges={name: Span(min=values.min(), max=values.max()) for name, values in known.items()},
        files=imported.files,
        points=[
            MeasuredPoint(**{"carrier_hz": None} | {name: v[at] for name, v in known.items()})
            for at in shown
        ],
    )
    hashes = [
        hashlib.sha256(f"{name or ''}\0".encode(errors="replace") + content).hexdigest()
        for name, content in files
    ]
    request = MeasurementImport(files_sha256=hashes, **dict(options))
    return request, Outcome(result, imported.warnings, {ROWS: measured.to_bytes()})


def _figure(job: MeasurementJob, catalog: Catalog, _: NoPlotOptions) -> Plot:
    from swipt_core.plots.calibrations import plot_measurement

    return plot_measurement(load_measurement(catalog, job.id))


def _summary(result: MeasurementResult) -> Summary:
    yield f"{result.rows:,} steady states; {result.rows_left_out:,} rows left out"
    yield Table(("quantity", "from", "to"), [(k, v.min, v.max) for k, v in result.ranges.items()])
    readings = dict.fromkeys((c.column, c.role, c.unit) for f in result.files for c in f.columns)
    yield Table(("column", "read as", "unit"), list(readings))


def measurement_columns(measured: Measurement) -> Columns:
    """A row's origin is text, so that an import does not take it for a measured quantity."""
    columns = _numeric_columns(measured)
    origins = zip(columns.pop("file_number"), columns.pop("row_number"), strict=True)
    return columns | {"source": [f"file {file} row {row}" for file, row in origins]}


def measurement_mat(measured: Measurement) -> bytes:
    """The rows that are used, as column vectors."""
    return mat_file(mat_columns(_numeric_columns(measured)))


def _numeric_columns(measured: Measurement) -> dict[str, Any]:
    return {k: v for k, v in vars(measured).items() if k != "carrier_hz" or measured.has_carrier}


KIND = Kind(
    "measurement",
    "measurements",
    MeasurementJob,
    _summary,
    _figure,
    importing=Import(
        MeasurementOptions,
        _read,
        "Reads a board's steady states at any carriers, inputs and loads from tables.",
        example="frequency_mhz,input_dbm,load_ohm,output_v\n915,-20,10000,0.17\n915,-10,4700,0.48\n",
        most_files=MOST_FILES,
    ),
    tables=[
        ResultTable(
            "measurement",
            "The rows that are used, in a form that imports again.",
            measurement_columns,
            measurement_mat,
            lambda job, catalog: load_measurement(catalog, job.id),
        )
    ],
    plot_options=NoPlotOptions,
)
